namespace SiteMapService.Testing;

/// <summary>Seeded randomness for property and mutation tests.</summary>
public static class Fuzz
{
    private static readonly string[] Splinters =
    [
        "/",
        "//",
        "\\",
        "?",
        "&",
        "=",
        "#",
        "%",
        "%2F",
        "%00",
        "%ff",
        "%2e%2e",
        "..",
        "~",
        "+",
        " ",
        "\t",
        "\n",
        "\0",
        ":",
        "@",
        "[",
        "]",
        "{",
        "}",
        "{id}",
        "{*rest}",
        "{path}",
        "{slug}",
        "javascript:",
        "https://",
        "//other.example",
        "ü",
        "u\u0308",
        "İ",
        "ß",
        "\ufdfa",
        "\ufffe",
        "\ue000",
        "😀",
        "'",
        "\"",
        "<",
        ",",
        "-1",
        "99999999999",
        "null",
    ];

    /// <summary>The seeds of a test. scripts/fuzz asks for more.</summary>
    public static IEnumerable<int> Seeds(int count) =>
        Enumerable.Range(
            1,
            count
                * (int.TryParse(Environment.GetEnvironmentVariable("SITEMAP_FUZZ_FACTOR"), out var factor) ? factor : 1)
        );

    public static T Pick<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public static bool OneIn(this Random random, int count) => random.Next(count) == 0;

    /// <summary>Inserts, drops and repeats a few pieces.</summary>
    public static string Mutate(this Random random, string text)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            var length = random.Next(Math.Min(4, text.Length - at) + 1);
            text = random.Next(4) switch
            {
                0 => text.Remove(at, length),
                1 => text.Insert(
                    at,
                    string.Concat(Enumerable.Repeat(text.Substring(at, length), random.Pick(1, 2, 200)))
                ),
                _ => text.Insert(at, random.Pick(Splinters)),
            };
        }

        return text;
    }
}
