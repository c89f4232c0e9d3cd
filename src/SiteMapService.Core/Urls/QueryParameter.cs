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

        return query.Contains('&')
            ? [.. query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(ParseOne).Distinct()]
            : [ParseOne(query)];
    }

    public bool Matches(in QueryParameter other) => Name == other.Name && Value == other.Value;

    public override string ToString() => $"{Percent.EncodeValue(SpelledName)}={Percent.EncodeValue(SpelledValue)}";

    private static QueryParameter ParseOne(string pair)
    {
        pair = pair.Replace('+', ' ');
        var equals = pair.IndexOf('=');
        var name = Percent.Decode(equals < 0 ? pair : pair[..equals]);
        var value = equals < 0 ? "" : Percent.Decode(pair[(equals + 1)..]);
        return new QueryParameter(Folding.Case(name), Folding.Case(value), name, value);
    }
}
