using Microsoft.Extensions.Primitives;
using SiteMapService.Core;

namespace SiteMapService.Http;

/// <summary>The headers by which a write guards against lost updates.</summary>
internal static class Preconditions
{
    /// <param name="ifMatch">The header If-Match.</param>
    /// <param name="ifNoneMatch">The header If-None-Match.</param>
    /// <param name="id">Of the item that is written.</param>
    /// <param name="tag">Of that item as it is stored; null if there is none.</param>
    public static void Require(StringValues ifMatch, StringValues ifNoneMatch, string? id, string? tag)
    {
        if (ifMatch.Count > 0 && (tag is null || !EntityTags.Contain(ifMatch, tag)))
        {
            var fate = tag is null ? "been deleted" : "changed";
            throw Failed(
                $"If-Match is {Quote.Value(ifMatch)}, but the item has {fate} since. "
                    + "Read it again, and repeat your change on what is there now."
            );
        }

        if (tag is not null && EntityTags.Contain(ifNoneMatch, tag))
        {
            throw Failed(
                $"{Quote.Value(id)} exists already, and If-None-Match forbids replacing it. Choose another id."
            );
        }
    }

    private static ProblemException Failed(string detail) => new(412, ProblemCodes.PreconditionFailed, detail);
}
