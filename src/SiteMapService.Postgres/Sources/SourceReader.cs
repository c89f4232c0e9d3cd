using System.Globalization;
using System.Text.Json;
using Npgsql;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;
using SiteMapService.Formats;
using SiteMapService.Formats.Tables;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Transfer;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Sources;

/// <summary>Reads a source's rows as documents, each checked by the rules of the API.</summary>
internal sealed class SourceReader
{
    private readonly string _site;
    private readonly UrlPolicy _urls;
    private readonly Dictionary<string, string> _mapping;
    private readonly SourceField[] _fields;
    private readonly string[] _attributes;

    public SourceReader(SourceRow source, Relation relation, UrlPolicy urls)
    {
        (_site, _urls, Relation) = (source.Site, urls, relation);
        Collection = Collection.Named(source.Collection);
        _mapping = JsonSerializer.Deserialize<Dictionary<string, string>>(source.Mapping)!;
        _fields = [.. SourceField.Of(Collection).Where(field => _mapping.ContainsKey(field.Name))];
        _attributes =
        [
            .. _mapping.Keys.Where(name => name.StartsWith(TableColumns.AttributePrefix, StringComparison.Ordinal)),
        ];
        foreach (var column in _mapping.Values)
        {
            relation.TypeOf(column);
        }

        foreach (var needed in SourceField.Of(Collection)[..2].Except(_fields))
        {
            throw ProblemException.InvalidOption(
                $"No column of {relation.Name} is known to hold the {needed.Name}. Add --columns {needed.Name}=COLUMN, with one of: {string.Join(", ", relation.Types.Keys)}."
            );
        }

        // A source always decides the parent, or an old one could be deleted from above a row.
        Stated = _fields.Aggregate(
            _attributes.Length > 0 ? Stated.Attributes | Stated.Parent : Stated.Parent,
            (all, field) => all | field.Stated
        );
    }

    public Collection Collection { get; }

    public Relation Relation { get; }

    /// <summary>The fields that the source sets. The others keep what is stored.</summary>
    public Stated Stated { get; }

    /// <summary>Every row.</summary>
    public IEnumerable<SourceItem> ReadAll(NpgsqlConnection connection) => Read(connection, Select(""), null);

    /// <summary>The rows that may differ from the stored ones, and the stored ones that are gone. The database compares, so that few rows travel.</summary>
    /// <param name="connection">It sees the stored rows as the writing transaction does.</param>
    /// <param name="ids">The only rows to look at; null for all.</param>
    public IEnumerable<SourceItem> ReadDiffering(NpgsqlConnection connection, string[]? ids)
    {
        var (idColumn, idType) = (
            Relation.Identifier(_mapping[_fields[0].Name]),
            Relation.TypeOf(_mapping[_fields[0].Name])
        );
        var compared = _fields
            .Skip(1)
            .Select(field => field.Stored)
            .Concat(_attributes.Length > 0 ? ["attributes"] : Array.Empty<string>())
            .ToArray();
        var stored = compared.Select(column => column == "position" ? "t.position::text" : "t." + column);
        return Read(
            connection,
            $"""
            SELECT coalesce(s.id, t.id), {string.Join(", ", compared.Select(column => "s." + column))}, s.copies
            FROM ({Select(ids is null ? "" : $"WHERE {idColumn} = ANY (@ids::{idType}[])")}) s
            FULL JOIN (SELECT * FROM {Collection.Stored} WHERE site = @site {(
                ids is null ? "" : "AND id = ANY (@ids)"
            )}) t ON t.id = s.id
            WHERE s.copies IS DISTINCT FROM 1 OR ({string.Join(
                ", ",
                compared.Select(column => "s." + column)
            )}) IS DISTINCT FROM ({string.Join(", ", stored)})
            """,
            ids
        );
    }

    /// <summary>The mapped fields, then the attributes if there are any, then how many rows have this id.</summary>
    private string Select(string where)
    {
        string Text(string field) => $"nullif({Relation.Identifier(_mapping[field])}::text, '')";
        string List(string field) =>
            Relation.TypeOf(_mapping[field]).EndsWith("[]", StringComparison.Ordinal)
                ? $"{Relation.Identifier(_mapping[field])}::text[]"
                : $"regexp_split_to_array({Text(field)}, '\\s*[,;]\\s*')";

        var values = _fields
            .Select(
                (field, index) =>
                    (
                        field.IsList ? $"array_remove(coalesce({List(field.Name)}, '{{}}'), NULL)"
                        : field.Stated == Stated.Position ? $"coalesce({Text(field.Name)}, '0')"
                        : Text(field.Name)
                    )
                    + $" COLLATE \"{(index == 0 || field.Stated == Stated.Parent ? "C" : "default")}\" AS {field.Stored}"
            )
            .ToList();
        if (_attributes.Length > 0)
        {
            var pairs = _attributes.Select(field =>
                $"{Relation.Literal(field[TableColumns.AttributePrefix.Length..])}, {Text(field)}"
            );
            values.Add($"jsonb_strip_nulls(jsonb_build_object({string.Join(", ", pairs)})) AS attributes");
        }

        return $"SELECT *, count(*) OVER (PARTITION BY {Collection.Id}) AS copies FROM (SELECT {string.Join(", ", values)} FROM {Relation.Name} {where}) given";
    }

    private IEnumerable<SourceItem> Read(NpgsqlConnection connection, string sql, string[]? ids)
    {
        using var command = new NpgsqlCommand(sql, connection)
        {
            CommandTimeout = (int)SiteWrite.LongestStatement.TotalSeconds,
        };
        command.Parameters.AddWithValue("site", _site);
        command.Parameters.AddWithValue("ids", ids ?? []);
        using var reader = command.ExecuteReader();
        var row = new object[reader.FieldCount];
        while (reader.Read())
        {
            reader.GetValues(row);
            var id = row[0] as string ?? "";
            yield return row[^1] switch
            {
                DBNull => new SourceItem(id, null),
                _ when id == "" => new SourceItem(
                    id,
                    null,
                    new SourceProblem(
                        id,
                        SourceProblem.Invalid,
                        $"Rows without {Quote.Value(_mapping[_fields[0].Name])} are left out. Give each an id."
                    )
                ),
                > 1L => new SourceItem(
                    id,
                    null,
                    SourceProblem.LeftOut(
                        id,
                        SourceProblem.Duplicate,
                        $"{row[^1]} rows have this id. Give each its own."
                    )
                ),
                _ => ToItem(id, row),
            };
        }
    }

    private SourceItem ToItem(string id, object[] row)
    {
        object? Value(Stated field) =>
            Array.FindIndex(_fields, each => each.Stated == field) is var index and >= 0 ? row[index] : null;
        string? Text(Stated field) => Value(field) as string;
        string[]? List(Stated field) =>
            (Value(field) as Array)?.Cast<string>().Select(value => value.Trim()).Where(value => value != "").ToArray();

        var url = Text(Stated.Url)?.Trim();
        var kind =
            Text(Stated.Kind) is { } word ? Words.Find<ItemKind>(word.Trim())
            : string.IsNullOrEmpty(url) ? ItemKind.Heading
            : ItemKind.Page;
        var isWhole =
            decimal.TryParse(Text(Stated.Position) ?? "0", CultureInfo.InvariantCulture, out var position)
            && decimal.IsInteger(position)
            && Math.Abs(position) <= int.MaxValue;
        ItemDocument own =
            Collection == Collection.Nodes
                ? new NodeDocument
                {
                    Key = id,
                    Title = Text(Stated.Title),
                    ParentKey = Text(Stated.Parent),
                    Kind = kind,
                    Target = Text(Stated.Target),
                }
            : Collection == Collection.Categories
                ? new CategoryDocument
                {
                    Id = id,
                    Name = Text(Stated.Title),
                    ParentId = Text(Stated.Parent),
                    Slug = Text(Stated.Slug),
                }
            : new ProductDocument
            {
                Id = id,
                Name = Text(Stated.Title),
                CategoryId = Text(Stated.Parent),
                Slug = Text(Stated.Slug),
                AlsoIn = List(Stated.AlsoIn),
            };
        var document = own with
        {
            Url = url,
            Description = Text(Stated.Description),
            Roles = List(Stated.Roles),
            HiddenIn = List(Stated.HiddenIn),
            Position = isWhole ? (int)position : 0,
            Attributes =
                _attributes.Length == 0
                    ? null
                    : JsonSerializer.Deserialize<Dictionary<string, string>>((string)row[^2]),
        };
        var faults = document switch
        {
            NodeDocument node => ItemRules.Check(node, _urls),
            CategoryDocument category => ItemRules.Check(category, _urls),
            _ => ItemRules.Check((ProductDocument)document, _urls),
        };
        var cause =
            !isWhole
                ? $"position {Quote.Value(Text(Stated.Position))} is no whole number of at most ten digits. Correct it."
            : kind is null or ItemKind.Mount
                ? $"kind {Quote.Value(Text(Stated.Kind))} is not allowed. Use one of: page, area, heading, link."
            : document is NodeDocument { Key: ItemKeys.Root }
                ? "The root belongs to the site; set its title and URL there. The rows below it are shown."
            : faults.Faults.Count > 0 ? string.Join(" ", faults.Faults.Select(fault => fault.Message))
            : null;
        return cause is null
            ? new SourceItem(id, document)
            : new SourceItem(id, null, SourceProblem.LeftOut(id, SourceProblem.Invalid, cause));
    }
}
