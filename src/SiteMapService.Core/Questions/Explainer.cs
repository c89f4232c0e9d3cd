using SiteMapService.Core.Documents;
using SiteMapService.Core.Matching;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

/// <summary>Puts the matcher's and the menus' decisions into words, by asking them again as an editor who sees everything.</summary>
/// <param name="view">What the viewer in question sees.</param>
/// <param name="editor">The one who asks.</param>
/// <param name="query">The page in question.</param>
public sealed class Explainer(View view, Viewer editor, PageQuery query)
{
    private const int MostCandidates = 100;

    private readonly Navigator _seen = new(view, query, withRedirects: true);
    private readonly View _whole = view.As(editor);

    /// <param name="menus">The menus to judge the item by.</param>
    /// <param name="itemKey">The item to look for in them; the current one if null.</param>
    public Explanation Explain(IReadOnlyList<(string? Name, MenuOptions Options)> menus, string? itemKey)
    {
        var url = query.Url is null ? (UrlParts?)null : view.Scope.Urls.Resolve(query.Url);
        var visible = CandidatesIn(view, url);
        var candidates = CandidatesIn(_whole, url)
            .Concat(visible)
            .DistinctBy(match => (match.Place.Key, match.Place.Parent?.Key))
            .Select(match => Describe(match, visible))
            .ToArray();
        var rule = Rule(visible);
        var item = itemKey is null
            ? _seen.Match?.Place
            : _whole.Scope.Find(itemKey)
                ?? throw ProblemException.InvalidOption(
                    $"There is no item {Quote.Value(itemKey)}. Give the key of one."
                );
        var problems = MountProblems.Of(view).ToArray();
        return new Explanation
        {
            Summary = string.Join(
                ' ',
                candidates
                    .Where(candidate => candidate.Hidden)
                    .Take(3)
                    .Select(candidate => candidate.Reason)
                    .Prepend(rule)
            ),
            Status = _seen.Status,
            NormalizedUrl = url is { } parts ? view.Scope.Urls.AddressOf(parts).ToString() : null,
            Key = _seen.Match?.Place.Key,
            Match = _seen.Match is { } match ? Words.Of(match.Kind) : null,
            Rule = rule,
            Redirect = _seen.Redirection?.Record.Id,
            Candidates = candidates.Length == 0 ? null : candidates,
            Menus =
                item is null || menus.Count == 0
                    ? null
                    : [.. menus.Select(menu => Judge(item, menu.Name, menu.Options))],
            Problems = problems.Length == 0 ? null : problems,
        };
    }

    private static string Preference(Match winner, Match loser) =>
        Match.Preferences.FirstOrDefault(preference => preference.Compare(winner, loser) != 0).Reason
        ?? "it comes first";

    private Match[] CandidatesIn(View where, UrlParts? url)
    {
        var via = query.Via is null ? null : where.Scope.Find(query.Via);
        if (url is null)
        {
            return query.Key is not null && where.Scope.Find(query.Key, via) is { } place ? [new Match(place)] : [];
        }

        var matcher = new Matcher(where, via);
        return matcher.Find(url.Value, query.FallBackToAncestor) is null
            ? []
            : [.. matcher.Candidates.Take(MostCandidates)];
    }

    private string Rule(Match[] visible)
    {
        if (_seen.Redirection is { } redirection)
        {
            var target = _seen.Location is { } location ? $" to {Quote.Value(location)}" : "";
            return $"The {(redirection.Record.Former is null ? "stored" : "automatic")} redirect {Quote.Value(redirection.Record.Id)} answers {redirection.Status}{target}.";
        }

        if (_seen.Match is not { } match)
        {
            return query.Url is null
                ? $"This viewer sees no item with the key {Quote.Value(query.Key)}. A pattern is found by its URL only."
                : "Nothing that this viewer sees has this URL. The whole path must be equal, base path included, and each query parameter of the item must be in the request. "
                    + "Add a node or a pattern, or ask with fallback=ancestor.";
        }

        var how = match switch
        {
            { Address: null } => "has this key",
            { Kind: MatchKind.Ancestor } =>
                "has the longest run of whole path segments in common with the URL (fallback=ancestor)",
            { Kind: MatchKind.Pattern } =>
                $"has the pattern {Quote.Value(match.Place.Entry.Details.Url)}, and no item has this very URL",
            { QueryIgnored: true } => "has this path, and the site's ignoreQuery lets the query differ",
            _ => "has this path, and the request has each of its query parameters",
        };
        return $"{Quote.Value(match.Place.Key)} {how}."
            + (
                visible.Length > 1
                    ? $" It wins over {Quote.Value(visible[1].Place.Key)} because {Preference(visible[0], visible[1])}."
                    : ""
            );
    }

    private ExplainedCandidate Describe(Match candidate, Match[] visible)
    {
        var place = candidate.Place;
        var chosen = place.IsSame(_seen.Match?.Place);
        var hiddenBy = WhyHidden(place);
        var reason = hiddenBy
            ?? (
                chosen ? "It is the best match."
                : _seen.Redirection is not null ? "A redirect goes before it."
                : _seen.Match is null ? "A pattern is found by its URL only."
                : Array.Find(visible, match => match.Place.IsSame(place)) is { } loser
                    ? $"{Quote.Value(visible[0].Place.Key)} wins because {Preference(visible[0], loser)}."
                : "Another item matches more closely."
            );
        return new ExplainedCandidate(
            place.Key,
            place.Title,
            _seen.Links.Href(place),
            place.Parent?.Key,
            chosen,
            hiddenBy is not null,
            reason
        );
    }

    /// <summary>Follows the trail as the viewer, and names what stops them.</summary>
    private string? WhyHidden(Place place)
    {
        Place? reached = null;
        foreach (var step in place.Trail())
        {
            var scope = reached?.Scope ?? view.Scope;
            reached = reached is null ? view.Root : scope.Child(reached, step.Slot);
            if (reached is not null)
            {
                continue;
            }

            var cause =
                !scope.Viewer.Sees(step.Slot.Traits)
                    ? $"needs one of the roles {string.Join(", ", step.Slot.Traits.Roles)}. Give the viewer one, or change its roles"
                : step.Mounting is null ? "holds nothing that this viewer sees, and so is left out"
                : $"mounts an item that the site {Quote.Value(step.Scope.Tree.Settings.Name)} hides from this viewer, by its roles or those above it{RolesOfTarget(step)}";
            return $"{Quote.Value(place.Key)} is hidden: {(step == place ? "it" : Quote.Value(step.Key) + " above it")} {cause}.";
        }

        return null;
    }

    private static string RolesOfTarget(Place mount) =>
        mount
            .Parent!.Scope.TargetOf(mount.Mounting!.Node)
            ?.Trail()
            .SelectMany(above => above.Entry.Traits.Roles)
            .Distinct()
            .ToArray()
            is { Length: > 0 } roles
            ? $" ({string.Join(", ", roles)})"
            : "";

    private ExplainedMenu Judge(Place item, string? name, MenuOptions options)
    {
        var reason = WhyHidden(item) ?? MenuExplainer.WhyNotListed(_seen, item, name, options);
        return new ExplainedMenu(name, reason is null, reason ?? $"The menu lists {Quote.Value(item.Key)}.");
    }
}
