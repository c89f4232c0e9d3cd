using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using SiteMapService.Formats.Input;

namespace SiteMapService.Formats.Tables;

/// <summary>The cells of one row, untrimmed, and the line on which it starts.</summary>
internal readonly record struct Record(string[] Cells, FileLine FileLine)
{
    public bool IsBlank => Array.TrueForAll(Cells, string.IsNullOrWhiteSpace);

    /// <summary>The number of cells up to the last that is filled.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;

    /// <summary>Whether it is the line <c>sep=;</c> that Excel reads.</summary>
    public bool NamesSeparator => Cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
}

internal static partial class CsvRecords
{
    private const string EscapedQuote = "\\\"";

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>The separators to try: the one that a <c>sep=</c> line names, else the usual ones.</summary>
    public static char[] SeparatorsOf(InputFile file) =>
        SeparatorLine().Match(file.Head) is { Success: true } line ? [line.Value[^1]] : Separators;

    public static IEnumerable<Record> Read(InputFile file, char separator)
    {
        using var text = file.OpenText(ImportLimits.RowLength);
        while (text.Peek() == '\ufeff')
        {
            text.Read();
        }

        var line = 1;
        var hasEscapedQuotes = false;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            BufferSize = 64 * 1024,
            BadDataFound = bad => hasEscapedQuotes |= CheckQuotes(bad.Field, file.At(line)),
        };
        using var parser = new CsvParser(text, settings);
        while (parser.Read())
        {
            var cells = parser.Record ?? [];
            if (hasEscapedQuotes)
            {
                cells = Reparse(parser.RawRecord.Replace(EscapedQuote, "\"\""), settings);
                hasEscapedQuotes = false;
            }
            else if (Array.Exists(cells, OpensLate))
            {
                cells = Reparse(parser.RawRecord, settings);
            }

            yield return new Record(cells, file.At(line));
            line = parser.RawRow + 1;
            text.Mark(line);
        }
    }

    /// <summary>
    /// A quote inside a cell, as in 12" pizza, is harmless. One that opens a cell swallows later rows.
    /// </summary>
    /// <returns>Whether the cell's quotes have a backslash before them, as MySQL's tools write them.</returns>
    private static bool CheckQuotes(string cell, FileLine place)
    {
        if (!cell.StartsWith('"'))
        {
            return false;
        }

        var spansLines = cell.AsSpan().ContainsAny('\r', '\n');
        if (!spansLines && cell.Contains(EscapedQuote, StringComparison.Ordinal))
        {
            return true;
        }

        if (spansLines || cell.AsSpan().Count('"') % 2 == 1)
        {
            throw ImportReport.Refusal(
                place,
                "A quoted cell is never closed. Close it, and double each quote inside it."
            );
        }

        return false;
    }

    private static bool OpensLate(string cell) => cell is [' ', ..] && cell.AsSpan().TrimStart(' ') is ['"', ..];

    /// <summary>
    /// People type <c>a, "b, c"</c>. Trimming finds such quotes. Other rows are not trimmed, since spaces show where a
    /// cell was split.
    /// </summary>
    private static string[] Reparse(string row, CsvConfiguration settings)
    {
        var trimming = settings with { TrimOptions = TrimOptions.Trim, BufferSize = 256 };
        using var parser = new CsvParser(new StringReader(row), trimming);
        return parser.Read() ? parser.Record ?? [] : [];
    }

    [GeneratedRegex("""\A\s*"*[Ss][Ee][Pp]=[^\p{L}\p{Nd}"\r\n \0]""")]
    private static partial Regex SeparatorLine();
}
