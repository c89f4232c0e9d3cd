using System.Numerics;
using SiteMapService.Core.Text;
using SiteMapService.Core.Tree;

namespace SiteMapService.Core.Search;

/// <summary>
/// A Bloom filter of the grams in each of up to 64 runs of siblings. A word of its table has a bit for each run, so two
/// words answer for a gram in all of them. A false answer only makes a search look at one more run.
/// </summary>
internal sealed class RunGroup
{
    public const int MostRuns = 64;

    private const int WordsForATitle = 4;

    private readonly ulong[] _table;

    public RunGroup(Entry[][] runs)
    {
        Runs = runs;
        ShortestTitles = new int[runs.Length];
        _table = new ulong[Math.Max(256, WordsForATitle * runs.Sum(run => run.Length))];

        var characters = new char[Folding.BufferLength];
        var grams = new uint[Grams.MostOf(Folding.BufferLength)];
        for (var run = 0; run < runs.Length; run++)
        {
            ShortestTitles[run] = int.MaxValue;
            foreach (var entry in runs[run])
            {
                var title = Folding.Accents(entry.TitleUtf8, characters);
                ShortestTitles[run] = Math.Min(ShortestTitles[run], title.Length);
                foreach (var gram in Grams.OfTitle(title, grams))
                {
                    _table[IndexOf(gram)] |= 1UL << run;
                    _table[SecondIndexOf(gram)] |= 1UL << run;
                }
            }
        }
    }

    public Entry[][] Runs { get; }

    /// <summary>For each run, the length of its shortest folded title.</summary>
    public int[] ShortestTitles { get; }

    public long EstimatedBytes => _table.Length * 8L;

    /// <param name="grams">What a run must have.</param>
    /// <param name="runs">The runs to choose from, a bit for each.</param>
    public ulong RunsWith(uint[] grams, ulong runs)
    {
        for (var index = 0; index < grams.Length && runs != 0; index++)
        {
            runs &= _table[IndexOf(grams[index])] & _table[SecondIndexOf(grams[index])];
        }

        return runs;
    }

    private int IndexOf(uint gram) => (int)(((ulong)gram * (uint)_table.Length) >> 32);

    private int SecondIndexOf(uint gram) => IndexOf(BitOperations.RotateLeft(gram, 16));
}
