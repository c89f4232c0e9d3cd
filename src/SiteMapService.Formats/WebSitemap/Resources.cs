using SiteMapService.Core;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.WebSitemap;

/// <summary>The texts of the .resx files that came along: in the site's language if they have it, else the neutral ones.</summary>
internal sealed class Resources(Upload upload, string? language)
{
    public const string Prefix = "$resources:";

    private readonly ILookup<string, InputFile> _files = upload
        .Files.Where(file => file.HasExtension(".resx"))
        .ToLookup(file => Path.GetFileNameWithoutExtension(file.Name!), StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<InputFile, Dictionary<string, string>> _texts = [];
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
                node.Values[index] = new(name, Evaluate(value, node.FileLine, warnings));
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
        string? Implicit(string field) =>
            Find(Path.GetFileName(file.Name ?? ""), $"{key}.{field}") ?? Find("Web.sitemap", $"{key}.{field}");
        if (Implicit("title") is { } title)
        {
            node["title"] = title;
        }
        else if (node["title"] is null)
        {
            warnings.Warn(
                WarningCodes.MissingResource,
                node.FileLine,
                $"No .resx file that came along has {Quote.Value(key + ".title")}."
            );
        }

        if (Implicit("description") is { } description)
        {
            node["description"] = description;
        }
    }

    private string Evaluate(string expression, FileLine place, ImportReport warnings)
    {
        var parts = expression.Trim()[Prefix.Length..].Split(',', 3, StringSplitOptions.TrimEntries);
        var key = parts[Math.Min(1, parts.Length - 1)];
        if (Find(parts[0], key) is { } text)
        {
            return text;
        }

        var substitute = parts is [_, _, { Length: > 0 } given] ? given : key;
        warnings.Warn(
            WarningCodes.MissingResource,
            place,
            $"{Quote.Value(parts[0] + ".resx")} did not come along or lacks {Quote.Value(key)}, so the text is {Quote.Value(substitute)}."
        );
        return substitute;
    }

    private string? Find(string className, string key)
    {
        string[] names = language is null
            ? [className]
            : [$"{className}.{language}", $"{className}.{language.Split('-')[0]}", className];
        return names
            .SelectMany(name => _files[name])
            .Select(file => TextsOf(file).GetValueOrDefault(key))
            .FirstOrDefault(text => text is not null);
    }

    private Dictionary<string, string> TextsOf(InputFile file)
    {
        if (_texts.TryGetValue(file, out var texts))
        {
            return texts;
        }

        ImportLimits.CheckCount(
            (int)((_loadedBytes += file.Length) >> 20),
            ImportLimits.LookupBytes >> 20,
            "MB of resources",
            file.At(1)
        );
        texts = _texts[file] = new(StringComparer.OrdinalIgnoreCase);
        using var xml = new XmlInput(file, ImportLimits.RowLength);
        xml.MoveToRoot();
        foreach (var data in xml.Children().Where(child => child.Is("data")))
        {
            var name = data.Attribute("name") ?? "";
            foreach (var value in data.Children().Where(child => child.Is("value")))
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
