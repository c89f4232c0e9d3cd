using System.Text.RegularExpressions;

namespace SiteMapService.Postgres.Libpq;

/// <summary>Splits libpq's two forms of a connection string into options. Of equal names the last counts.</summary>
internal static partial class LibpqSyntax
{
    public static Dictionary<string, string> Parse(string text)
    {
        if (ConnectionUri().Match(text) is { Success: true } uri)
        {
            return FromUri(uri.Groups);
        }

        if (Pairs().Match(text) is { Success: true } pairs)
        {
            return FromPairs(pairs.Groups);
        }

        throw new SetupException("It has none of the known forms.");
    }

    private static Dictionary<string, string> FromPairs(GroupCollection parts)
    {
        var options = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in parts["name"].Captures.Zip(parts["value"].Captures))
        {
            options[name.Value] = Escape().Replace(value.Value, "$1");
        }

        return options;
    }

    /// <summary>System.Uri will not do: it takes neither several hosts, nor a folder as the host.</summary>
    private static Dictionary<string, string> FromUri(GroupCollection parts)
    {
        var options = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
        {
            ["user"] = Decoded(parts["user"]),
            ["password"] = Decoded(parts["password"]),
            ["host"] = string.Join(',', parts["host"].Captures.Select(Decoded)),
            ["port"] = string.Join(',', parts["port"].Captures.Select(Decoded)),
            ["dbname"] = Decoded(parts["dbname"]),
        };
        foreach (var pair in parts["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.Split('=', 2) is not [var name, var value])
            {
                throw new SetupException("An option after its '?' has no value.");
            }

            options[Uri.UnescapeDataString(name)] = Uri.UnescapeDataString(value);
        }

        return options;
    }

    private static string Decoded(Capture part) => Uri.UnescapeDataString(part.Value);

    [GeneratedRegex(
        """
            ^postgres(ql)?://
            ((?<user>[^:@/?]*) (:(?<password>[^@/]*))? @)?
            (?>((?<=//|@)|,) (\[(?<host>[^\]]+)\] | (?<host>[^:,/?@]*)) :?(?<port>[0-9]*))+
            (/(?<dbname>[^?]*))?
            (\?(?<query>.*))?\z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex ConnectionUri();

    /// <summary>As in <c>host=db password='two words'</c>.</summary>
    [GeneratedRegex(
        """
            ^(?>(?<name>\w+) \s*=\s* ('(?<value>(\\.|[^\\'])*)' | (?!')(?<value>(\\.|[^\\\s])*)) \s*)+\z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pairs();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
