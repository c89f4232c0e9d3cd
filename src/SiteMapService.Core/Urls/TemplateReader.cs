using SiteMapService.Core.Text;

namespace SiteMapService.Core.Urls;

/// <summary>The folded values that a template's placeholders may have had; null where the URL does not tell.</summary>
internal readonly record struct TemplateValues(string? Id, string? Slug, string? Path);

/// <summary>
/// Runs a template backwards, so that a million URLs need no index of their own. It may offer too much:
/// the caller looks each offer up and compares the entry's real URL.
/// </summary>
internal sealed class TemplateReader
{
    // Private-use characters pass through folding unchanged, and so mark the placeholders.
    private const char IdMark = '\ue000';
    private const char SlugMark = '\ue001';
    private const char PathMark = '\ue002';

    // "{path}-{slug}-{id}" can cut a hostile URL in very many ways.
    private const int MostSteps = 20_000;

    private readonly SiteUrls _urls;
    private readonly Address _shape;
    private readonly Address? _shapeWithoutPath;

    public TemplateReader(UrlParts template, UrlParts withoutPath, SiteUrls urls)
    {
        _urls = urls;
        _shape = Shape(template);
        if (_shape.Path.Contains(PathMark))
        {
            _shapeWithoutPath = Shape(withoutPath);
        }
    }

    public int ParameterCount => _shape.Query.Length;

    /// <summary>Whether <see cref="Read"/> can give a slug but no id, so that entries must be found by slug.</summary>
    public bool NeedsSlugs(bool ignoreQuery) => Names(SlugMark, ignoreQuery) && !Names(IdMark, ignoreQuery);

    public bool NamesPath(bool ignoreQuery) => Names(PathMark, ignoreQuery);

    /// <summary>Of a URL whose <c>{path}</c> has up to so many levels.</summary>
    public int MostSegments(int levels) => _shape.SpelledPath.Count('/') + levels * _shape.Path.Count(PathMark);

    public List<TemplateValues> Read(Address request, bool ignoreQuery)
    {
        var cutter = new Cutter();
        if (request.Host != _shape.Host)
        {
            return cutter.Found;
        }

        ReadPath(request.Path, ref cutter);
        if (MayHaveLostEnding(request))
        {
            foreach (var ending in _urls.IgnoredEndings)
            {
                ReadPath(request.Path + ending, ref cutter);
            }
        }

        if (!ignoreQuery && cutter.Found.Count > 0)
        {
            foreach (var parameter in _shape.Query)
            {
                Narrow(parameter, request, ref cutter);
            }
        }

        return cutter.Found;
    }

    private static bool IsMark(char character) => character is >= IdMark and <= PathMark;

    /// <summary>Keeps the readings that one more parameter of the template fits, with its values added.</summary>
    private static void Narrow(QueryParameter parameter, Address request, ref Cutter cutter)
    {
        var readings = cutter.Found;
        cutter.Found = new List<TemplateValues>(1);
        cutter.IsInQuery = true;
        foreach (var asked in request.Query)
        {
            if (asked.Name != parameter.Name || cutter.IsSpent)
            {
                continue;
            }

            foreach (var known in readings)
            {
                cutter.Cut(parameter.Value, asked.Value, known);
            }
        }
    }

    private bool Names(char mark, bool ignoreQuery) =>
        _shape.Path.Contains(mark) || (!ignoreQuery && _shape.Query.Any(parameter => parameter.Value.Contains(mark)));

    /// <summary>An id or slug such as "a.html" loses its ending in an address.</summary>
    private bool MayHaveLostEnding(Address request)
    {
        if (_shape.Path == "" || !IsMark(_shape.Path[^1]))
        {
            return false;
        }

        return _urls.IgnoresExtensions || request.Path.Length < request.SpelledPath.AsSpan().TrimEnd('/').Length;
    }

    private void ReadPath(string path, ref Cutter cutter)
    {
        cutter.Cut(_shape.Path, path, default);
        if (_shapeWithoutPath is not null)
        {
            cutter.Cut(_shapeWithoutPath.Path, path, new TemplateValues(null, null, ""));
        }
    }

    private Address Shape(UrlParts parts)
    {
        var path = Placeholders.Fill(parts.Path, MarkOf);
        var query = Placeholders.Fill(parts.Query ?? "", MarkOf);
        return _urls.AddressOf(parts with { Path = path, Query = query });

        static string? MarkOf(string name) =>
            name switch
            {
                "id" => IdMark.ToString(),
                "slug" => SlugMark.ToString(),
                "path" => PathMark.ToString(),
                _ => null,
            };
    }

    /// <summary>Collects every way in which a text can be cut to fit a shape, within a number of steps.</summary>
    private struct Cutter()
    {
        private int _steps;

        public List<TemplateValues> Found { get; set; } = new(1);

        /// <summary>In a query, a slash does not end a value.</summary>
        public bool IsInQuery { get; set; }

        public readonly bool IsSpent => _steps >= MostSteps;

        public void Cut(ReadOnlySpan<char> shape, ReadOnlySpan<char> text, TemplateValues known)
        {
            _steps++;
            var literalLength = shape.IndexOfAnyInRange(IdMark, PathMark);
            if (literalLength < 0)
            {
                if (text.SequenceEqual(shape))
                {
                    Found.Add(known);
                }

                return;
            }

            if (!IsSpent && text.StartsWith(shape[..literalLength]))
            {
                CutValue(shape[literalLength], shape[(literalLength + 1)..], text[literalLength..], known);
            }
        }

        private static TemplateValues With(TemplateValues known, char mark, string value) =>
            mark switch
            {
                IdMark => known with { Id = value.Replace(Address.EncodedSlash, '/') },
                SlugMark => known with { Slug = value.Replace(Address.EncodedSlash, '/') },
                _ => known with { Path = value },
            };

        /// <summary>Tries each length that the value at the start of the text may have.</summary>
        private void CutValue(char mark, ReadOnlySpan<char> rest, ReadOnlySpan<char> text, TemplateValues known)
        {
            var longest = Math.Min(text.Length, Limits.UrlLength);
            var slash = text.IndexOf('/');
            if (slash >= 0 && mark != PathMark && !IsInQuery)
            {
                longest = Math.Min(longest, slash);
            }

            var shortest = rest.IsEmpty ? text.Length : 0;
            var isLiteralNext = !rest.IsEmpty && !IsMark(rest[0]);
            for (var length = longest; length >= shortest && !IsSpent; length--)
            {
                if (!isLiteralNext || text[length..].StartsWith(rest[0]))
                {
                    Cut(rest, text[length..], With(known, mark, text[..length].ToString()));
                }
            }
        }
    }
}
