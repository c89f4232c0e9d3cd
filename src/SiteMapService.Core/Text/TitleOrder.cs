using System.Globalization;
using System.Text;

namespace SiteMapService.Core.Text;

/// <summary>How titles are sorted: by the same simple rule everywhere, or by a language's own rules.</summary>
public sealed class TitleOrder
{
    public static readonly TitleOrder Simple = new(null);

    private readonly CompareInfo? _rules;

    private TitleOrder(CompareInfo? rules) => _rules = rules;

    /// <summary>A language that ICU does not know gets the rules that most languages share.</summary>
    public static TitleOrder Of(string? language)
    {
        try
        {
            return new TitleOrder(CompareInfo.GetCompareInfo(language ?? ""));
        }
        catch (CultureNotFoundException)
        {
            return new TitleOrder(CultureInfo.InvariantCulture.CompareInfo);
        }
    }

    /// <summary>Only equal titles tie.</summary>
    internal int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right) =>
        _rules is null ? Folding.Compare(left, right) : CompareBy(_rules, left, right);

    private static int CompareBy(CompareInfo rules, ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        // A title has at most 500 characters, so both fit the stack.
        Span<char> leftText = stackalloc char[left.Length];
        Span<char> rightText = stackalloc char[right.Length];
        leftText = leftText[..Encoding.UTF8.GetChars(left, leftText)];
        rightText = rightText[..Encoding.UTF8.GetChars(right, rightText)];

        var order = rules.Compare(leftText, rightText, CompareOptions.NumericOrdering);
        return order != 0 ? order : left.SequenceCompareTo(right);
    }
}
