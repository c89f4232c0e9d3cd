using System.Collections.Frozen;
using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Pipelines;

namespace SiteMapService.Http;

internal enum OptionType
{
    Text,
    Flag,
    Number,
}

/// <summary>A query option as the OpenAPI document describes it.</summary>
internal record QueryOption(string Name, OptionType Type, string Description)
{
    /// <summary>The words that it takes, if it takes one of a few.</summary>
    public IReadOnlyList<string>? Words { get; init; }
}

/// <summary>A query option together with how it is read, so that the document cannot differ from the code.</summary>
internal sealed record QueryOption<T>(string Name, OptionType Type, string Description, Action<T, string> Read)
    : QueryOption(Name, Type, Description);

/// <summary>Makes the options of requests that are parsed into a <typeparamref name="T"/>.</summary>
internal static class OptionOf<T>
{
    public static QueryOption<T> Text(string name, string description, Action<T, string> set) =>
        new(name, OptionType.Text, description, set);

    /// <summary>Values separated by commas.</summary>
    public static QueryOption<T> List(string name, string description, Action<T, string[]> set) =>
        Text(name, description, (target, text) =>
            set(target, text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        );

    /// <summary>Given without a value, it is true.</summary>
    public static QueryOption<T> Flag(string name, string description, Action<T, bool> set) =>
        new(name, OptionType.Flag, description, (target, text) =>
            set(
                target,
                text == ""
                    || (
                        bool.TryParse(text, out var flag)
                            ? flag
                            : throw ProblemException.InvalidOption($"{name} is {Quote.Value(text)}. Use true or false.")
                    )
            )
        );

    public static QueryOption<T> Number(string name, long least, long most, string description, Action<T, long> set) =>
        new(name, OptionType.Number, description, (target, text) =>
            set(
                target,
                long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
                && number >= least
                && number <= most
                    ? number
                    : throw ProblemException.InvalidOption(
                        $"{name} is {Quote.Value(text)}. Use a whole number from {least} to {most}."
                    )
            )
        );

    public static QueryOption<T> Word(
        string name,
        IReadOnlyList<string> words,
        string description,
        Action<T, string> set
    ) =>
        Text(name, description, (target, text) =>
            set(
                target,
                words.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
                    ?? throw ProblemException.InvalidOption(
                        $"{name} {Quote.Value(text)} is not allowed. Use one of: {string.Join(", ", words)}."
                    )
            )
        ) with
        {
            Words = words,
        };

    public static QueryOption<T> Word<TWord>(string name, string description, Action<T, TWord> set)
        where TWord : struct, Enum =>
        Word(name, Words.All<TWord>(), description, (target, word) => set(target, Words.Parse<TWord>(word)));
}

/// <summary>The options of one route. Any other, or one given twice, is refused.</summary>
internal sealed class OptionSet<T>(params QueryOption<T>[] options)
    where T : new()
{
    private readonly FrozenDictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _indexes = options
        .Index()
        .ToFrozenDictionary(pair => pair.Item.Name, pair => pair.Index, StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public IReadOnlyList<QueryOption> All => options;

    public T Parse(HttpRequest request) => Parse(request.QueryString.Value);

    public T Parse(string? query)
    {
        var target = new T();
        var given = 0UL;
        foreach (var pair in new QueryStringEnumerable(query))
        {
            var name = pair.DecodeName().Span;
            if (!_indexes.TryGetValue(name, out var index))
            {
                throw Unknown(name.ToString());
            }

            if (given == (given |= 1UL << index))
            {
                throw ProblemException.InvalidOption(
                    $"The option {options[index].Name} is given twice. Give it once; lists are separated by commas."
                );
            }

            options[index].Read(target, pair.DecodeValue().ToString());
        }

        return target;
    }

    private ProblemException Unknown(string name) =>
        ProblemException.InvalidOption(
            $"{Quote.Value(name)} is no option here. "
                + (
                    options.Length == 0
                        ? "This route takes none."
                        : $"Use: {string.Join(", ", options.Select(option => option.Name))}."
                )
                + (
                    _indexes.ContainsKey("url")
                        ? " If it belongs to the page's URL, percent-encode the value of url."
                        : ""
                )
        );
}

internal static class NoOptions
{
    private static readonly OptionSet<object> None = new();

    public static void Require(HttpRequest request) => None.Parse(request);

    public static void Require(string? query) => None.Parse(query);
}

/// <summary>The options of a collection's list.</summary>
internal sealed class Paging
{
    public static readonly OptionSet<Paging> Options = new(
        OptionOf<Paging>.Number("limit", 1, Limits.ReplyItems, "Items in a page. Default 100.", (paging, limit) =>
            paging.Limit = (int)limit
        ),
        OptionOf<Paging>.Text("after", "The `next` of the page before.", (paging, after) =>
            paging.After = FaultList.IsStorable(after)
                ? after
                : throw ProblemException.InvalidOption(
                    $"after {Quote.Value(after)} is no id. Pass the 'next' of the page before."
                )
        )
    );

    public int Limit { get; private set; } = Limits.DefaultChildren;

    public string? After { get; private set; }
}
