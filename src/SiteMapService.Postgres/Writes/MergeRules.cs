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

    private static readonly Dictionary<Field, string> WhenNotStated = new()
    {
        // A page that loses its URL becomes a heading, and the reverse. Any other kind was someone's choice.
        [Fields.Kind] =
            $"WHEN t.kind IN ('page', 'heading') AND {Says(Fields.Url)} AND (s.url IS NULL) <> (t.url IS NULL) THEN s.kind",
        [Fields.Roles] = $$"""
            WHEN NOT {{Says(Hints.Published)}} OR t.roles = s.roles THEN t.roles
            WHEN s.roles = '{}' THEN ARRAY(SELECT role FROM unnest(t.roles) role WHERE role <> ALL ({{States}}))
            WHEN true THEN ARRAY(SELECT role FROM unnest(t.roles) role WHERE role <> ALL ({{States}} || '{*,?,@}')) || s.roles
            """,
        [Fields.HiddenIn] = $"WHEN {Says(Hints.Listed)} THEN array_remove(t.hidden_in, '*') || s.hidden_in",
        [Fields.Attributes] =
            $"WHEN {Says(Hints.SomeAttributes)} THEN (t.attributes || s.attributes) - coalesce(s.cleared, '{{}}')",
    };

    public static string Says(FieldSet fields) => $"(s.stated & {fields.Bits} <> 0)";

    public static string Says(Hints hints) => $"(s.hints & {(int)hints} <> 0)";

    public static string ValueOf(StoredColumn column)
    {
        if (column.Field is not { } field)
        {
            return $"s.{column.Name}";
        }

        // Only a node of that kind has a mount, so the two change together.
        var isStated = Says(field == Fields.Mount ? Fields.Kind : field);
        var exceptions = WhenNotStated.GetValueOrDefault(field);
        return $"CASE WHEN {isStated} THEN s.{column.Name} {exceptions} ELSE t.{column.Name} END";
    }
}
