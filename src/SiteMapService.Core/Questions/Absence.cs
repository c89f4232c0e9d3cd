using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

/// <summary>Names what keeps a viewer from seeing an item.</summary>
internal static class Absence
{
    /// <param name="place">As an editor sees it.</param>
    /// <param name="view">The viewer's.</param>
    /// <returns>Null if the viewer sees it.</returns>
    public static string? Why(Place place, View view)
    {
        var reached = view.NearestCounterpart(place);
        if (reached?.Level == place.Level)
        {
            return null;
        }

        var step = place.Trail()[reached is null ? 0 : reached.Level + 1];
        var subject = step == place ? "it" : Quote.Value(step.Key) + " above it";
        return $"{Quote.Value(place.Key)} is hidden: {subject} {CauseAt(step, reached?.Scope ?? view.Scope)}.";
    }

    /// <param name="step">The first place on the way that the viewer does not see.</param>
    /// <param name="scope">The viewer's, in which its parent is.</param>
    private static string CauseAt(Place step, Scope scope)
    {
        var traits = (scope.Edition.Find(step.Slot.Key) ?? step.Slot).Traits;
        if (!scope.Sees(traits))
        {
            return CauseIn(traits, scope);
        }

        if (step.Mounting is { Mounted: var mounted })
        {
            var roles = string.Join(", ", mounted.Trail().SelectMany(above => above.Entry.Traits.Roles).Distinct());
            var how =
                roles == ""
                    ? "as a draft, by its times or in this language"
                    : $"by its roles or those above it ({roles})";
            var site = Quote.Value(step.Scope.Tree.Settings.Name);
            return $"mounts an item that the site {site} hides from this viewer, {how}";
        }

        if (traits.IsLinkToItem)
        {
            return $"links to {Quote.Value(step.Node!.ToKey)}, which is deleted or hidden from this viewer";
        }

        return "holds nothing that this viewer sees, and so is left out";
    }

    private static string CauseIn(Traits traits, Scope scope)
    {
        var viewer = scope.Viewer;
        if (!viewer.HasRolesFor(traits with { ImportedState = null }))
        {
            var roles = string.Join(", ", traits.Roles);
            return $"needs one of the roles {roles}. Give the viewer one, or change its roles";
        }

        if (!viewer.HasRolesFor(traits))
        {
            var state = Quote.Value(traits.ImportedState);
            return $"has the state {state} from a file. Import it as published, or clear importedState";
        }

        if (traits.Schedule is { } schedule && !viewer.IsPublished(schedule))
        {
            return CauseIn(schedule, viewer.Moment);
        }

        var language = Quote.Value(scope.Language.Tag);
        if (traits.Translation == TranslationState.Hidden)
        {
            return $"is hidden in the language {language}. Clear hidden in its translation, or in that of a fallback";
        }

        return $"has no title in the language {language}, which hides what is missing. Translate it";
    }

    private static string CauseIn(Schedule schedule, DateTimeOffset moment)
    {
        if (moment < schedule.From)
        {
            return $"is visible from {schedule.From.Value.UtcDateTime:u}. Ask with at= to see it then";
        }

        if (moment >= schedule.Until)
        {
            return $"was visible until {schedule.Until.Value.UtcDateTime:u}. Clear visibleUntil to show it again";
        }

        return "is a draft. Clear draft to publish it, or ask with drafts=true";
    }
}
