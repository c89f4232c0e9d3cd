using System.Text;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Importing;

namespace SiteMapService.Formats.Tests;

/// <summary>What reading a file gave.</summary>
internal sealed record Imported(List<ImportRow> Rows, ImportReport Report)
{
    public List<NodeDocument> Nodes => [.. Rows.Select(row => row.Document).OfType<NodeDocument>()];

    public List<CategoryDocument> Categories => [.. Rows.Select(row => row.Document).OfType<CategoryDocument>()];

    public List<ProductDocument> Products => [.. Rows.Select(row => row.Document).OfType<ProductDocument>()];

    /// <summary>The titles below the root, with children in brackets: <c>a(b c) d</c>.</summary>
    public string Outline => OutlineBelow(ItemKeys.Root);

    public static Imported From(string text, ImportOptions? options = null) =>
        From(Encoding.UTF8.GetBytes(text), options);

    public static Imported From(byte[] bytes, ImportOptions? options = null)
    {
        var report = new ImportReport();
        return new Imported(
            [.. FileImport.Read(new MemoryStream(bytes), options ?? new ImportOptions(), report)],
            report
        );
    }

    public static ProblemException Refusal(string text, ImportOptions? options = null) =>
        Assert.Throws<ProblemException>(() => From(text, options));

    public static ProblemException Refusal(byte[] bytes, ImportOptions? options = null) =>
        Assert.Throws<ProblemException>(() => From(bytes, options));

    public NodeDocument Node(string title) => Nodes.Single(node => node.Title == title);

    public int[] WarningLines(string code) =>
        [.. Report.Warnings.Where(warning => warning.Code == code).Select(warning => warning.Line)];

    private string OutlineBelow(string key) =>
        string.Join(
            " ",
            Nodes
                .Where(node => node.ParentKey == key)
                .Select(node =>
                    OutlineBelow(node.Key!) is { Length: > 0 } below ? $"{node.Title}({below})" : node.Title
                )
        );
}
