namespace SiteMapService.Postgres;

/// <summary>Something that stops the program from starting, with a message for the operator.</summary>
public sealed class SetupException(string message, Exception? cause = null) : Exception(message, cause);
