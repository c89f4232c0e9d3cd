using SiteMapService.Core;

namespace SiteMapService.Http;

/// <summary>One page of a collection.</summary>
/// <param name="Items">In the order of their ids.</param>
/// <param name="Next">Pass it as `after` for the next page. Absent on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next)
{
    /// <param name="rows">Up to one more than the limit, which shows that there is a next page.</param>
    /// <param name="limit">The size of a page.</param>
    /// <param name="idOf">Gives the cursor.</param>
    public static Page<T> Of(IReadOnlyList<T> rows, int limit, Func<T, string?> idOf)
    {
        var next = rows.Count > limit ? idOf(rows[limit - 1]) : null;
        return new Page<T>([.. rows.Take(limit)], next);
    }
}

/// <summary>The options of a collection's list.</summary>
internal sealed class Paging
{
    public static readonly OptionSet<Paging> Options = new(
        OptionOf<Paging>.Number("limit", 1, Limits.ReplyItems, "Items in a page. Default 100.", SetLimit),
        OptionOf<Paging>.Text("after", "The `next` of the page before.", SetAfter)
    );

    public int Limit { get; private set; } = Limits.DefaultChildren;

    public string? After { get; private set; }

    private static void SetLimit(Paging paging, long limit) => paging.Limit = (int)limit;

    private static void SetAfter(Paging paging, string after)
    {
        if (!FaultList.IsStorable(after))
        {
            throw ProblemException.InvalidOption(
                $"after {Quote.Value(after)} is no id. Pass the 'next' of the page before."
            );
        }

        paging.After = after;
    }
}
