using System.Collections.Frozen;
using System.Text;

namespace SiteMapService.Core.Text;

/// <summary>Spells a name in ASCII as the readers of its language would. Live URLs depend on the results.</summary>
public static class Transliteration
{
    private const string Nordic = "æ=ae ø=oe å=aa";

    // Where a language's own habit differs from AnyAscii's spelling, which knows no language.
    private static readonly FrozenDictionary<string, FrozenDictionary<int, string>> Habits = new Dictionary<
        string,
        string
    >
    {
        ["de"] = "ä=ae ö=oe ü=ue",
        ["da"] = Nordic,
        ["nb"] = Nordic,
        ["nn"] = Nordic,
        ["no"] = Nordic,
        ["uk"] = "г=h ґ=g и=y і=i ї=yi є=ye",
        ["bg"] = "ъ=a щ=sht х=h",
        ["sr"] = "đ=dj ђ=dj ж=z ћ=c х=h ц=c ч=c џ=dz ш=s",
    }.ToFrozenDictionary(habit => habit.Key, habit => ReadHabit(habit.Value), StringComparer.OrdinalIgnoreCase);

    /// <param name="name">In any script.</param>
    /// <param name="language">The tag of the name's language, if it is known.</param>
    public static string SlugOf(string name, string? language)
    {
        if (Ascii.IsValid(name) && !name.AsSpan().ContainsAny('+', '#'))
        {
            return Slug.From(name);
        }

        var habit = Habits.GetValueOrDefault(language?.Split('-')[0] ?? "");
        var spelled = new StringBuilder(name.Length);
        var previous = new Rune(' ');
        foreach (var rune in Folding.Composed(name).EnumerateRunes())
        {
            spelled.Append(Spell(rune, previous, habit));
            previous = rune;
        }

        return Slug.From(spelled.ToString());
    }

    private static string Spell(Rune rune, Rune previous, FrozenDictionary<int, string>? habit)
    {
        // These two tell names apart: C, C++ and C#.
        if (rune.Value == '+')
        {
            return " plus ";
        }

        if (rune.Value == '#' && Rune.IsLetter(previous))
        {
            return " sharp ";
        }

        if (rune.IsAscii || Slug.IsApostrophe(rune.Value))
        {
            return rune.ToString();
        }

        // AnyAscii would spell out symbols and emoji too.
        if (!Rune.IsLetter(rune) && !Rune.IsNumber(rune) && !Slug.IsMark(rune))
        {
            return " ";
        }

        var letter = Rune.ToLowerInvariant(rune).Value;
        var spelling = habit?.GetValueOrDefault(letter)
            ?? AnyAscii.Transliteration.Transliterate(char.ConvertFromUtf32(letter));

        // It writes some letters as punctuation, which would split the word.
        return string.Concat(spelling.Where(char.IsAsciiLetterOrDigit));
    }

    private static FrozenDictionary<int, string> ReadHabit(string pairs) =>
        pairs.Split(' ').ToFrozenDictionary(pair => (int)pair[0], pair => pair[2..]);
}
