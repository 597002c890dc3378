using System.Globalization;
using DsgeGen.Dynare;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Cli.Loading;

/// <summary>A diagnostic of a class or of a Dynare file.</summary>
/// <param name="File">The path as it was given.</param>
/// <param name="Line">From 1.</param>
/// <param name="Column">From 1.</param>
/// <param name="Severity">"error", "warning" or "note".</param>
/// <param name="Id">Such as DSGE001 or CS0103.</param>
/// <param name="Message">The fact and the remedy.</param>
/// <param name="Text">All of it, as a compiler prints it.</param>
internal sealed record Remark(string File, int Line, int Column, string Severity, string Id, string Message, string Text)
{
    public bool IsError => Severity == "error";

    /// <summary>A pole is a suggestion to the compiler and a warning to check. An estimation names it if it matters.</summary>
    public bool IsOnlyForCheck => Id == "DSGE032" && Severity == "note";

    public Remark AsWarning() => this with
    {
        Severity = "warning",
        Text = Text.Replace($": {Severity} {Id}:", $": warning {Id}:", StringComparison.Ordinal),
    };

    public static Remark Of(ModMessage message) => new(
        message.File, message.Line, message.Column, message.Severity.ToString().ToLowerInvariant(),
        message.Id, FlagSpelling.Of(message.Text), FlagSpelling.Of(message.ToString()));

    public static Remark Of(Diagnostic diagnostic, string path)
    {
        FileLinePositionSpan span = diagnostic.Location.GetMappedLineSpan();
        (string file, int line, int column) =
            (span.Path ?? path, span.StartLinePosition.Line + 1, span.StartLinePosition.Character + 1);
        string severity = diagnostic.Severity switch
        {
            DiagnosticSeverity.Error => "error",
            DiagnosticSeverity.Warning => "warning",
            _ => "note",
        };
        return At(file, line, column, severity, diagnostic.Id, diagnostic.GetMessage(CultureInfo.InvariantCulture));
    }

    /// <summary>The line is 0 for a file as a whole, and the id is empty where no rule is concerned.</summary>
    public static Remark At(string file, int line, int column, string severity, string id, string message)
    {
        // The message may quote the file, and an escape code would drive the terminal.
        message = string.Concat(message.Select(letter => char.IsControl(letter) ? ' ' : letter));
        column = line == 0 ? 0 : Math.Max(column, 1);
        string place = line == 0 ? file : FormattableString.Invariant($"{file}({line},{column})");
        return new(file, line, column, severity, id, message, $"{place}: {$"{severity} {id}".TrimEnd()}: {message}");
    }
}
