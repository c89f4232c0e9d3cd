using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;

namespace SiteMapService.Core.Tree;

/// <summary>What an item's translations say for one wording. Null stands for "as the item has it".</summary>
internal sealed class Translation
{
    private Translation() { }

    public string? Title { get; private set; }

    public string? TitleLanguage { get; private set; }

    private string? MenuTitle { get; set; }

    private string? Slug { get; set; }

    private string? Url { get; set; }

    private string? Description { get; set; }

    private bool IsHidden { get; set; }

    /// <summary>Whether it leaves all details as they are, but for the title's language.</summary>
    public bool HasNoDetails => MenuTitle is null && Url is null && Description is null && !IsHidden;

    /// <returns>Null if the item has no translation in any of the wording's languages.</returns>
    public static Translation? Of(IReadOnlyDictionary<string, TranslationDocument> translations, Wording wording)
    {
        Translation? merged = null;
        foreach (var tag in wording.Tags)
        {
            if (Find(translations, tag) is { } given)
            {
                merged ??= new Translation();
                merged.FillFrom(given, tag);
            }
        }

        return merged;
    }

    /// <summary>
    /// A translated name makes a slug of its own, so the item's slug counts only beside the item's name.
    /// </summary>
    public string? SlugOver(string? own) => Title is null ? Slug ?? own : Slug;

    public Details DetailsOver(Details own, Wording wording)
    {
        var url = Details.MayHaveUrl(own.Traits) ? Url ?? own.Url : null;
        return own with
        {
            Traits = own.Traits with
            {
                Translation = StateOver(own.Traits),
                IsPattern = Details.IsPattern(own.Traits.Kind, url),
            },
            Url = url,
            MenuTitle = Title is null ? MenuTitle ?? own.MenuTitle : MenuTitle,
            Description = Description ?? own.Description,
            Translated = new Translated(wording, TitleLanguage),
        };
    }

    private static TranslationDocument? Find(
        IReadOnlyDictionary<string, TranslationDocument> translations,
        string tag
    ) =>
        translations.GetValueOrDefault(tag)
        ?? translations.FirstOrDefault(each => Language.AreSame(each.Key, tag)).Value;

    /// <summary>Plain SQL can store blank text, and text of any length.</summary>
    private static string? Usable(string? text, int longest)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        var fits = text.Length <= longest || text.EnumerateRunes().Count() <= longest;
        return fits ? text : null;
    }

    private TranslationState StateOver(Traits own)
    {
        if (IsHidden)
        {
            return TranslationState.Hidden;
        }

        return Title is null ? own.Translation : TranslationState.Present;
    }

    /// <summary>Takes what nearer languages have left open.</summary>
    private void FillFrom(TranslationDocument given, string tag)
    {
        Url ??= Usable(given.Url, Limits.UrlLength);
        Description ??= Usable(given.Description, Limits.DescriptionLength);
        IsHidden |= given.Hidden;

        // A short title or a slug from further away than the title would be about another text.
        if (Title is not null)
        {
            return;
        }

        MenuTitle ??= Usable(given.MenuTitle, Limits.TitleLength);
        Slug ??= given.Slug is "." or ".." ? null : Usable(given.Slug, Limits.TitleLength);
        Title = Usable(given.Title ?? given.Name, Limits.TitleLength);
        if (Title is not null)
        {
            TitleLanguage = tag;
        }
    }
}
