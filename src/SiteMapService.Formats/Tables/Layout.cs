using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tables;

/// <summary>A kind of table: the columns that it can have, and their usual headers.</summary>
/// <param name="Name">As in <c>format=</c> and in the reply's <c>columns</c>.</param>
/// <param name="Id">The column that tells its rows apart.</param>
/// <param name="Title">The column that it cannot do without.</param>
/// <param name="Columns">Each with its plain headers between spaces, the likeliest first.</param>
internal sealed record Layout(
    string Name,
    Column Id,
    Column Title,
    IReadOnlyList<(Column Column, string Headers)> Columns
)
{
    /// <summary>Columns that tell the rows apart where there is no id.</summary>
    public IReadOnlyList<Column> IdStandIns { get; init; } = [];

    /// <summary>Further columns that it cannot do without.</summary>
    public IReadOnlyList<Column> Needs { get; init; } = [];

    /// <summary>What the rows become. Null for redirects and translations.</summary>
    public ItemTable? Items { get; init; }
}

/// <summary>Turns a table's current row into rows of the import.</summary>
internal interface IRowReader
{
    /// <exception cref="FormatException">The row cannot be read.</exception>
    void Read(List<ImportRow> rows);

    /// <summary>Adds the rows that had to wait for the end of the table.</summary>
    void Finish(List<ImportRow> rows) { }
}
