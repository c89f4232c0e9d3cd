namespace SiteMapService.Formats.WordPress;

internal static class PostTree
{
    /// <summary>Each post with its parent, in the order that WordPress shows them.</summary>
    /// <param name="parentIdOf">A post whose parent is not among the posts stands at the top.</param>
    public static IEnumerable<(Post Post, Post? Parent)> InOrder(
        IEnumerable<Post> posts,
        Func<Post, string?> parentIdOf
    )
    {
        var byId = posts.ToDictionary(WxrSite.IdOf);
        var sorted = byId
            .Values.OrderBy(post => post.Order)
            .ThenBy(post => post.Title, StringComparer.OrdinalIgnoreCase);
        return sorted.Select(post => (post, ParentOf(post)));

        // A published post can be reached below one that is not, while a role here would hide the whole branch.
        Post? ParentOf(Post post)
        {
            var parent = byId.GetValueOrDefault(parentIdOf(post) ?? "");
            for (var level = 0; level < Core.Limits.Depth && post.State is null && parent?.State is not null; level++)
            {
                parent = byId.GetValueOrDefault(parentIdOf(parent) ?? "");
            }

            return ReferenceEquals(parent, post) ? null : parent;
        }
    }
}
