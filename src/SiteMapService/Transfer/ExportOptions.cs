using SiteMapService.Core;
using SiteMapService.Formats;

namespace SiteMapService.Transfer;

internal sealed class ExportOptions
{
    public const string Formats =
        "`json` is the whole site, and the default. `websitemap` and `csv` are its nodes, `catalog` its categories "
        + "and products, `translations` a table for a translator, and `redirects` and `netlify` its redirects.";

    public string Format { get; set; } = FormatNames.Json;

    public string? Language { get; set; }

    /// <summary>These come from the tree, since an old URL's target is worked out, not stored.</summary>
    public bool IsOfRedirects => Format is FormatNames.Redirects or FormatNames.Netlify;

    public void Check()
    {
        if (Language is not null && Format != FormatNames.Translations)
        {
            throw ProblemException.InvalidOption(
                $"lang is for the format translations, not for {Format}. Set that format, or leave lang out."
            );
        }
    }
}
