using SiteMapService.Core.Matching;

namespace SiteMapService.Core.Urls;

/// <summary>Where a URL may have placeholders.</summary>
public enum PlaceholderUse
{
    None,

    /// <summary>As in a node's <c>/orders/{id}</c> or <c>/old/{*rest}</c>.</summary>
    WholeSegments,

    /// <summary>Also as in a redirect's <c>/news-{id}.html</c> or <c>/Product.aspx?id={id}</c>.</summary>
    Anywhere,
}

/// <summary>A URL with placeholders.</summary>
public sealed class UrlPattern
{
    // A private-use character passes through folding unchanged, and so marks where the placeholders were.
    private const char Mark = '\ue000';

    private readonly TextShape[] _segments;
    private readonly (string Name, TextShape Value)[] _query;

    private UrlPattern(Address address, Queue<string> names)
    {
        Address = address;
        _segments = [.. address.Path.Split('/').Select(segment => Shape(segment, names))];
        _query = [.. address.Query.Select(parameter => (parameter.Name, Shape(parameter.Value, names)))];
    }

    public Address Address { get; }

    /// <summary>The folded segments that have no placeholder.</summary>
    internal IEnumerable<(int Index, string Text)> FixedSegments =>
        _segments.Index().Where(each => each.Item.IsLiteral).Select(each => (each.Index, each.Item.Literals[0]));

    /// <summary>No path with more segments matches.</summary>
    internal int MostSegments => TakesRest ? Address.MostSegments : _segments.Length;

    private bool TakesRest => _segments[^1] is { IsOnePlaceholder: true, Names: [['*', ..]] };

    /// <summary>The names of the placeholders that are whole segments; none if a node's URL is no pattern.</summary>
    public static string[] NamesIn(string? url)
    {
        if (url?.Contains('{') != true || UrlParts.Split(url) is not { IsWeb: true } parts)
        {
            return [];
        }

        return [.. parts.Path.Split('/').Select(Placeholders.NameOfSegment).OfType<string>()];
    }

    /// <returns>Null if the URL has no placeholder that counts.</returns>
    public static UrlPattern? Parse(string? url, SiteUrls urls, PlaceholderUse use)
    {
        if (use == PlaceholderUse.None || url?.Contains('{') != true || urls.Servable(url) is not { IsWeb: true } parts)
        {
            return null;
        }

        var names = new Queue<string>();
        var address = urls.AddressOf(MarkPlaceholders(parts, use, names));

        // A placeholder may have vanished with "..", or the URL may hold the mark itself.
        var marks = address.Path.Count(Mark) + address.Query.Sum(parameter => parameter.Value.Count(Mark));
        return names.Count > 0 && marks == names.Count ? new UrlPattern(address, names) : null;
    }

    /// <summary>Negative if this pattern is the more specific: its placeholders come later.</summary>
    public int CompareSpecificity(UrlPattern other)
    {
        foreach (var (own, others) in _segments.Zip(other._segments))
        {
            if (own.Breadth != others.Breadth)
            {
                return own.Breadth - others.Breadth;
            }
        }

        if (TakesRest != other.TakesRest)
        {
            return TakesRest.CompareTo(other.TakesRest);
        }

        return other._segments.Length - _segments.Length;
    }

    /// <returns>Null if the request does not fit, or its values are too long to be put into links.</returns>
    public PatternValues? Match(Address request)
    {
        var values = new PatternValues();
        var fits = request.Host == Address.Host && MatchPath(request, values) && MatchQuery(request, values);
        return fits && values.Length <= Limits.RequestTextBytes ? values : null;
    }

    /// <summary>Whether a parameter of a matching request is one of the pattern's own.</summary>
    public bool Names(QueryParameter asked) =>
        _query.Any(own => own.Name == asked.Name && (!own.Value.IsLiteral || own.Value.Literals[0] == asked.Value));

    private static UrlParts MarkPlaceholders(UrlParts parts, PlaceholderUse use, Queue<string> names)
    {
        var segments = parts.Path.Split('/');
        for (var index = 0; index < segments.Length; index++)
        {
            if (use == PlaceholderUse.Anywhere || Placeholders.NameOfSegment(segments[index]) is not null)
            {
                segments[index] = MarkAll(segments[index], names);
            }
        }

        var marked = parts with { Path = string.Join('/', segments) };
        return use == PlaceholderUse.Anywhere ? marked with { Query = MarkAll(parts.Query ?? "", names) } : marked;
    }

    private static string MarkAll(string text, Queue<string> names)
    {
        var pieces = Placeholders.Split(text);
        for (var index = 1; index < pieces.Length; index += 2)
        {
            names.Enqueue(pieces[index]);
            pieces[index] = Mark.ToString();
        }

        return string.Concat(pieces);
    }

    private static TextShape Shape(string marked, Queue<string> names)
    {
        var literals = marked.Split(Mark);
        return new TextShape(literals, [.. literals.Skip(1).Select(_ => names.Dequeue())]);
    }

    private bool MatchPath(Address request, PatternValues values)
    {
        var asked = request.Path.Split('/');
        var fixedCount = TakesRest ? _segments.Length - 1 : _segments.Length;
        if (asked.Length < fixedCount || (asked.Length > fixedCount && !TakesRest))
        {
            return false;
        }

        var spelled = request.SpelledPath.Split('/');
        for (var index = 0; index < fixedCount; index++)
        {
            if (!_segments[index].TryMatch(asked[index], spelled[index], values))
            {
                return false;
            }
        }

        if (TakesRest)
        {
            values.Add(_segments[^1].Names[0][1..], spelled[fixedCount..]);
        }

        return true;
    }

    private bool MatchQuery(Address request, PatternValues values) =>
        _query.All(own =>
            request.Query.Any(asked =>
                asked.Name == own.Name && own.Value.TryMatch(asked.Value, asked.SpelledValue, values)
            )
        );
}
