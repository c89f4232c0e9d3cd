using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;
using SiteMapService.Core.Urls;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Redirects;

/// <summary>Turns the rules of one import into rows. A rule that cannot be stored becomes a warning.</summary>
internal sealed class RedirectRows(ImportOptions options, ImportReport report)
{
    private readonly Dictionary<ulong, (ulong Outcome, int Line)> _seen = [];
    private string? _firstHost;

    /// <param name="reason">Completes "The rule was left out: ".</param>
    public void LeaveOut(FileLine place, string reason) =>
        report.Warn(WarningCodes.RuleLeftOut, place, $"The rule was left out: {reason}.");

    public IEnumerable<ImportRow> Of(IEnumerable<RedirectRule> rules) => rules.Select(RowOf).OfType<ImportRow>();

    public ImportRow? RowOf(RedirectRule rule)
    {
        if (FaultOf(rule) is { } fault)
        {
            LeaveOut(rule.FileLine, fault);
            return null;
        }

        var redirect = DocumentOf(rule);
        if (RedirectRules.Check(redirect, options.Urls).Faults is [var first, ..])
        {
            LeaveOut(rule.FileLine, first.Message.TrimEnd('.'));
            return null;
        }

        if (!IsFirst(redirect, rule))
        {
            return null;
        }

        if (redirect.Status != rule.Status)
        {
            report.WarnOnce(
                WarningCodes.StatusChanged,
                rule.FileLine,
                "Here and on later lines, the status 303 or 307 became 302, and 308 became 301."
            );
        }

        return new ImportRow(redirect, rule.FileLine, FieldSet.None);
    }

    private static int? StoredStatus(int status) =>
        status switch
        {
            301 or 308 => 301,
            302 or 303 or 307 => 302,
            410 => 410,
            _ => null,
        };

    private static string? FaultOf(RedirectRule rule) =>
        rule switch
        {
            { Status: 200 } => "it is a rewrite, which serves another page under the same URL",
            _ when StoredStatus(rule.Status) is null => $"the status {rule.Status} is no redirect",
            { Status: 410 } => null,
            { To: null, ToKey: null } => $"{Quote.Value(rule.From)} has no target",
            _ when rule.To == rule.From => $"{Quote.Value(rule.From)} leads to itself",
            _ => null,
        };

    /// <summary>The id comes from the old URL, so that the same rule in a later file is the same redirect.</summary>
    private static string IdOf(string from)
    {
        var url = UrlParts.Split(from);
        var path = Uri.UnescapeDataString(url.Path).TrimStart('~').Trim('/');
        var identity = Folding.Case($"{url.Authority}/{path}?{url.Query}");
        return DerivedNames.Hashed(identity, identity);
    }

    private RedirectDocument DocumentOf(RedirectRule rule)
    {
        var from = UrlText.WithScheme(rule.From);
        var redirect = new RedirectDocument
        {
            Id = IdOf(from),
            From = from,
            Status = StoredStatus(rule.Status),
            Disabled = rule.Disabled,
        };
        if (rule.Status == 410)
        {
            return redirect with { From = WithoutOwnHost(from, "", rule.FileLine) };
        }

        if (rule.ToKey is not null)
        {
            var path = WithoutOwnHost(from, "", rule.FileLine);
            return redirect with { From = path, ToKey = rule.ToKey, KeepQuery = rule.KeepQuery };
        }

        var to = UrlText.WithScheme(rule.To!);
        return redirect with { From = WithoutOwnHost(from, to, rule.FileLine), ToUrl = to, KeepQuery = rule.KeepQuery };
    }

    /// <summary>
    /// A site without a <c>baseUrl</c> does not know its host, so the list's first host counts as it.
    /// </summary>
    private string WithoutOwnHost(string from, string to, FileLine place)
    {
        var url = UrlParts.Split(from);
        if (options.SiteBaseUrl is not null || url is not { IsWeb: true, Authority.Length: > 0 })
        {
            return from;
        }

        var path = url.Path.Trim('/');
        var movesWholeHost = path == "" || path.StartsWith('{') || path == UrlParts.Split(to).Path.Trim('/');
        if (movesWholeHost)
        {
            return from;
        }

        if (_firstHost is null)
        {
            _firstHost = url.Authority;
            report.Warn(
                WarningCodes.UrlChanged,
                place,
                $"The site has no baseUrl, so the old URLs on {Quote.Value(_firstHost)} were stored as paths."
            );
        }

        return OwnHost.AreSame(_firstHost, url.Authority) ? OwnHost.PathOf(url) : from;
    }

    /// <summary>As on a server, the first rule for a URL wins.</summary>
    private bool IsFirst(RedirectDocument redirect, RedirectRule rule)
    {
        var id = DerivedNames.Hash(redirect.Id!);
        var outcome = DerivedNames.Hash($"{redirect.Status} {redirect.ToKey} {redirect.ToUrl}");
        if (_seen.TryAdd(id, (outcome, rule.FileLine.Line)))
        {
            ImportLimits.CheckCount(_seen.Count, ImportLimits.Nodes, "redirects", rule.FileLine);
            return true;
        }

        if (_seen[id].Outcome != outcome)
        {
            report.Warn(
                WarningCodes.DuplicateUrl,
                rule.FileLine,
                $"The rule was left out: line {_seen[id].Line} already sends {Quote.Value(rule.From)} elsewhere."
            );
        }

        return false;
    }
}
