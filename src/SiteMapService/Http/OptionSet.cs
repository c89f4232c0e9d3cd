using System.Collections.Frozen;
using Microsoft.AspNetCore.WebUtilities;
using SiteMapService.Core;

namespace SiteMapService.Http;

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
        Span<bool> isGiven = stackalloc bool[options.Length];
        foreach (var pair in new QueryStringEnumerable(query))
        {
            var name = pair.DecodeName().Span;
            if (!_indexes.TryGetValue(name, out var index))
            {
                throw Unknown(name.ToString());
            }

            var option = options[index];
            if (isGiven[index])
            {
                throw ProblemException.InvalidOption(
                    $"The option {option.Name} is given twice. Give it once; lists are separated by commas."
                );
            }

            isGiven[index] = true;
            option.Read(target, pair.DecodeValue().ToString());
        }

        return target;
    }

    private ProblemException Unknown(string name)
    {
        var detail = $"{Quote.Value(name)} is no option here.";
        if (options.Length == 0)
        {
            return ProblemException.InvalidOption($"{detail} This route takes none.");
        }

        detail += $" Use: {string.Join(", ", options.Select(option => option.Name))}.";
        if (_indexes.ContainsKey("url"))
        {
            detail += " If it belongs to the page's URL, percent-encode the value of url.";
        }

        return ProblemException.InvalidOption(detail);
    }
}

/// <summary>For routes that take no options.</summary>
internal static class NoOptions
{
    private static readonly OptionSet<object> None = new();

    public static void Require(HttpRequest request) => None.Parse(request);

    public static void Require(string? query) => None.Parse(query);
}
