using System.Buffers;
using System.Text;

namespace SiteMapService.Core;

/// <summary>Checks single fields and collects what is wrong, so that all of it is reported together.</summary>
public sealed class FaultList
{
    private List<Fault>? _faults;

    public IReadOnlyList<Fault> Faults => (IReadOnlyList<Fault>?)_faults ?? [];

    public void Add(string field, string message) => (_faults ??= []).Add(new Fault(field, message));

    public void Required(string field, string? value, int longest)
    {
        if (string.IsNullOrWhiteSpace(value))
        {
            Add(field, $"{field} is missing or blank. Give it a value.");
        }

        Text(field, value, longest);
    }

    public void Text(string field, string? value, int longest)
    {
        if (value is null)
        {
            return;
        }

        // Counting characters takes time, and there are never more of them than of UTF-16 units.
        var length = value.Length > longest ? value.EnumerateRunes().Count() : value.Length;
        if (length > longest)
        {
            Add(field, $"{field} {Quote.Value(value)} has {length} characters; the limit is {longest}. Shorten it.");
        }
        else if (!IsStorable(value))
        {
            Add(field, $"{field} {Quote.Value(value)} holds a NUL character or half of a surrogate pair. Remove it.");
        }
    }

    /// <summary>Something that names a row in a route.</summary>
    public void Id(string field, string? value)
    {
        Text(field, value, Limits.IdLength);
        if (value is "" or "." or "..")
        {
            Add(field, $"{field} {Quote.Value(value)} cannot be a segment of a URL. Choose another.");
        }
    }

    public void List(string field, IReadOnlyList<string?>? values)
    {
        if (values?.Count > Limits.ListLength)
        {
            Add(field, $"{field} has {values.Count} values; the limit is {Limits.ListLength}. Remove some.");
            return;
        }

        foreach (var value in values ?? [])
        {
            if (string.IsNullOrWhiteSpace(value))
            {
                Add(field, $"{field} holds a blank value. Remove it.");
            }

            Text(field, value, Limits.NameLength);
        }
    }

    public void Range(string field, int? value, int least, int most)
    {
        if (value < least || value > most)
        {
            Add(field, $"{field} is {value}. Use a number from {least} to {most}.");
        }
    }

    public void ThrowIfAny()
    {
        if (_faults is not null)
        {
            throw ProblemException.InvalidValues(_faults);
        }
    }

    /// <summary>Whether PostgreSQL can hold the text.</summary>
    public static bool IsStorable(ReadOnlySpan<char> text)
    {
        if (text.Contains('\0'))
        {
            return false;
        }

        var surrogate = text.IndexOfAnyInRange('\ud800', '\udfff');
        while (surrogate >= 0)
        {
            if (Rune.DecodeFromUtf16(text[surrogate..], out _, out var used) != OperationStatus.Done)
            {
                return false;
            }

            text = text[(surrogate + used)..];
            surrogate = text.IndexOfAnyInRange('\ud800', '\udfff');
        }

        return true;
    }
}
