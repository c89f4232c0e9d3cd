using SiteMapService.Core;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Tables;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.SitemapXml;

/// <summary>URLs, one a line, or in one column of a table such as a crawler's report.</summary>
internal sealed class UrlList
{
    private static readonly string[] Frequencies =
    [
        "always",
        "hourly",
        "daily",
        "weekly",
        "monthly",
        "yearly",
        "never",
    ];

    private readonly Sheet _sheet;
    private readonly int _column;

    private UrlList(Sheet sheet, int column, TableTop top)
    {
        _sheet = sheet;
        _column = column;
        HasOnlyUrls = top.Indexes.All(index => index == column || top.Cells(index).All(IsDetail));
        HasHosts = top.Mostly(column, cell => cell[0] is not ('/' or '~'));
    }

    /// <summary>Whether the other columns hold no more than a sitemap.xml would.</summary>
    public bool HasOnlyUrls { get; }

    /// <summary>Without hosts, the lines could as well be the paths of files.</summary>
    public bool HasHosts { get; }

    public FileLine Start => _sheet.Start;

    /// <summary>A URL may hold a comma or semicolon, so one parts cells only if it does so in every row.</summary>
    public static UrlList? Find(InputFile file)
    {
        var sheets = CsvRecords.SeparatorsOf(file).Select(separator => Sheet.Of(file, separator));
        return Find(sheets.FirstOrDefault(HasColumns) ?? Sheet.Of(file, '\t'));
    }

    public static UrlList? Find(Sheet sheet)
    {
        var rows = sheet.Top().SkipWhile(record => !HasUrl(record)).Where(record => !IsComment(record)).ToList();
        if (rows.Count == 0)
        {
            return null;
        }

        var top = TableTop.MadeUp(rows);
        var column = top.Indexes.FirstOrDefault(index => top.Mostly(index, UrlText.IsUrl), -1);
        return column < 0 ? null : new UrlList(sheet, column, top);
    }

    public IEnumerable<SitemapEntry> Entries(ImportReport warnings)
    {
        foreach (var record in _sheet.Records.Where(record => !IsComment(record)))
        {
            var cell = CellText.Read(record.Cells.ElementAtOrDefault(_column) ?? "", canBeNullWord: true) ?? "";
            if (UrlText.IsUrl(cell))
            {
                yield return new SitemapEntry(UrlText.WithScheme(cell), record.FileLine);
            }
            else if (!record.NamesSeparator)
            {
                warnings.Warn(
                    WarningCodes.UrlDropped,
                    record.FileLine,
                    $"{Quote.Value(cell)} is no URL, and was left out. Start each with https:// or /."
                );
            }
        }
    }

    private static bool HasColumns(Sheet sheet)
    {
        var top = sheet.Top();
        var rows = top.Where(HasUrl).ToList();
        if (rows.Count == 0 || rows.Exists(record => record.Cells.Length < 2))
        {
            return false;
        }

        // If every URL has a comma, the line above them shows whether there are columns.
        var hasHeader = !HasUrl(top[0]) && top.TakeWhile(record => !HasUrl(record)).Last().Cells.Length > 1;
        var endsEmpty = rows.TrueForAll(record => record.Width < record.Cells.Length || record.Cells[0].Length == 0);
        return hasHeader || endsEmpty || sheet.Separator is '\t' || rows.TrueForAll(HasDateOrUrlBeside);
    }

    private static bool HasDateOrUrlBeside(Record record) =>
        UrlText.IsUrl(record.Cells[1].Trim())
        || DateTimeOffset.TryParse(record.Cells[1], provider: null, out _)
        || !UrlText.IsUrl(record.Cells[0].Trim());

    private static bool HasUrl(Record record) =>
        !IsComment(record) && record.Cells.Any(cell => UrlText.IsUrl(cell.Trim()));

    private static bool IsComment(Record record) => record.Cells[0].StartsWith('#');

    private static bool IsDetail(string cell) => char.IsAsciiDigit(cell[0]) || Frequencies.Contains(cell);
}
