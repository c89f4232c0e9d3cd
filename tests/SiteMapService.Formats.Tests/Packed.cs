using System.IO.Compression;
using System.Security;
using System.Text;

namespace SiteMapService.Formats.Tests;

/// <summary>Builds zips, gzip files and workbooks.</summary>
internal static class Packed
{
    private const string Spreadsheet = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Zip(params (string Name, string Text)[] files) =>
        Zip(files.Select(file => (file.Name, Encoding.UTF8.GetBytes(file.Text))));

    public static byte[] Zip(IEnumerable<(string Name, byte[] Bytes)> files)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    public static byte[] Gzip(string text, int times = 1)
    {
        var packed = new MemoryStream();
        var bytes = Encoding.UTF8.GetBytes(text);
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            for (var count = 0; count < times; count++)
            {
                gzip.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    /// <summary>Each sheet is lines of cells between commas. Digits are a number; with leading zeros, one in the format 000.</summary>
    public static (string Name, string Text)[] WorkbookParts(params string[] sheets) =>
        [
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{Spreadsheet}' xmlns:r='{Relations}'><sheets>{Each(sheets, (_, n) => $"<sheet name='Sheet{n}' sheetId='{n}' r:id='r{n}'/>")}</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{Each(sheets, (_, n) => $"<Relationship Id='r{n}' Type='{Relations}/worksheet' Target='worksheets/sheet{n}.xml'/>")}</Relationships>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet xmlns='{Spreadsheet}'><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='164' applyNumberFormat='1'/></cellXfs></styleSheet>"
            ),
            .. sheets.Select(
                (sheet, index) =>
                    (
                        $"xl/worksheets/sheet{index + 1}.xml",
                        $"<worksheet xmlns='{Spreadsheet}'><sheetData>{Each(sheet.Split('\n'), Row)}</sheetData></worksheet>"
                    )
            ),
        ];

    private static string Row(string line, int number) =>
        $"<row r='{number}'>{Each(line.Split(','), (cell, column) => Cell($"{(char)('@' + column)}{number}", cell))}</row>";

    private static string Cell(string address, string text) =>
        text.Length == 0 ? ""
        : text.All(char.IsAsciiDigit)
            ? $"<c r='{address}' s='{(text is ['0', _, ..] ? 1 : 0)}'><v>{int.Parse(text)}</v></c>"
        : text[0] == '#' ? $"<c r='{address}' t='e'><v>{text}</v></c>"
        : $"<c r='{address}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";

    private static string Each(string[] items, Func<string, int, string> write) =>
        string.Concat(items.Select((item, index) => write(item, index + 1)));
}
