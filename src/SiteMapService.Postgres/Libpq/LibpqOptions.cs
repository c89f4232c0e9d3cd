using Npgsql;

namespace SiteMapService.Postgres.Libpq;

/// <summary>Turns libpq's options into Npgsql's. Any that is neither known nor plainly harmless is refused.</summary>
internal static class LibpqOptions
{
    /// <summary>They tune libpq, or are hints of hosting services for other drivers. None bears on security.</summary>
    private static readonly HashSet<string> Harmless =
    [
        "keepalives_count",
        "tcp_user_timeout",
        "sslcompression",
        "fallback_application_name",
        "pgbouncer",
        "connection_limit",
        "pool_timeout",
        "statement_cache_size",
        "schema",
        "supa",
        "uselibpqcompat",
    ];

    /// <summary>Any other option has the same name in Npgsql, with spaces for its underscores.</summary>
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["connect_timeout"] = "Timeout",
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["gssencmode"] = "GSS Encryption Mode",
        ["krbsrvname"] = "Kerberos Service Name",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["sslnegotiation"] = "SSL Negotiation",
        ["sslrootcert"] = "Root Certificate",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    private static readonly Dictionary<string, string> AuthMethods = new()
    {
        ["password"] = "Password",
        ["md5"] = "MD5",
        ["gss"] = "GSS",
        ["sspi"] = "SSPI",
        ["scram-sha-256"] = "ScramSHA256",
        ["none"] = "None",
    };

    public static NpgsqlConnectionStringBuilder ToNpgsql(Dictionary<string, string> given)
    {
        var options = given.Where(option => option.Value != "").ToDictionary(StringComparer.OrdinalIgnoreCase);
        var settings = new NpgsqlConnectionStringBuilder();
        TakeHosts(options, settings);
        AdjustTls(options);
        AdjustKeepalives(options);
        foreach (var (name, value) in options.Where(option => !Harmless.Contains(option.Key)))
        {
            Set(settings, name.ToLowerInvariant(), value);
        }

        if (string.IsNullOrEmpty(settings.Host))
        {
            throw new SetupException("It names no host. For a socket, give its folder as the option host.");
        }

        return settings;
    }

    /// <summary>What Npgsql throws for a keyword or value that it does not take.</summary>
    public static bool IsRefusal(Exception error) =>
        error is ArgumentException or FormatException or KeyNotFoundException or OverflowException;

    private static void Set(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        var keyword = Keywords.GetValueOrDefault(name) ?? name.Replace('_', ' ');
        if (!settings.ContainsKey(keyword))
        {
            // With a character out of place, the name could be the rest of a password.
            var shown = name.All(letter => char.IsAsciiLetter(letter) || letter == '_') ? $" {name}" : "";
            throw new SetupException($"Its option{shown} is not supported, and might bear on security.");
        }

        try
        {
            settings[keyword] = name switch
            {
                "sslmode" => value.Replace("-", "", StringComparison.Ordinal),
                "require_auth" => AuthMethods.Aggregate(value, (list, method) =>
                    list.Replace(method.Key, method.Value)
                ),
                "load_balance_hosts" => value is "random" or "true",
                _ => value,
            };
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw new SetupException($"Its option {name} has a value that is not supported.");
        }
    }

    private static void TakeHosts(Dictionary<string, string> options, NpgsqlConnectionStringBuilder settings)
    {
        // Beside a host, hostaddr stays and is refused: Npgsql cannot check one name and connect to another.
        if (!options.Remove("host", out var hostList) && !options.Remove("hostaddr", out hostList))
        {
            return;
        }

        var hosts = hostList.Split(',', StringSplitOptions.TrimEntries);
        if (hosts.Length == 1)
        {
            settings.Host = hosts[0];
            return;
        }

        options.Remove("port", out var portList);
        var ports = (portList ?? "").Split(',', StringSplitOptions.TrimEntries);
        if (ports.Length == 1)
        {
            ports = [.. Enumerable.Repeat(ports[0], hosts.Length)];
        }

        if (ports.Length != hosts.Length || !ports.All(port => port == "" || ushort.TryParse(port, out _)))
        {
            throw new SetupException("Its ports do not fit its hosts. Give one port for all, or one for each.");
        }

        settings.Host = string.Join(',', hosts.Zip(ports, HostAndPort));
    }

    private static string HostAndPort(string host, string port)
    {
        var isIPv6 = host.Count(letter => letter == ':') > 1 && !host.StartsWith('[');
        var name = isIPv6 ? $"[{host}]" : host;
        return port == "" ? name : $"{name}:{port}";
    }

    private static void AdjustTls(Dictionary<string, string> options)
    {
        // JDBC's way to ask for TLS, which libpq takes too.
        if (options.GetValueOrDefault("ssl") == "true")
        {
            options.Remove("ssl");
            options.TryAdd("sslmode", "require");
        }

        var mode = options.GetValueOrDefault("sslmode")?.ToLowerInvariant();
        var roots = options.GetValueOrDefault("sslrootcert");
        if (roots == "system")
        {
            if (mode is not (null or "verify-full"))
            {
                throw new SetupException("With sslrootcert=system, its sslmode must be verify-full.");
            }

            // Without a file, Npgsql trusts the system's authorities.
            options.Remove("sslrootcert");
            options["sslmode"] = "verify-full";
        }
        else if (roots is not null && mode == "require")
        {
            // libpq checks the certificate then, while Npgsql would take any.
            options["sslmode"] = "verify-ca";
        }
    }

    private static void AdjustKeepalives(Dictionary<string, string> options)
    {
        options.Remove("keepalives", out var wanted);
        if (wanted == "0")
        {
            options.Remove("keepalives_idle");
        }
        else if (wanted is not null)
        {
            options["tcp_keepalive"] = "true";
        }

        // Npgsql refuses to connect with an interval alone.
        if (options.GetValueOrDefault("keepalives_idle") is null or "0")
        {
            options.Remove("keepalives_interval");
        }
    }
}
