namespace SiteMapService.Http;

internal enum OptionType
{
    Text,
    Flag,
    Number,
}

/// <summary>A query option as the OpenAPI document describes it.</summary>
internal record QueryOption(string Name, OptionType Type, string Description)
{
    /// <summary>The words that it takes, if it takes one of a few.</summary>
    public IReadOnlyList<string>? Words { get; init; }
}

/// <summary>A query option together with how it is read, so that the document cannot differ from the code.</summary>
internal sealed record QueryOption<T>(string Name, OptionType Type, string Description, Action<T, string> Read)
    : QueryOption(Name, Type, Description);
