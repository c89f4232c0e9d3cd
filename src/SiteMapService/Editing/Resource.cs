using System.Security.Cryptography;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;
using SiteMapService.Http;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Editing;

/// <summary>What POST, PUT, PATCH and DELETE mean on one collection.</summary>
internal class Resource<T>(Store<T> store, string noun, string idField)
    where T : class
{
    public Store<T> Store { get; } = store;

    /// <summary>One of them, in a sentence.</summary>
    public string Noun { get; } = noun;

    /// <summary><c>key</c> or <c>id</c>.</summary>
    public string IdField { get; } = idField;

    public async Task<T> GetAsync(SiteMapDbContext db, string site, string id, CancellationToken cancellation) =>
        await FindAsync(db, site, id, cancellation) ?? throw NotFound(id);

    public async Task<Outcome> ApplyAsync(SiteWrite write, Operation operation)
    {
        if (operation.Id is not { } id)
        {
            operation.Check<T>(null);
            return await CreateAsync(write, JsonBody.ToDocument<T>(operation.Body));
        }

        var stored = await FindAsync(write, id);
        var cascade = operation.Check(stored);
        if (stored is null && operation.Method != "PUT")
        {
            throw NotFound(id);
        }

        if (operation.Method == "DELETE")
        {
            await Store.DeleteAsync(write, id, cascade);
            return new Outcome(StatusCodes.Status204NoContent, PathOf(id));
        }

        var document = operation.Method == "PATCH" ? Patch(stored!, operation) : JsonBody.ToDocument<T>(operation.Body);
        if (Store.IdOf(document) is { } given && given != id)
        {
            throw ProblemException.InvalidValue(
                IdField,
                $"{IdField} is {Quote.Value(given)} in the body and {Quote.Value(id)} in the path. "
                    + "It cannot be changed; leave it out of the body."
            );
        }

        return Saved(await Store.SaveAsync(write, Store.WithId(document, id), stored), isNew: stored is null);
    }

    protected static string RandomId() => RandomNumberGenerator.GetHexString(12, lowercase: true);

    protected virtual T Patch(T stored, Operation operation) => JsonBody.ToDocument(operation.Body, stored);

    /// <summary>The id of a new item that was posted without one.</summary>
    protected virtual Task<string> MakeIdAsync(SiteWrite write, T document) =>
        throw ProblemException.InvalidValue(
            IdField,
            $"{IdField} is missing. Give the {Noun} the id that it has in your own system."
        );

    protected Outcome Saved(T document, bool isNew) =>
        new(
            isNew ? StatusCodes.Status201Created : StatusCodes.Status200OK,
            PathOf(Store.IdOf(document)!),
            ApiJson.ToBytes(document)
        );

    protected async Task<T?> FindAsync(SiteMapDbContext db, string site, string id, CancellationToken cancellation) =>
        FaultList.IsStorable(id) ? await Store.FindAsync(db, site, id, cancellation) : null;

    protected async Task<T?> FindAsync(SiteWrite write, string id) =>
        FaultList.IsStorable(id) ? await Store.FindAsync(write, id) : null;

    protected ProblemException NotFound(string id) =>
        new(
            404,
            ProblemCodes.NotFound,
            $"There is no {Noun} {Quote.Value(id)} in this site. "
                + "Check its spelling and letter case, or create it with PUT."
        );

    private async Task<Outcome> CreateAsync(SiteWrite write, T document)
    {
        var id = Store.IdOf(document) ?? await MakeIdAsync(write, document);
        return await FindAsync(write, id) is null
            ? Saved(await Store.SaveAsync(write, Store.WithId(document, id), null), isNew: true)
            : throw new ProblemException(
                409,
                ProblemCodes.AlreadyExists,
                $"The {Noun} {Quote.Value(id)} exists already. Choose another {IdField}, or replace it with PUT.",
                [new Fault(IdField, $"{Quote.Value(id)} is taken.")]
            );
    }

    private string PathOf(string id) => $"/{Store.Name}/{Uri.EscapeDataString(id)}";
}

/// <summary>Where a node goes.</summary>
/// <param name="ParentKey">The new parent. Alone, it puts the node last.</param>
/// <param name="Before">The key of the sibling to go before.</param>
/// <param name="After">The key of the sibling to go after.</param>
internal sealed record Move(string? ParentKey, string? Before, string? After);

internal sealed class NodeResource() : Resource<NodeDocument>(new NodeStore(), "node", "key")
{
    public async Task<Outcome> MoveAsync(SiteWrite write, Operation operation)
    {
        var node = await GetAsync(write.Db, write.Site, operation.Id!, write.Cancellation);
        operation.Check(node);
        var move = JsonBody.ToDocument<Move>(operation.Body);
        return Saved(
            await ((NodeStore)Store).MoveAsync(write, node, move.ParentKey, move.Before, move.After),
            isNew: false
        );
    }

    /// <summary>A position means nothing below another parent, so the node goes last there unless the patch gives one.</summary>
    protected override NodeDocument Patch(NodeDocument stored, Operation operation)
    {
        var node = base.Patch(stored, operation);
        var givesPosition = operation.Body.TryGetProperty("position", out _);
        if (node.ParentKey == stored.ParentKey || givesPosition)
        {
            return node;
        }

        return node with
        {
            Position = null,
        };
    }

    protected override async Task<string> MakeIdAsync(SiteWrite write, NodeDocument document)
    {
        var slug = Slug.From(document.Title ?? "");
        var isFree =
            slug is { Length: > 0 and <= 64 } and not ItemKeys.Uncategorized && await FindAsync(write, slug) is null;
        return isFree ? slug : RandomId();
    }
}

internal sealed class RedirectResource() : Resource<RedirectDocument>(new RedirectStore(), "redirect", "id")
{
    protected override Task<string> MakeIdAsync(SiteWrite write, RedirectDocument document) =>
        Task.FromResult(RandomId());
}

internal static class Resources
{
    public static readonly NodeResource Nodes = new();
    public static readonly Resource<CategoryDocument> Categories = new(new CategoryStore(), "category", "id");
    public static readonly Resource<ProductDocument> Products = new(new ProductStore(), "product", "id");
    public static readonly RedirectResource Redirects = new();
}
