using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Documents;

/// <summary>What a redirect must satisfy.</summary>
public static class RedirectRules
{
    public static FaultList Check(RedirectDocument redirect, UrlPolicy urls)
    {
        var faults = new FaultList();
        faults.Id("id", redirect.Id ?? "");
        faults.Text("toKey", redirect.ToKey, Limits.UrlLength);
        if (redirect.Status is not (null or 301 or 302 or 410))
        {
            faults.Add("status", $"status {redirect.Status} is not allowed. Use one of: 301, 302, 410.");
        }

        if (redirect.Former is { } former)
        {
            faults.Text("from", redirect.From, Limits.UrlLength);
            faults.Text("toUrl", redirect.ToUrl, Limits.UrlLength);
            foreach (
                var text in (string?[])
                    [former.Name, former.Slug, former.ParentId, former.BaseUrl, former.CategoryUrl, former.ProductUrl]
            )
            {
                faults.Text("former", text, Limits.UrlLength);
            }

            return faults;
        }

        if (string.IsNullOrWhiteSpace(redirect.From))
        {
            faults.Add("from", "from is missing or blank. Give the old URL.");
        }

        urls.Check("from", redirect.From, faults);
        urls.CheckTemplate("toUrl", redirect.ToUrl, CheckPlaceholders(redirect.From ?? "", faults), faults);
        var targets =
            (string.IsNullOrEmpty(redirect.ToKey) ? 0 : 1) + (string.IsNullOrWhiteSpace(redirect.ToUrl) ? 0 : 1);
        if (targets != (redirect.Status == 410 ? 0 : 1))
        {
            faults.Add("toKey", "A 301 or 302 takes either toKey or toUrl, and a 410 takes neither.");
        }

        return faults;
    }

    private static List<string> CheckPlaceholders(string from, FaultList faults)
    {
        var segments = UrlParts.Split(from).Path.TrimEnd('/').Split('/');
        var names = new List<string>();
        for (var index = 0; index < segments.Length; index++)
        {
            if (Placeholders.NameOfSegment(segments[index]) is not { } name)
            {
                continue;
            }

            names.Add(name.TrimStart('*'));
            if (name[0] == '*' && index < segments.Length - 1)
            {
                faults.Add(
                    "from",
                    $"{Quote.Value(segments[index])} takes the rest of the path. Make it the last segment."
                );
            }
        }

        if (Placeholders.NamesIn(from).Count() > names.Count)
        {
            faults.Add(
                "from",
                $"from {Quote.Value(from)} has a placeholder that is not a whole segment of the path. Use a form such as /old/{{id}}."
            );
        }

        return names;
    }
}
