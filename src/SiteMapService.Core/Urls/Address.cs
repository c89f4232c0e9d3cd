namespace SiteMapService.Core.Urls;

/// <summary>A URL in the form in which one site compares it.</summary>
/// <param name="Host">Empty for the site's own hosts.</param>
/// <param name="Path">Folded, without trailing slash, default document or ignored extension. Empty for <c>/</c>.</param>
/// <param name="SpelledPath">Decoded, but otherwise as given.</param>
/// <param name="Query">In the order given.</param>
/// <param name="HasFragment">Whether a fragment followed.</param>
public sealed record Address(string Host, string Path, string SpelledPath, QueryParameter[] Query, bool HasFragment)
{
    /// <summary>Stands for a decoded <c>%2F</c>, which does not end a segment.</summary>
    internal const char EncodedSlash = '\0';

    /// <summary>No search by segments looks deeper, so that a hostile URL costs little.</summary>
    internal const int MostSegments = 128;

    public bool HasSamePath(Address other) => Path == other.Path && Host == other.Host;

    /// <summary>Whether each of this address's parameters is in the request.</summary>
    public bool IsQueryIn(Address request)
    {
        foreach (var parameter in Query)
        {
            if (!request.Has(parameter))
            {
                return false;
            }
        }

        return true;
    }

    public bool IsSamePage(Address other) => HasSamePath(other) && IsQueryIn(other) && other.IsQueryIn(this);

    public bool IsSpelledAs(Address request) =>
        SpelledPath == request.SpelledPath
        && Query.All(own =>
            request.Query.Any(asked => asked.Name == own.Name && asked.SpelledValue == own.SpelledValue)
        );

    public override string ToString()
    {
        var query = string.Join('&', Query.Select(parameter => $"{parameter.Name}={parameter.Value}"));
        return (Host == "" ? "" : "//" + Host)
            + (Path == "" ? "/" : Path.Replace(EncodedSlash.ToString(), "%2f", StringComparison.Ordinal))
            + (query == "" ? "" : "?" + query);
    }

    private bool Has(in QueryParameter wanted)
    {
        foreach (var parameter in Query)
        {
            if (parameter.Matches(wanted))
            {
                return true;
            }
        }

        return false;
    }
}
