using SiteMapService.Core.Matching;

namespace SiteMapService.Core.Urls;

/// <summary>A URL with placeholders for whole segments, such as <c>/orders/{id}</c> or <c>/old/{*rest}</c>.</summary>
public sealed class UrlPattern
{
    private const string Mark = "\ue000";

    private readonly string[] _segments;
    private readonly string[] _names;

    private UrlPattern(Address address, string[] names)
    {
        Address = address;
        _names = names;
        _segments = address.Path.Split('/');
    }

    public Address Address { get; }

    /// <summary>The folded path before the first placeholder.</summary>
    internal string Prefix => string.Join('/', _segments.TakeWhile(segment => segment != Mark));

    private bool TakesRest => _names[^1][0] == '*' && _segments[^1] == Mark;

    /// <summary>The names of a stored URL's placeholders; none if it is no pattern.</summary>
    public static string[] NamesIn(string? url) =>
        url?.Contains('{') == true && UrlParts.Split(url) is { IsWeb: true } parts
            ? [.. parts.Path.Split('/').Select(Placeholders.NameOfSegment).OfType<string>()]
            : [];

    public static UrlPattern? Parse(string? url, SiteUrls urls)
    {
        if (NamesIn(url) is not { Length: > 0 } names || urls.Servable(url) is not { } parts)
        {
            return null;
        }

        var marked = parts
            .Path.Split('/')
            .Select(segment => Placeholders.NameOfSegment(segment) is null ? segment : Mark);
        var pattern = new UrlPattern(urls.AddressOf(parts with { Path = string.Join('/', marked) }), names);
        return pattern._segments.Count(Mark) == names.Length ? pattern : null;
    }

    /// <summary>Negative if this pattern is the more specific: its placeholders come later.</summary>
    public int CompareSpecificity(UrlPattern other)
    {
        foreach (var (own, others) in _segments.Zip(other._segments))
        {
            if ((own == Mark) != (others == Mark))
            {
                return own == Mark ? 1 : -1;
            }
        }

        return TakesRest == other.TakesRest ? other._segments.Length - _segments.Length
            : TakesRest ? 1
            : -1;
    }

    public PatternValues? Match(Address request)
    {
        var asked = request.Path.Split('/');
        var fixedCount = _segments.Length - (TakesRest ? 1 : 0);
        if (
            request.Host != Address.Host
            || (TakesRest ? asked.Length < fixedCount : asked.Length != fixedCount)
            || !Address.IsQueryIn(request)
        )
        {
            return null;
        }

        var spelled = request.SpelledPath.Split('/');
        var values = new PatternValues();
        var next = 0;
        for (var index = 0; index < fixedCount; index++)
        {
            if (_segments[index] == Mark)
            {
                values.Add(_names[next++].TrimStart('*'), [WithoutLostEnding(spelled[index], asked[index])]);
            }
            else if (_segments[index] != asked[index])
            {
                return null;
            }
        }

        if (TakesRest)
        {
            values.Add(_names[^1][1..], spelled[fixedCount..]);
        }

        return values;
    }

    /// <summary>An ignored extension is no part of the value.</summary>
    private static string WithoutLostEnding(string spelled, string folded)
    {
        var lost = Text.Folding.Case(spelled).Length - folded.Length;
        return lost > 0 && lost < spelled.Length ? spelled[..^lost] : spelled;
    }
}

/// <summary>What a pattern's placeholders matched.</summary>
public sealed class PatternValues
{
    private readonly Dictionary<string, string> _plain = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _encoded = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyDictionary<string, string> All => _plain;

    public string? Plain(string name) => _plain.GetValueOrDefault(name);

    public string? Encoded(string name) => _encoded.GetValueOrDefault(name);

    internal void Add(string name, string[] segments)
    {
        var decoded = Array.ConvertAll(segments, segment => segment.Replace(Address.EncodedSlash, '/'));
        _plain[name] = string.Join('/', decoded);
        _encoded[name] = string.Join('/', decoded.Select(Percent.EncodeValue));
    }
}
