using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Matching;

/// <summary>How many segments a site's URLs can have, so that the search for an ancestor starts no deeper.</summary>
internal sealed class UrlDepth(int levelsOfCategories) : IDerived
{
    /// <summary>Up to here it is quicker to try every segment than to count the levels of a new version.</summary>
    private const int FewSegments = 8;

    public long EstimatedBytes => 0;

    private int LevelsOfCategories => levelsOfCategories;

    public static int WorthTrying(View view, string path)
    {
        if (path.AsSpan().Count('/') <= FewSegments)
        {
            return FewSegments;
        }

        // One more is for a default document.
        return Math.Min(view.Scopes.Max(MostSegmentsIn) + 1, Address.MostSegments);
    }

    public IDerived? After(TreePatch patch) => null;

    private static int MostSegmentsIn(Scope scope)
    {
        var ofStoredUrls = scope.Edition.Lookup.ByUrl.MostSegments;
        var ofCategories = SegmentsOf(scope.Language.CategoryUrl, scope.Tree);
        var ofProducts = SegmentsOf(scope.Language.ProductUrl, scope.Tree);
        return Math.Max(ofStoredUrls, Math.Max(ofCategories, ofProducts));
    }

    private static int SegmentsOf(UrlTemplate template, SiteTree tree)
    {
        if (template.Reader is not { } reader)
        {
            return 0;
        }

        return reader.MostSegments(template.UsesPath ? tree.Derive(CountLevels).LevelsOfCategories : 0);
    }

    private static UrlDepth CountLevels(SiteTree tree)
    {
        var edition = tree.Editions[0];
        var paths = edition.Entries.Categories.All.Select(category => edition.PathOf(category));
        return new UrlDepth(paths.Select(path => path.AsSpan().Count('/') + 1).DefaultIfEmpty().Max());
    }
}
