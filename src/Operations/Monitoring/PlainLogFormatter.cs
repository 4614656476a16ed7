using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace MemoPipeline.Operations.Monitoring;

/// <summary>Log lines for a person: the time, how grave it is, and the message.</summary>
internal sealed class PlainLogFormatter() : ConsoleFormatter(Format)
{
    public const string Format = "plain";

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var level = logEntry.LogLevel > LogLevel.Information ? $"{logEntry.LogLevel}: " : "";
        var message = $"{logEntry.Formatter(logEntry.State, logEntry.Exception)} {logEntry.Exception}".Trim();
        textWriter.WriteLine(
            $"{TimeProvider.System.GetLocalNow():HH:mm:ss} {level}{string.Concat(message.Select(c => char.IsControl(c) ? ' ' : c))}"
        );
    }
}
