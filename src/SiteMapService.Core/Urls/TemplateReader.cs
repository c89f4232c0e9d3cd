using SiteMapService.Core.Text;

namespace SiteMapService.Core.Urls;

/// <summary>The folded values that a template's placeholders may have had; null where the URL does not tell.</summary>
internal readonly record struct TemplateValues(string? Id, string? Slug, string? Path);

/// <summary>
/// Runs a template backwards, so that a million URLs need no index of their own. It may offer too much:
/// the caller looks each offer up and compares the row's real URL.
/// </summary>
internal sealed class TemplateReader
{
    // Private-use characters pass through normalisation unchanged, and so mark the placeholders.
    private const char IdMark = '\ue000',
        SlugMark = '\ue001',
        PathMark = '\ue002';

    // "{path}-{slug}-{id}" can cut a hostile URL in very many ways.
    private const int MostSteps = 20_000;

    private readonly SiteUrls _urls;
    private readonly Address _shape;
    private readonly Address? _shapeWithoutPath;

    public TemplateReader(UrlParts template, UrlParts withoutPath, SiteUrls urls)
    {
        _urls = urls;
        _shape = Shape(template);
        _shapeWithoutPath = _shape.Path.Contains(PathMark) ? Shape(withoutPath) : null;
    }

    /// <summary>Whether <see cref="Read"/> can give a slug but no id, so that rows must be found by slug.</summary>
    public bool NeedsSlugs(bool ignoreQuery) => Names(SlugMark, ignoreQuery) && !Names(IdMark, ignoreQuery);

    public bool NamesPath(bool ignoreQuery) => Names(PathMark, ignoreQuery);

    public List<TemplateValues> Read(Address request, bool ignoreQuery)
    {
        var found = new List<TemplateValues>(1);
        if (request.Host != _shape.Host)
        {
            return found;
        }

        var steps = MostSteps;
        ReadPath(request.Path, found, ref steps);

        // An id or slug such as "a.html" has lost its ending in the address.
        if (_shape.Path is [.., IdMark or SlugMark or PathMark] && MayEndInValue(request))
        {
            foreach (var ending in _urls.IgnoredEndings)
            {
                ReadPath(request.Path + ending, found, ref steps);
            }
        }

        foreach (var parameter in ignoreQuery || found.Count == 0 ? [] : _shape.Query)
        {
            var narrowed = new List<TemplateValues>(1);
            foreach (var asked in request.Query)
            {
                for (var index = 0; asked.Name == parameter.Name && index < found.Count && steps > 0; index++)
                {
                    Cut(parameter.Value, asked.Value, found[index], narrowed, ref steps, slashEndsValue: false);
                }
            }

            found = narrowed;
        }

        return found;
    }

    private bool Names(char mark, bool ignoreQuery) =>
        _shape.Path.Contains(mark) || (!ignoreQuery && _shape.Query.Any(parameter => parameter.Value.Contains(mark)));

    private bool MayEndInValue(Address request) =>
        _urls.IgnoredEndings is [['.', ..], ..]
        || request.Path.Length < request.SpelledPath.AsSpan().TrimEnd('/').Length;

    private void ReadPath(string path, List<TemplateValues> found, ref int steps)
    {
        Cut(_shape.Path, path, default, found, ref steps, slashEndsValue: true);
        if (_shapeWithoutPath is not null)
        {
            Cut(
                _shapeWithoutPath.Path,
                path,
                new TemplateValues(null, null, ""),
                found,
                ref steps,
                slashEndsValue: true
            );
        }
    }

    /// <summary>Adds every way in which the text can be cut to fit the shape.</summary>
    private static void Cut(
        ReadOnlySpan<char> shape,
        ReadOnlySpan<char> text,
        TemplateValues known,
        List<TemplateValues> found,
        ref int steps,
        bool slashEndsValue
    )
    {
        var literal = shape.IndexOfAnyInRange(IdMark, PathMark);
        if (--steps < 0 || literal < 0 || !text.StartsWith(shape[..literal]))
        {
            if (literal < 0 && text.SequenceEqual(shape))
            {
                found.Add(known);
            }

            return;
        }

        var mark = shape[literal];
        shape = shape[(literal + 1)..];
        text = text[literal..];
        var longest =
            mark != PathMark && slashEndsValue && text.IndexOf('/') is var slash and >= 0 ? slash : text.Length;
        var shortest = shape.IsEmpty ? text.Length : 0;
        for (var length = Math.Min(longest, Limits.UrlLength); length >= shortest && steps > 0; length--)
        {
            if (shape is [not (>= IdMark and <= PathMark), ..] && !text[length..].StartsWith(shape[0]))
            {
                continue;
            }

            var value = text[..length].ToString();
            var values = mark switch
            {
                IdMark => known with { Id = value.Replace(Address.EncodedSlash, '/') },
                SlugMark => known with { Slug = value.Replace(Address.EncodedSlash, '/') },
                _ => known with { Path = value },
            };
            Cut(shape, text[length..], values, found, ref steps, slashEndsValue);
        }
    }

    private Address Shape(UrlParts parts)
    {
        static string Mark(string text) => Placeholders.Fill(text, name => name switch
                {
                    "id" => IdMark.ToString(),
                    "slug" => SlugMark.ToString(),
                    "path" => PathMark.ToString(),
                    _ => null,
                });

        return _urls.AddressOf(parts with { Path = Mark(parts.Path), Query = Mark(parts.Query ?? "") });
    }
}
