namespace SiteMapService.Core;

/// <summary>Every <c>code</c> that a problem reply can carry. Callers rely on them: add, never change.</summary>
public static class ProblemCodes
{
    public const string InvalidJson = "invalid-json";
    public const string InvalidOption = "invalid-option";
    public const string InvalidValue = "invalid-value";
    public const string InvalidRequest = "invalid-request";
    public const string InvalidFile = "invalid-file";
    public const string TooLarge = "too-large";
    public const string TooDeep = "too-deep";
    public const string Unauthorized = "unauthorized";
    public const string Forbidden = "forbidden";
    public const string NoMatch = "no-match";
    public const string SiteNotFound = "site-not-found";
    public const string NotFound = "not-found";
    public const string MethodNotAllowed = "method-not-allowed";
    public const string AlreadyExists = "already-exists";
    public const string Cycle = "cycle";
    public const string HasChildren = "has-children";
    public const string WouldLiftRestriction = "would-lift-restriction";
    public const string Conflict = "conflict";
    public const string LinkedToSource = "linked-to-source";
    public const string BaseUrlMissing = "base-url-missing";
    public const string PreconditionFailed = "precondition-failed";
    public const string TooManyRequests = "too-many-requests";
    public const string SiteBusy = "site-busy";
    public const string VersionNotReached = "version-not-reached";
    public const string VersionPruned = "version-pruned";
    public const string DatabaseUnavailable = "database-unavailable";
    public const string IdentityProviderUnavailable = "identity-provider-unavailable";
    public const string InternalError = "internal-error";
}
