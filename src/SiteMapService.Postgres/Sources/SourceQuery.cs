using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Tables;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Sources;

/// <summary>
/// The SQL that reads a source. A row has the id, then each of <see cref="Values"/> as text or an array of text, and
/// last how many rows have this id.
/// </summary>
internal sealed class SourceQuery
{
    private readonly Collection _collection;
    private readonly Relation _relation;
    private readonly Dictionary<string, string> _mapping;

    /// <param name="collection">What the rows are.</param>
    /// <param name="relation">The table or view.</param>
    /// <param name="mapping">Its column for each field that has one.</param>
    public SourceQuery(Collection collection, Relation relation, Dictionary<string, string> mapping)
    {
        _collection = collection;
        _relation = relation;
        _mapping = mapping;
        RequireColumns();

        var items = collection.Items;
        var fields = items.Fields.Where(field => field != items.Id && mapping.ContainsKey(field.Name));
        Values = [.. fields.Select(ValueOf), .. Attributes(), .. Translations()];
    }

    public IReadOnlyList<SourceValue> Values { get; }

    public string IdColumn => _mapping[_collection.Items.Id.Name];

    /// <summary>Every row.</summary>
    public string All() => Select("");

    /// <summary>
    /// The rows that may differ from the stored ones, and the stored ones that are gone, whose count is NULL. The
    /// database compares, so that few rows travel.
    /// </summary>
    /// <param name="onlySome">Look only at the rows that <c>@ids</c> names.</param>
    public string Differing(bool onlySome)
    {
        var someGiven = $"WHERE {Relation.Identifier(IdColumn)} = ANY (@ids::{_relation.TypeOf(IdColumn)}[])";
        var given = Select(onlySome ? someGiven : "");
        var stored = $"SELECT * FROM {_collection.Stored} WHERE site = @site {(onlySome ? "AND id = ANY (@ids)" : "")}";
        var givenValues = string.Join(", ", Values.Select((_, index) => $"s.value{index}"));
        var storedValues = string.Join(", ", Values.Select(value => value.StoredSql));
        return $"""
            SELECT coalesce(s.id, t.id), {givenValues}, s.copies
            FROM ({given}) s FULL JOIN ({stored}) t ON t.id = s.id
            WHERE s.copies IS DISTINCT FROM 1 OR ({givenValues}) IS DISTINCT FROM ({storedValues})
            """;
    }

    private static string TextOf(string column) => $"nullif({Relation.Identifier(column)}::text, '')";

    private string Select(string where)
    {
        var values = string.Join(", ", Values.Select((value, index) => $"{value.GivenSql} AS value{index}"));
        return $"""
            SELECT *, count(*) OVER (PARTITION BY id) AS copies
            FROM (SELECT {TextOf(IdColumn)} COLLATE "C" AS id, {values} FROM {_relation.Name} {where}) given
            """;
    }

    private void RequireColumns()
    {
        foreach (var column in _mapping.Values)
        {
            _relation.TypeOf(column);
        }

        foreach (var needed in (Field[])[_collection.Items.Id, _collection.Items.Title])
        {
            if (!_mapping.ContainsKey(needed.Name))
            {
                throw ProblemException.InvalidOption(
                    $"No column of {_relation.Name} is known to hold the {needed.Name}. "
                        + $"Add --columns {needed.Name}=COLUMN, with one of: {string.Join(", ", _relation.Types.Keys)}."
                );
            }
        }
    }

    private SourceValue ValueOf(Field field)
    {
        var column = _mapping[field.Name];
        var stored = "t." + field.Column;
        var (givenSql, storedSql) = field.Kind switch
        {
            ValueKind.List => ($"array_remove(coalesce({ListOf(column)}, '{{}}'), NULL)", stored),
            ValueKind.Number when field == Fields.Position => ($"coalesce({TextOf(column)}, '0')", stored + "::text"),
            ValueKind.Flag => ($"coalesce({TextOf(column)}, 'false')", stored + "::text"),
            ValueKind.Json => ($"coalesce({TextOf(column)}, '{{}}')", stored + "::text"),
            ValueKind.Time => (TimeOf(column), StoredTimes.TextSql(stored)),
            _ => (TextOf(column), stored + "::text"),
        };

        // The two sides of a comparison need one collation.
        var collation = field == _collection.Items.Parent ? "C" : "default";
        return new SourceValue(field, $"{givenSql} COLLATE \"{collation}\"", storedSql);
    }

    /// <summary>A date or a time without a zone is in the database's time zone.</summary>
    private string TimeOf(string column)
    {
        var type = _relation.TypeOf(column);
        var isTime = type == "date" || type.StartsWith("timestamp", StringComparison.Ordinal);
        return isTime ? StoredTimes.TextSql($"{Relation.Identifier(column)}::timestamptz") : TextOf(column);
    }

    private IEnumerable<SourceValue> Translations()
    {
        foreach (var (name, column) in _mapping)
        {
            if (TableColumns.TranslationOf(_collection.Items, name) is not { } field)
            {
                continue;
            }

            var stored = $"t.translations -> {Relation.Literal(field.Tag)} ->> '{field.Member.Name}'";
            var given =
                field.Member == TranslationMember.Hidden ? $"nullif({TextOf(column)}, 'false')" : TextOf(column);
            yield return new SourceValue(Fields.Translations, $"{given} COLLATE \"default\"", stored)
            {
                Translated = field,
            };
        }
    }

    private string ListOf(string column)
    {
        // Only an array of one dimension can be read, and one that has more must not stop the other rows.
        var list = $"{Relation.Identifier(column)}::text[]";
        var isArray = _relation.TypeOf(column).EndsWith("[]", StringComparison.Ordinal);
        return isArray
            ? $"CASE WHEN array_ndims({list}) > 1 THEN ARRAY(SELECT unnest({list})) ELSE ({list})[:] END"
            : $"regexp_split_to_array({TextOf(column)}, '\\s*[,;]\\s*')";
    }

    private IEnumerable<SourceValue> Attributes()
    {
        const string Prefix = TableColumns.AttributePrefix;
        var pairs = _mapping
            .Where(pair => pair.Key.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(pair => $"{Relation.Literal(pair.Key[Prefix.Length..])}, {TextOf(pair.Value)}")
            .ToList();
        if (pairs.Count > 0)
        {
            var given = $"jsonb_strip_nulls(jsonb_build_object({string.Join(", ", pairs)}))";
            yield return new SourceValue(Fields.Attributes, given, "t.attributes");
        }
    }
}

/// <summary>A value that a source gives.</summary>
/// <param name="Field">The field that it fills.</param>
/// <param name="GivenSql">Takes it from the source's row.</param>
/// <param name="StoredSql">Takes the same from the stored row <c>t</c>.</param>
internal sealed record SourceValue(Field Field, string GivenSql, string StoredSql)
{
    /// <summary>Set if it fills just one member of the translations.</summary>
    public TranslatedField? Translated { get; init; }
}
