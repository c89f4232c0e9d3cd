using System.Globalization;
using System.Text.RegularExpressions;
using SiteMapService.Core;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Libpq;

namespace SiteMapService.Configuration;

/// <summary>Reads settings, collects every fault, and notices settings that nothing asked for.</summary>
internal sealed class SettingsReader(IConfiguration configuration)
{
    private readonly List<string> _known = [];
    private readonly List<string> _faults = [];

    public string? Text(string name, Regex? form = null, string? remedy = null, bool isSecret = false)
    {
        _known.Add(name);
        var value = configuration["SiteMap:" + name]?.Trim();
        if (string.IsNullOrEmpty(value))
        {
            return null;
        }

        if (form is not null && !form.IsMatch(value))
        {
            var shown = isSecret ? "not valid" : Quote.Value(value);
            _faults.Add($"SiteMap__{name} is {shown}. Use {remedy}.");
        }

        return value;
    }

    public int Number(string name, int standard, int least = 1, int most = int.MaxValue)
    {
        if (Text(name) is not { } text)
        {
            return standard;
        }

        if (!int.TryParse(text, CultureInfo.InvariantCulture, out var number) || number < least || number > most)
        {
            _faults.Add($"SiteMap__{name} is {Quote.Value(text)}. Use a whole number from {least} to {most}.");
        }

        return number;
    }

    public HostList Hosts(string name)
    {
        var text = Text(name) ?? "";
        if (HostList.Parse(text) is { } hosts)
        {
            return hosts;
        }

        _faults.Add(
            $"SiteMap__{name} is {Quote.Value(text)}. "
                + "Use hosts such as hooks.example,10.0.0.7:8080, without a scheme, path or wildcard."
        );
        return new HostList();
    }

    public string? Connection(string name)
    {
        var value = configuration.GetConnectionString(name);
        if (string.IsNullOrEmpty(value))
        {
            return null;
        }

        try
        {
            return ConnectionStrings.Normalize(value);
        }
        catch (SetupException error)
        {
            _faults.Add(
                $"ConnectionStrings__{name} cannot be read. {error.Message} "
                    + "Use the form Host=db;Database=app;Username=app;Password=… or postgresql://app:…@db/app."
            );
            return null;
        }
    }

    /// <exception cref="SetupException">With all the faults, a line each.</exception>
    public void Finish()
    {
        var given = configuration.GetSection("SiteMap").GetChildren().Select(child => child.Key);
        foreach (var unknown in given.Except(_known, StringComparer.OrdinalIgnoreCase))
        {
            _faults.Add($"SiteMap__{unknown} is no setting. These are: {string.Join(", ", _known)}.");
        }

        if (_faults.Count > 0)
        {
            throw new SetupException(string.Join(Environment.NewLine, _faults));
        }
    }
}
