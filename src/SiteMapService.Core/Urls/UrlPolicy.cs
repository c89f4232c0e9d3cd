namespace SiteMapService.Core.Urls;

/// <summary>Which URLs may be stored and served.</summary>
public sealed class UrlPolicy(IEnumerable<string> extraSchemes)
{
    public static readonly UrlPolicy Standard = new([]);

    private readonly string[] _schemes =
    [
        "http",
        "https",
        "mailto",
        "tel",
        .. extraSchemes.Select(scheme => scheme.ToLowerInvariant()),
    ];

    public static bool IsBaseUrl(string url) =>
        !url.Any(character => char.IsControl(character) || "?#@{} \\".Contains(character))
        && Uri.TryCreate(url, UriKind.Absolute, out var parsed)
        && parsed.Scheme is "http" or "https";

    public bool Allows(string url) => Allows(UrlParts.Split(url));

    public bool Allows(in UrlParts url) =>
        (url.Scheme is null || _schemes.Contains(url.Scheme)) && !(url.IsWeb && url.Authority is "");

    public void Check(string field, string? url, FaultList faults)
    {
        faults.Text(field, url, Limits.UrlLength);
        if (url is not null && !Allows(url))
        {
            faults.Add(
                field,
                $"{field} {Quote.Value(url)} is not allowed. Use a path, or a whole URL with one of the schemes: {string.Join(", ", _schemes)}."
            );
        }
    }

    public void CheckTemplate(string field, string? template, IReadOnlyCollection<string> names, FaultList faults)
    {
        Check(field, template, faults);
        foreach (var name in Placeholders.NamesIn(template ?? "").Except(names))
        {
            var known =
                names.Count == 0
                    ? "There is none to use."
                    : $"Use: {string.Join(", ", names.Select(each => $"{{{each}}}"))}.";
            faults.Add(field, $"{field} has the unknown placeholder {{{name}}}. {known}");
        }

        if (template is not null && UrlParts.Split(template).Authority?.Contains('{') == true)
        {
            faults.Add(
                field,
                $"{field} {Quote.Value(template)} has a placeholder in its host. Move it to the path or the query."
            );
        }
    }
}
