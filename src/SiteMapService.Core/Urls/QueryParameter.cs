using SiteMapService.Core.Text;

namespace SiteMapService.Core.Urls;

/// <summary>One decoded query parameter: folded for matching, and as it was spelled.</summary>
public readonly record struct QueryParameter(string Name, string Value, string SpelledName, string SpelledValue)
{
    public static QueryParameter[] Parse(string? query)
    {
        if (string.IsNullOrEmpty(query))
        {
            return [];
        }

        if (!query.Contains('&'))
        {
            return [ParseOne(query)];
        }

        return [.. query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(ParseOne).Distinct()];
    }

    /// <summary>Adds to a link the parameters that it does not set itself.</summary>
    public static string AppendTo(string href, IEnumerable<QueryParameter> parameters)
    {
        var parts = UrlParts.Split(href);
        var own = Parse(parts.Query);
        var added = string.Join('&', parameters.Where(parameter => !own.Any(set => set.Name == parameter.Name)));
        if (added == "" || !parts.IsWeb)
        {
            return href;
        }

        var query = string.IsNullOrEmpty(parts.Query) ? added : $"{parts.Query}&{added}";
        return (parts with { Query = query }).Join();
    }

    public bool Matches(in QueryParameter other) => Name == other.Name && Value == other.Value;

    public override string ToString() => $"{Percent.EncodeValue(SpelledName)}={Percent.EncodeValue(SpelledValue)}";

    private static QueryParameter ParseOne(string pair)
    {
        pair = pair.Replace('+', ' ');
        var equals = pair.IndexOf('=');
        if (equals < 0)
        {
            return Of(Percent.Decode(pair), "");
        }

        return Of(Percent.Decode(pair[..equals]), Percent.Decode(pair[(equals + 1)..]));
    }

    private static QueryParameter Of(string name, string value) =>
        new(Folding.Case(name), Folding.Case(value), name, value);
}
