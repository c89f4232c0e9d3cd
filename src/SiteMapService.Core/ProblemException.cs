using SiteMapService.Core.Documents;

namespace SiteMapService.Core;

/// <summary>A refusal that the caller can act on. The message names the bad value and the remedy.</summary>
public sealed class ProblemException(int status, string code, string detail, IReadOnlyList<Fault>? faults = null)
    : Exception(detail)
{
    /// <summary>The HTTP status that fits.</summary>
    public int Status { get; } = status;

    /// <summary>One of <see cref="ProblemCodes"/>.</summary>
    public string Code { get; } = code;

    public IReadOnlyList<Fault> Faults { get; } = faults ?? [];

    public static ProblemException InvalidOption(string detail) => new(400, ProblemCodes.InvalidOption, detail);

    public static ProblemException InvalidValue(string field, string message) =>
        InvalidValues([new Fault(field, message)]);

    public static ProblemException InvalidValues(IReadOnlyList<Fault> faults) =>
        new(400, ProblemCodes.InvalidValue, string.Join(" ", faults.Select(fault => fault.Message)), faults);

    public static ProblemException SiteNotFound(string site) =>
        new(
            404,
            ProblemCodes.SiteNotFound,
            $"There is no site {Quote.Value(site)}. Check the name, or create it with PUT /api/v1/sites/{{site}}."
        );
}

/// <summary>What is wrong with one field.</summary>
/// <param name="Field">The JSON member, dotted where it is nested: <c>catalog.productUrl</c>.</param>
/// <param name="Message">A sentence that names the value and the remedy.</param>
public sealed record Fault(string Field, string Message);
