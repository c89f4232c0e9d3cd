using SiteMapService.Formats.Input;
using SiteMapService.Formats.SitemapXml;
using SiteMapService.Formats.Tables;

namespace SiteMapService.Formats.Importing;

/// <summary>The text files and the workbooks of an upload. It keeps the workbooks open.</summary>
internal sealed class Sheets(IReadOnlyList<InputFile> files, ImportReport report) : IDisposable
{
    private readonly Dictionary<InputFile, Workbook> _workbooks = [];

    /// <param name="ofText">Chooses the separator of a text file.</param>
    public IEnumerable<Sheet> All(Func<InputFile, Sheet> ofText) =>
        files.SelectMany(file => file.IsZip ? Open(file).Sheets : [ofText(file)]);

    public IEnumerable<UrlList> UrlLists() => files.SelectMany(UrlListsOf).OfType<UrlList>();

    public void Dispose()
    {
        foreach (var workbook in _workbooks.Values)
        {
            workbook.Dispose();
        }
    }

    private IEnumerable<UrlList?> UrlListsOf(InputFile file) =>
        file.IsZip ? Open(file).Sheets.Select(UrlList.Find) : [UrlList.Find(file)];

    private Workbook Open(InputFile file)
    {
        if (!_workbooks.TryGetValue(file, out var workbook))
        {
            // An open workbook holds its shared texts, and one inside a zip is held whole.
            var heldBytes = _workbooks.Values.Sum(open => open.HeldBytes);
            ImportLimits.CheckLookupBytes(heldBytes, "MB of workbooks in one zip", file.At(1));
            workbook = new Workbook(file, report);
            _workbooks.Add(file, workbook);
        }

        return workbook;
    }
}
