using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats;

/// <summary>Something of the file that was changed, guessed or left behind.</summary>
public sealed record ImportWarning(string Code, int Line, string Message);

/// <summary>A format that was chosen although the file could as well be something else.</summary>
public sealed record FormatGuess(string Format, FileLine FileLine);

/// <summary>What reading a file found, besides its rows.</summary>
public sealed class ImportReport
{
    public const int MostErrors = 100;
    private const int MostWarningsOfACode = 50;

    private readonly List<ImportWarning> _warnings = [];
    private readonly Dictionary<string, (int Count, int FirstUnlisted)> _warningCounts = [];
    private readonly HashSet<string> _saidOnce = [];
    private readonly List<(FileLine FileLine, string Message)> _errors = [];

    public string? Format { get; internal set; }

    public string? Encoding { get; internal set; }

    /// <summary>For each kind of table, the column that gave each field.</summary>
    public Dictionary<string, IReadOnlyDictionary<string, string>> Columns { get; } = [];

    /// <summary>The settings, if the file has them.</summary>
    public SiteDocument? Site { get; internal set; }

    /// <summary>The <c>formatVersion</c> that <see cref="Site"/> is of.</summary>
    public int SiteVersion { get; internal set; }

    /// <summary>What a site without a <c>baseUrl</c> takes.</summary>
    public string? BaseUrl { get; internal set; }

    /// <summary>The header of a table that was read as categories, but could as well hold products.</summary>
    public FileLine? AmbiguousTable { get; internal set; }

    /// <summary>Set if the format is not sure. Such an import may only add.</summary>
    public FormatGuess? Guess { get; set; }

    /// <summary>The URL templates that the site takes.</summary>
    internal CatalogDocument? ShopUrls { get; set; }

    /// <summary>The file's hand-picked menus.</summary>
    internal Dictionary<string, MenuOptions> Menus { get; } = [];

    public IReadOnlyList<ImportWarning> Warnings => [.. _warnings, .. CountsOfUnlisted()];

    /// <summary>A refusal after which reading cannot go on.</summary>
    public static ProblemException Refusal(FileLine place, string message, string code = ProblemCodes.InvalidFile)
    {
        var status = code == ProblemCodes.TooLarge ? 413 : 400;
        return new ProblemException(status, code, $"{place}: {message}", [new Fault(place.ToString(), message)]);
    }

    /// <summary>
    /// The site's settings with what the file adds to them, for a file that has no settings of its own.
    /// </summary>
    public SiteDocument AddTo(SiteDocument site)
    {
        site = site with { BaseUrl = site.BaseUrl ?? BaseUrl };
        if (ShopUrls is { } urls)
        {
            var catalog = site.Catalog ?? new CatalogDocument();
            site = site with
            {
                Catalog = catalog with { CategoryUrl = urls.CategoryUrl, ProductUrl = urls.ProductUrl },
            };
        }

        // A menu that starts at the right heading keeps the options that someone has given it since.
        var stored = site.Menus ?? SiteDocument.StandardMenus;
        var added = Menus.Where(menu => stored.GetValueOrDefault(menu.Key)?.StartKey != menu.Value.StartKey).ToList();
        if (added.Count > 0)
        {
            site = site with { Menus = added.UnionBy(stored, menu => menu.Key).ToDictionary() };
        }

        return site;
    }

    public void Warn(string code, FileLine place, string message)
    {
        var (count, firstUnlisted) = _warningCounts.GetValueOrDefault(code);
        if (count < MostWarningsOfACode)
        {
            var text = place.File is null ? message : $"{place.File}: {message}";
            _warnings.Add(new ImportWarning(code, place.Line, text));
        }
        else if (count == MostWarningsOfACode)
        {
            firstUnlisted = place.Line;
        }

        _warningCounts[code] = (count + 1, firstUnlisted);
    }

    public void WarnOnce(string code, FileLine place, string message)
    {
        if (_saidOnce.Add(code))
        {
            Warn(code, place, message);
        }
    }

    /// <summary>Notes a fault and lets reading go on, so that the faults are listed together.</summary>
    public void Error(FileLine place, string message)
    {
        if (_errors.Count == MostErrors)
        {
            ThrowIfErrors(ProblemCodes.InvalidFile, $"Only the first {MostErrors} faults are listed.");
        }

        _errors.Add((place, message));
    }

    public void ThrowIfErrors(string code = ProblemCodes.InvalidFile, string? ending = null)
    {
        if (_errors.Count == 0)
        {
            return;
        }

        Fault[] faults =
        [
            .. _errors
                .OrderBy(error => error.FileLine.File, StringComparer.Ordinal)
                .ThenBy(error => error.FileLine.Line)
                .Select(error => new Fault(error.FileLine.ToString(), error.Message)),
        ];
        var lines = faults.Select(fault => $"{fault.Field}: {fault.Message}");
        throw new ProblemException(400, code, string.Join('\n', lines.Append(ending).OfType<string>()), faults);
    }

    private IEnumerable<ImportWarning> CountsOfUnlisted()
    {
        foreach (var (code, (count, firstUnlisted)) in _warningCounts)
        {
            if (count > MostWarningsOfACode)
            {
                var message =
                    $"{count - MostWarningsOfACode} more warnings of this kind, from this line on, are not listed.";
                yield return new ImportWarning(code, firstUnlisted, message);
            }
        }
    }
}
