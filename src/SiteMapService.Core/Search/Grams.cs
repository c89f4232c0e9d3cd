namespace SiteMapService.Core.Search;

/// <summary>How well a title fits what is searched for, best first.</summary>
internal enum Fit
{
    Whole,
    Start,
    WordStart,
    Inside,
}

/// <summary>
/// A gram is the hash of two or four neighbouring characters of a folded title. A title can hold a text only if it has
/// all of that text's grams. Those at the start of a title or a word are also hashed apart, which tells the fit.
/// </summary>
internal static class Grams
{
    private const int Short = 2;
    private const int Long = 4;

    /// <summary>Room for the grams of a text of this length.</summary>
    public static int MostOf(int length) => 4 * length + 3;

    /// <returns>The start of the buffer, with the title's grams.</returns>
    public static Span<uint> OfTitle(ReadOnlySpan<char> title, Span<uint> buffer)
    {
        var grams = new Collector(buffer);
        grams.AddStart(title, Fit.Start);
        for (var at = 0; at < title.Length; at++)
        {
            var rest = title[at..];
            grams.Add(rest, Short, Fit.Inside);
            grams.Add(rest, Long, Fit.Inside);
            if (at > 0 && !char.IsLetterOrDigit(title[at - 1]))
            {
                grams.Add(rest, Short, Fit.WordStart);
                grams.Add(rest, Long, Fit.WordStart);
            }
        }

        return grams.Collected;
    }

    /// <summary>The grams of every title that holds the text anywhere.</summary>
    public static uint[] Within(ReadOnlySpan<char> text)
    {
        var grams = new Collector(new uint[text.Length]);
        var length = text.Length >= Long ? Long : Short;

        // The end of a text is more often its rare part, and the first gram that is missing settles the matter.
        for (var at = text.Length - 1; at >= 0; at--)
        {
            grams.Add(text[at..], length, Fit.Inside);
        }

        return grams.Collected.ToArray();
    }

    /// <summary>The further grams of a title that has the text at its own start, or at that of a later word.</summary>
    public static uint[] AtStart(ReadOnlySpan<char> text, Fit fit)
    {
        var grams = new Collector(new uint[3]);
        grams.AddStart(text, fit);
        return grams.Collected.ToArray();
    }

    private ref struct Collector(Span<uint> buffer)
    {
        private const ulong GoldenRatio = 0x9E37_79B9_7F4A_7C15;

        private readonly Span<uint> _buffer = buffer;
        private int _count;

        public readonly Span<uint> Collected => _buffer[.._count];

        public void AddStart(ReadOnlySpan<char> text, Fit fit)
        {
            if (fit == Fit.Start)
            {
                Add(text, 1, fit);
            }

            Add(text, Short, fit);
            Add(text, Long, fit);
        }

        /// <summary>Adds the gram of the text's first characters, if it has so many.</summary>
        public void Add(ReadOnlySpan<char> text, int length, Fit fit)
        {
            if (text.Length < length)
            {
                return;
            }

            var characters = 0UL;
            foreach (var character in text[..length])
            {
                characters = (characters << 16) | character;
            }

            var mixed = (characters + (ulong)fit * GoldenRatio) * GoldenRatio;
            _buffer[_count] = (uint)(((mixed ^ (mixed >> 32)) * GoldenRatio) >> 32);
            _count++;
        }
    }
}
