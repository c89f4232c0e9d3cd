using SiteMapService.Core.Text;

namespace SiteMapService.Core.Urls;

/// <summary>A URL in the form in which one site compares it.</summary>
/// <param name="Host">Empty for the site's own hosts.</param>
/// <param name="Path">Folded, and without trailing slash, default document or ignored extension.</param>
/// <param name="SpelledPath">Decoded, but otherwise as given.</param>
/// <param name="Query">In the order given.</param>
/// <param name="Fragment">Null if there is none, or an empty one.</param>
public sealed record Address(string Host, string Path, string SpelledPath, QueryParameter[] Query, string? Fragment)
{
    /// <summary>Stands for a decoded <c>%2F</c>, which does not end a segment.</summary>
    internal const char EncodedSlash = '\0';

    /// <summary>No search by segments looks deeper, so that a hostile URL costs little.</summary>
    internal const int MostSegments = 128;

    /// <summary>The folded fragment, if it is a route of a single-page application: <c>#/a</c> or <c>#!a</c>.</summary>
    public string? Route
    {
        get
        {
            if (Fragment is not ['/' or '!', ..])
            {
                return null;
            }

            return Folding.Case(Percent.Decode(Fragment)).TrimEnd('/');
        }
    }

    public bool HasSamePath(Address other) => Path == other.Path && Host == other.Host;

    /// <summary>Whether the request has this path, and each of these parameters.</summary>
    public bool Fits(Address request) => HasSamePath(request) && IsQueryIn(request);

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

    public bool IsSamePage(Address other) => Fits(other) && other.IsQueryIn(this) && Route == other.Route;

    public bool IsSpelledAs(Address request) =>
        SpelledPath == request.SpelledPath
        && Query.All(own =>
            request.Query.Any(asked => asked.Name == own.Name && asked.SpelledValue == own.SpelledValue)
        );

    public override string ToString()
    {
        var path = Path.Replace(EncodedSlash.ToString(), "%2f", StringComparison.Ordinal);
        var text = path == "" ? "/" : path;
        if (Host != "")
        {
            text = "//" + Host + text;
        }

        if (Query.Length > 0)
        {
            text += "?" + string.Join('&', Query.Select(parameter => $"{parameter.Name}={parameter.Value}"));
        }

        return text;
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
