using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace SiteMapService.Core.Urls;

/// <summary>Makes the URLs of categories or products, which are therefore not stored.</summary>
public sealed class UrlTemplate
{
    private static readonly SearchValues<byte> PlainInId = SearchValues.Create(
        "-_0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"u8
    );

    // Literal text at the even indexes, placeholder names at the odd ones.
    private readonly string[] _pieces = [];
    private readonly string[] _piecesWithoutPath = [];
    private readonly (byte[] Before, byte[] After)? _aroundId;

    public UrlTemplate(string template, SiteUrls urls)
    {
        if (urls.Servable(template) is { } parts && parts.Authority?.Contains('{') != true)
        {
            // Outside any category the path is empty, and must not leave an empty segment behind.
            var withoutPath = parts with
            {
                Path = parts
                    .Path.Replace("/{path}/", "/", StringComparison.Ordinal)
                    .Replace("{path}", "", StringComparison.Ordinal),
            };
            (_pieces, _piecesWithoutPath) = (Compile(parts), Compile(withoutPath));
            Reader = parts.IsWeb ? new TemplateReader(parts, withoutPath, urls) : null;
        }

        _aroundId = _pieces is [var before, "id", var after]
            ? (Encoding.UTF8.GetBytes(before), Encoding.UTF8.GetBytes(after))
            : null;
        var names = _pieces.Where((_, index) => index % 2 == 1).ToArray();
        (UsesId, UsesSlug, UsesPath) = (names.Contains("id"), names.Contains("slug"), names.Contains("path"));
    }

    public bool UsesId { get; }

    public bool UsesSlug { get; }

    public bool UsesPath { get; }

    internal TemplateReader? Reader { get; }

    /// <param name="id">As stored.</param>
    /// <param name="slug">As stored.</param>
    /// <param name="path">Encoded slugs, joined by slashes.</param>
    /// <returns>Null if the template may not be served.</returns>
    public string? Href(string id, string slug, string path)
    {
        var pieces = UsesPath && path == "" ? _piecesWithoutPath : _pieces;
        if (pieces.Length == 0)
        {
            return null;
        }

        var href = new DefaultInterpolatedStringHandler(0, 0, null, stackalloc char[128]);
        for (var index = 0; index < pieces.Length; index++)
        {
            href.AppendLiteral(
                index % 2 == 0
                    ? pieces[index]
                    : pieces[index] switch
                    {
                        "id" => Percent.EncodeValue(id),
                        "slug" => Percent.EncodeValue(slug),
                        "path" => path,
                        var unknown => $"%7B{unknown}%7D",
                    }
            );
        }

        return href.ToStringAndClear();
    }

    /// <summary>The UTF-8 before and after the id, if the URL holds nothing else of the row and the id needs no encoding. It spares long lists two strings an item.</summary>
    public (byte[] Before, byte[] After)? Around(ReadOnlySpan<byte> id) =>
        id.ContainsAnyExcept(PlainInId) ? null : _aroundId;

    private static string[] Compile(UrlParts parts) =>
        [
            .. Placeholders
                .Split(SiteUrls.Join(parts))
                .Select((piece, index) => index % 2 == 0 ? Percent.EncodeOnce(piece) : piece),
        ];
}
