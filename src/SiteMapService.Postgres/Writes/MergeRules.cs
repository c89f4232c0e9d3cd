using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>
/// The value that a column has after a merge, in SQL, where <c>s</c> is the staged row and <c>t</c> the stored one.
/// A stated field takes the staged value and any other keeps the stored one, but for the few exceptions here.
/// </summary>
internal static class MergeRules
{
    private static readonly string States = $"'{{{string.Join(',', PublishingStates.Roles)}}}'::text[]";

    /// <summary>The stored roles that are no states.</summary>
    private static readonly string OwnRoles =
        $"ARRAY(SELECT role FROM unnest(t.roles) role WHERE role <> ALL ({States}))";

    private static readonly string HasOwnRoles = $"NOT t.roles <@ {States}";

    private static readonly string GetsTarget = $"({Says(Fields.ToKey)} AND s.to_key IS NOT NULL)";

    private static readonly string IsNoLongerLink = $"({Says(Fields.Kind)} AND s.kind <> 'link')";

    /// <summary>Cases that come before the rule for a stated field.</summary>
    private static readonly Dictionary<Field, string> Always = new()
    {
        // A state among an item's own roles would be one more way in, so it becomes a mark of its own.
        [Fields.ImportedState] = $"""
            WHEN {Says(Hints.Published)} AND NOT {Says(Fields.Roles)} AND {HasOwnRoles} AND cardinality(s.roles) > 0
            THEN s.roles[1]
            """,
    };

    private static readonly Dictionary<Field, string> WhenNotStated = new()
    {
        // A page that loses its URL becomes a heading, and the reverse. Any other kind was someone's choice.
        [Fields.Kind] = $"""
            WHEN {GetsTarget} AND t.kind <> 'mount' THEN 'link'
            WHEN t.kind IN ('page', 'heading') AND {Says(Fields.Url)} AND (s.url IS NULL) <> (t.url IS NULL) THEN s.kind
            """,

        // A link has a URL or a target, so the one that a file gives displaces the other.
        [Fields.Url] = $"WHEN {GetsTarget} THEN NULL",
        [Fields.ToKey] = $"WHEN {IsNoLongerLink} OR ({Says(Fields.Url)} AND s.url IS NOT NULL) THEN NULL",
        [Fields.ChildDepth] = $"WHEN {IsNoLongerLink} THEN NULL",

        [Fields.Roles] = $"""
            WHEN {Says(Hints.Published)} AND {HasOwnRoles} THEN {OwnRoles}
            WHEN {Says(Hints.Published)} THEN s.roles
            """,
        [Fields.ImportedState] = $"WHEN {Says(Hints.Published)} THEN s.imported_state",
        [Fields.HiddenIn] = $"WHEN {Says(Hints.Listed)} THEN array_remove(t.hidden_in, '*') || s.hidden_in",
        [Fields.Attributes] =
            $"WHEN {Says(Hints.SomeAttributes)} THEN (t.attributes || s.attributes) - coalesce(s.cleared, '{{}}')",

        // The stated members are cleared first. What is stored then wins, so the file's other members only fill gaps.
        [Fields.Translations] = """
            WHEN s.translated IS NOT NULL
            THEN sitemap.patch_translations(s.translations, sitemap.patch_translations(t.translations, s.translated))
            """,
    };

    public static string Says(FieldSet fields) => $"(s.stated & {fields.Bits} <> 0)";

    public static string Says(Hints hints) => $"(s.hints & {(int)hints} <> 0)";

    public static string ValueOf(Collection collection, StoredColumn column)
    {
        if (column.Field is not { } field)
        {
            // What a record says of the past stays, since the site may have fitted it into its own.
            return column.Member == RedirectColumns.Former ? $"t.{column.Name}" : $"s.{column.Name}";
        }

        // Only a node of that kind has a mount, so the two change together.
        var isStated = Says(field == Fields.Mount ? Fields.Kind : field);
        var first = Always.GetValueOrDefault(field);
        var otherwise = WhenNotStated.GetValueOrDefault(field);
        if (field == Fields.Url && collection != Collection.Nodes)
        {
            otherwise = null;
        }

        return $"CASE {first} WHEN {isStated} THEN s.{column.Name} {otherwise} ELSE t.{column.Name} END";
    }
}
