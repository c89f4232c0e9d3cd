using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Tokens;
using SiteMapService.Core;
using SiteMapService.Http;

namespace SiteMapService.Access;

/// <summary>Checks a bearer token, and tells a bad token from bad settings and from a provider that is down.</summary>
internal sealed partial class TokenChecker
{
    private static readonly TimeSpan LongestWaitForProvider = TimeSpan.FromSeconds(5);

    private readonly JwtBearerOptions? _options;
    private readonly Throttles _throttles;
    private readonly ILogger _log;
    private volatile bool _hasWarned;

    public TokenChecker(
        IConfiguration configuration,
        IOptionsMonitor<JwtBearerOptions> options,
        Throttles throttles,
        ILogger<TokenChecker> log
    )
    {
        _throttles = throttles;
        _log = log;
        SettingFaults = BearerTokens.FaultsOf(configuration, options);
        if (SettingFaults.Count == 0)
        {
            _options = options.Get(JwtBearerDefaults.AuthenticationScheme);
        }
    }

    /// <summary>Why no token can be accepted. The service runs all the same, as other reads are not affected.</summary>
    public IReadOnlyList<string> SettingFaults { get; }

    public async Task<ClaimsPrincipal> RequireUserAsync(HttpContext context)
    {
        if (_options is null)
        {
            throw new ProblemException(401, ProblemCodes.Unauthorized, string.Join(' ', SettingFaults));
        }

        var isProviderDown = !await HasKeysOfProviderAsync(_options, context.RequestAborted);
        var hasOwnKeys = _options.TokenValidationParameters.IssuerSigningKeys?.Any() == true;
        if (isProviderDown && !hasOwnKeys)
        {
            throw ProviderDown();
        }

        var result = await context.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme);
        if (result.Principal is { } user)
        {
            return user;
        }

        // Expiry is an everyday event, and its 401 is what makes a client fetch a new token.
        if (result.Failure is SecurityTokenExpiredException)
        {
            throw new ProblemException(401, ProblemCodes.Unauthorized, "The bearer token has expired. Get a new one.");
        }

        if (isProviderDown)
        {
            throw ProviderDown();
        }

        throw _throttles.FailedLogin(
            context,
            "The bearer token is not valid here. "
                + "Check its issuer, audience and signature against Authentication__Schemes__Bearer."
        );
    }

    private static ProblemException ProviderDown() =>
        new(
            503,
            ProblemCodes.IdentityProviderUnavailable,
            "The identity provider does not answer, so the token cannot be checked. Try again in a moment."
        );

    /// <summary>
    /// The framework would report keys that it could not fetch as a bad signature. Once fetched, they are kept.
    /// </summary>
    /// <returns>Also true if there is no provider.</returns>
    private async Task<bool> HasKeysOfProviderAsync(JwtBearerOptions options, CancellationToken aborted)
    {
        if (options.ConfigurationManager is not { } provider)
        {
            return true;
        }

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        patience.CancelAfter(LongestWaitForProvider);
        try
        {
            await provider.GetConfigurationAsync(patience.Token).WaitAsync(patience.Token);
            return true;
        }
        catch (Exception error) when (!aborted.IsCancellationRequested)
        {
            if (!_hasWarned)
            {
                _hasWarned = true;
                LogProviderDown(options.MetadataAddress, error.GetBaseException().Message);
            }

            return false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The identity provider at {Address} does not answer. {Reason}")]
    private partial void LogProviderDown(string address, string reason);
}
