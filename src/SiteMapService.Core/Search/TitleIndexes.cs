using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Search;

/// <summary>
/// A tree's title index in each language. The first search makes one, and the first after a change updates it.
/// </summary>
internal sealed class TitleIndexes(TitleIndex?[] latest) : IDerived
{
    private readonly Lock _gate = new();
    private readonly bool[] _isCurrent = new bool[latest.Length];

    public long EstimatedBytes => latest.Sum(index => index?.EstimatedBytes ?? 0);

    public static TitleIndex For(Scope scope)
    {
        var indexes = scope.Tree.Derive(static tree => new TitleIndexes(new TitleIndex?[tree.Editions.Length]));
        return indexes.Get(scope.Edition, Array.IndexOf(scope.Tree.Editions, scope.Edition));
    }

    public IDerived After(TreePatch patch) => new TitleIndexes([.. latest]);

    private TitleIndex Get(Edition edition, int language)
    {
        lock (_gate)
        {
            if (!_isCurrent[language])
            {
                latest[language] = new TitleIndex(edition, latest[language]);
                _isCurrent[language] = true;
            }

            return latest[language]!;
        }
    }
}
