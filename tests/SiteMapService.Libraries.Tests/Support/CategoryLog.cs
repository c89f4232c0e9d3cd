using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace SiteMapService.Libraries.Tests;

/// <summary>Notes the category of each message that is logged.</summary>
public sealed class CategoryLog : ILoggerProvider
{
    public ConcurrentQueue<string> Categories { get; } = new();

    public ILogger CreateLogger(string categoryName) => new Logger(categoryName, Categories);

    public void Dispose() { }

    private sealed class Logger(string category, ConcurrentQueue<string> categories) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => categories.Enqueue(category);
    }
}
