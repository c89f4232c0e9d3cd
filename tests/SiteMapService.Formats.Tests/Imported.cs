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

    public List<RedirectDocument> Redirects => [.. Rows.Select(row => row.Document).OfType<RedirectDocument>()];

    /// <summary>Each redirect as <c>/from 301 /to</c>.</summary>
    public IEnumerable<string> Rules =>
        Redirects.Select(each => $"{each.From} {each.Status} {each.ToUrl ?? each.ToKey}".Trim());

    /// <summary>Each product as <c>Tea &gt; Green &gt; Sencha</c>.</summary>
    public IEnumerable<string> Trails => Products.Select(product => TrailTo(product.CategoryId) + product.Name);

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

    /// <summary>The message of the only warning with this code.</summary>
    public string Warning(string code) => Assert.Single(Report.Warnings, warning => warning.Code == code).Message;

    private string TrailTo(string? categoryId) =>
        Categories.Find(each => each.Id == categoryId) is { } category
            ? $"{TrailTo(category.ParentId)}{category.Name} > "
            : "";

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
