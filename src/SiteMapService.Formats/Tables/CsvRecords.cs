using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using SiteMapService.Formats.Input;

namespace SiteMapService.Formats.Tables;

/// <summary>The cells of one row, untrimmed, and the line on which it starts.</summary>
internal readonly record struct Record(string[] Cells, FileLine FileLine)
{
    public bool IsBlank => Array.TrueForAll(Cells, string.IsNullOrWhiteSpace);
}

internal static class CsvRecords
{
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>The separators to try: the one that a <c>sep=</c> line names, else the usual ones.</summary>
    public static char[] SeparatorsOf(InputFile file) =>
        file.Head.TrimStart().TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named, ..]
        && !char.IsLetterOrDigit(named)
        && named is not ('"' or '\r' or '\n' or ' ' or '\0')
            ? [named]
            : Separators;

    public static IEnumerable<Record> Read(InputFile file, char separator)
    {
        using var text = file.OpenText(ImportLimits.RowLength);
        while (text.Peek() == '\ufeff')
        {
            text.Read();
        }

        var line = 1;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            BufferSize = 64 * 1024,
            BadDataFound = bad =>
            {
                // A quote inside a cell, as in 12" pizza, is harmless. One that opens a cell swallows the rows after it.
                if (
                    bad.Field.StartsWith('"')
                    && (
                        bad.Field.AsSpan().ContainsAny('\r', '\n')
                        || bad.Field.Count(character => character == '"') % 2 == 1
                    )
                )
                {
                    throw ImportReport.Refusal(
                        file.At(line),
                        "A quoted cell is never closed. Close it, and double each quote inside it."
                    );
                }
            },
        };
        using var parser = new CsvParser(text, settings);
        while (parser.Read())
        {
            var cells = parser.Record ?? [];
            yield return new Record(
                Array.Exists(cells, OpensLate) ? Reparse(parser.RawRecord, settings) : cells,
                file.At(line)
            );
            line = parser.RawRow + 1;
            text.Mark(line);
        }
    }

    private static bool OpensLate(string cell) => cell is [' ', ..] && cell.AsSpan().TrimStart(' ') is ['"', ..];

    /// <summary>People type <c>a, "b, c"</c>. Trimming finds such quotes; it is not the rule, since spaces show where a cell was split.</summary>
    private static string[] Reparse(string row, CsvConfiguration settings)
    {
        using var parser = new CsvParser(
            new StringReader(row),
            settings with
            {
                TrimOptions = TrimOptions.Trim,
                BufferSize = 256,
            }
        );
        return parser.Read() ? parser.Record ?? [] : [];
    }
}
