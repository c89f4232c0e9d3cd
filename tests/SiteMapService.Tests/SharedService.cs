using Xunit.Abstractions;

[assembly: TestCollectionOrderer("SiteMapService.Tests.SharedServiceFirst", "SiteMapService.Tests")]

namespace SiteMapService.Tests;

/// <summary>The service that most tests share. Mark a class with <c>[Collection(nameof(SharedService))]</c>.</summary>
[CollectionDefinition(nameof(SharedService))]
public sealed class SharedService : ICollectionFixture<ServiceFixture>;

/// <summary>Its tests run one after another, so they take longest, and the rest should run beside them.</summary>
public sealed class SharedServiceFirst : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderByDescending(collection => collection.DisplayName == nameof(SharedService));
}
