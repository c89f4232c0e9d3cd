using System.Globalization;
using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Http;

/// <summary>Makes the options of requests that are parsed into a <typeparamref name="T"/>.</summary>
internal static class OptionOf<T>
{
    public static QueryOption<T> Text(string name, string description, Action<T, string> set) =>
        new(name, OptionType.Text, description, set);

    /// <summary>Values separated by commas.</summary>
    public static QueryOption<T> List(string name, string description, Action<T, string[]> set) =>
        Text(name, description, (target, text) => set(target, ParseList(text)));

    /// <summary>Given without a value, it is true.</summary>
    public static QueryOption<T> Flag(string name, string description, Action<T, bool> set) =>
        new(name, OptionType.Flag, description, (target, text) => set(target, ParseFlag(name, text)));

    public static QueryOption<T> Number(string name, long least, long most, string description, Action<T, long> set) =>
        new(name, OptionType.Number, description, (target, text) => set(target, ParseNumber(name, text, least, most)));

    public static QueryOption<T> Word(
        string name,
        IReadOnlyList<string> words,
        string description,
        Action<T, string> set
    )
    {
        var option = Text(name, description, (target, text) => set(target, ParseWord(name, text, words)));
        return option with { Words = words };
    }

    public static QueryOption<T> Word<TWord>(string name, string description, Action<T, TWord> set)
        where TWord : struct, Enum =>
        Word(name, Words.All<TWord>(), description, (target, word) => set(target, Words.Parse<TWord>(word)));

    private static string[] ParseList(string text) =>
        text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static bool ParseFlag(string name, string text)
    {
        if (text == "")
        {
            return true;
        }

        if (!bool.TryParse(text, out var flag))
        {
            throw ProblemException.InvalidOption($"{name} is {Quote.Value(text)}. Use true or false.");
        }

        return flag;
    }

    private static long ParseNumber(string name, string text, long least, long most)
    {
        var isNumber = long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || number < least || number > most)
        {
            throw ProblemException.InvalidOption(
                $"{name} is {Quote.Value(text)}. Use a whole number from {least} to {most}."
            );
        }

        return number;
    }

    private static string ParseWord(string name, string text, IReadOnlyList<string> words)
    {
        foreach (var word in words)
        {
            if (word.Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return word;
            }
        }

        throw ProblemException.InvalidOption(
            $"{name} {Quote.Value(text)} is not allowed. Use one of: {string.Join(", ", words)}."
        );
    }
}
