using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.WebSitemap;

/// <summary>
/// The texts of the .resx files that came along. A node gets those in the site's language, else the neutral ones, and
/// a translation for each of the site's further languages that has a file.
/// </summary>
internal sealed class Resources(Upload upload, ImportOptions options)
{
    public const string Prefix = "$resources:";

    private static readonly Field[] Translatable = [Fields.Title, Fields.Description, Fields.Url];

    private readonly ILookup<string, InputFile> _files = upload
        .Files.Where(file => file.HasExtension(".resx"))
        .ToLookup(file => Path.GetFileNameWithoutExtension(file.Name!), StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<InputFile, Dictionary<string, string>> _texts = [];

    /// <summary>For each class that was asked for and has files in some language, those languages.</summary>
    private readonly Dictionary<string, string[]> _languages = new(StringComparer.OrdinalIgnoreCase);
    private long _loadedBytes;

    public static bool IsExpression(string text) =>
        text.AsSpan().TrimStart().StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);

    public void Localize(RawNode node, InputFile file, ImportReport warnings)
    {
        for (var index = 0; index < node.Values.Count; index++)
        {
            var (name, value) = node.Values[index];
            if (IsExpression(value))
            {
                node.Values[index] = new(name, Evaluate(value, node, NodeText.FindField(name), warnings));
            }
            else if (value.StartsWith('\\') && IsExpression(value.TrimStart('\\')))
            {
                node.Values[index] = new(name, value[1..]);
            }
        }

        if (node.IsExact || node["resourceKey"] is not { } key)
        {
            return;
        }

        // The resources of Web.sitemap are in Web.sitemap.resx, even after the site map was renamed.
        foreach (var className in new[] { "Web.sitemap", Path.GetFileName(file.Name ?? "") })
        {
            foreach (var field in new[] { Fields.Title, Fields.Description })
            {
                if (Find(className, $"{key}.{field.Name}", node, field) is { } text)
                {
                    node[field.Name] = text;
                }
            }
        }

        if (node["title"] is null)
        {
            var wanted = Quote.Value(key + ".title");
            warnings.Warn(WarningCodes.MissingResource, node.FileLine, $"No .resx file that came along has {wanted}.");
        }
    }

    /// <summary>Names the languages that have files and that the site lacks, once all nodes were localized.</summary>
    public void WarnOfLeftOut(FileLine place, ImportReport warnings)
    {
        var leftOut = new SortedSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var offered in _languages.Values)
        {
            var taken = options
                .SiteLanguages.Select(tag => LanguageTags.Nearest(offered, tag))
                .Concat(DefaultLanguages());
            leftOut.UnionWith(offered.Except(taken.OfType<string>(), StringComparer.OrdinalIgnoreCase));
        }

        LanguageTags.WarnOfLeftOut(leftOut, place, warnings);
    }

    private string Evaluate(string expression, RawNode node, Field? field, ImportReport warnings)
    {
        var parts = expression.Trim()[Prefix.Length..].Split(',', 3, StringSplitOptions.TrimEntries);
        var key = parts[Math.Min(1, parts.Length - 1)];
        if (Find(parts[0], key, node, field) is { } text)
        {
            return text;
        }

        var substitute = parts is [_, _, { Length: > 0 } given] ? given : key;
        warnings.Warn(
            WarningCodes.MissingResource,
            node.FileLine,
            $"{Quote.Value(parts[0] + ".resx")} did not come along or lacks {Quote.Value(key)}, "
                + $"so the text is {Quote.Value(substitute)}."
        );
        return substitute;
    }

    private string[] DefaultLanguages() => options.SiteLanguage is { } tag ? [tag, LanguageTags.PrimaryOf(tag)] : [];

    /// <summary>The text in the default language. Those in the others become the field's translations.</summary>
    private string? Find(string className, string key, RawNode node, Field? field)
    {
        var offered = LanguagesOf(className);
        foreach (var tag in options.SiteLanguages.Where(_ => Translatable.Contains(field)))
        {
            if (LanguageTags.Nearest(offered, tag) is { } nearest && FindIn($"{className}.{nearest}", key) is { } text)
            {
                node.Translations[NodeText.Translated(field!, tag)] = text;
            }
        }

        var names = DefaultLanguages().Select(tag => $"{className}.{tag}").Append(className);
        return names.Select(name => FindIn(name, key)).FirstOrDefault(text => text is not null);
    }

    private string[] LanguagesOf(string className)
    {
        if (_languages.TryGetValue(className, out var known))
        {
            return known;
        }

        var start = className + ".";
        var names = _files
            .Select(files => files.Key)
            .Where(name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        string[] tags = [.. names.Select(name => name[start.Length..]).Where(LanguageRules.IsTag)];
        if (_languages.Count < ImportLimits.FilesInZip)
        {
            _languages[className] = tags;
        }

        return tags;
    }

    private string? FindIn(string name, string key) =>
        _files[name].Select(file => TextsOf(file).GetValueOrDefault(key)).FirstOrDefault(text => text is not null);

    private Dictionary<string, string> TextsOf(InputFile file)
    {
        if (_texts.TryGetValue(file, out var texts))
        {
            return texts;
        }

        _loadedBytes += file.Length;
        ImportLimits.CheckLookupBytes(_loadedBytes, "MB of resources", file.At(1));
        texts = new(StringComparer.OrdinalIgnoreCase);
        _texts[file] = texts;
        using var xml = new XmlInput(file, ImportLimits.RowLength);
        xml.MoveToRoot();
        foreach (var data in xml.Children("data"))
        {
            var name = data.Attribute("name") ?? "";
            foreach (var value in data.Children("value"))
            {
                if (value.Text().Trim() is { Length: > 0 } text)
                {
                    texts[name] = text;
                }
            }
        }

        return texts;
    }
}
