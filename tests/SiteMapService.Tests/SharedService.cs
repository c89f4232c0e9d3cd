namespace SiteMapService.Tests;

/// <summary>The service that most tests share. Mark a class with <c>[Collection(nameof(SharedService))]</c>.</summary>
[CollectionDefinition(nameof(SharedService))]
public sealed class SharedService : ICollectionFixture<ServiceFixture>;
