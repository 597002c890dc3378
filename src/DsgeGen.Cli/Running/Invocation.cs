using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Running;

/// <summary>One run of a command: its arguments, and the way to standard output and standard error.</summary>
internal sealed class Invocation(ParseResult parsed, TextWriter output, TextWriter error, Terminal terminal) : IDisposable
{
    private readonly ProgressLine progress = new(error, terminal);
    private readonly CancellationTokenSource cancellation = new();
    private readonly HashSet<string> warned = [];
    private PosixSignalRegistration[] signals = [];

    public static Option<bool> Json { get; } = Flags.Switch("--json", "Print one JSON object instead of tables.");

    public ReportRequest Reports => field ??= new(this, parsed);

    public bool WantsJson => Get(Json);

    /// <summary>For a command that prints as it goes.</summary>
    public TextWriter Screen => output;

    public int Width => terminal.Width;

    /// <summary>
    /// Asking for this token turns the first Ctrl-C or termination signal into a request to stop. A second one kills.
    /// </summary>
    public CancellationToken Cancellation
    {
        get
        {
            if (signals.Length == 0) signals = [Register(PosixSignal.SIGINT), Register(PosixSignal.SIGTERM)];
            return cancellation.Token;
        }
    }

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    /// <summary>Whether the user wrote the option, as against its default applying.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>An option's value as the user wrote it.</summary>
    public string Text(Option option) => string.Join(' ', parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? []);

    /// <summary>Writes a line to standard error.</summary>
    public void Note(string line)
    {
        progress.WriteAbove(FlagSpelling.Of(line));
        lock (Reports.Notes) Reports.Notes.Add(line);
    }

    /// <summary>Writes each warning to standard error, once.</summary>
    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (string warning in warnings.Where(warned.Add)) Note($"warning: {warning}");
    }

    /// <summary>Shows the reports of long work on standard error, a few times a second at most. Any thread may report.</summary>
    public IProgress<T> Progress<T>(Func<T, string> describe) => progress.For(describe);

    /// <summary>Refuses options that would otherwise be ignored.</summary>
    public void RefuseUnless(bool applies, string needed, params Option[] options)
    {
        if (!applies && options.FirstOrDefault(Has) is { } idle)
            throw new InputException($"{idle.Name} applies only with {needed}.");
    }

    /// <summary>Prints a result and its warnings, and gives it to the report. Call it once, when nothing can fail.</summary>
    /// <param name="result">The result.</param>
    /// <param name="show">Fills the page, if that is to hold more than the result. It runs only if a report is wanted.</param>
    public void Print(IResult result, Action<Page>? show = null)
    {
        ResultDescription description = result.Describe();
        Warn(description.Warnings);
        Reports.Add(show ?? (page => page.Add(result)));
        Print(description.ToJsonObject, () => FlagSpelling.Of(description.ToText(terminal.Width)));
    }

    /// <summary>Prints what is no result of the library, such as diagnostics.</summary>
    public void Print(Func<JsonObject> json, Func<string> text)
    {
        progress.Clear();
        output.Write(WantsJson ? FlagSpelling.In(json()).ToJsonString() + Environment.NewLine : text());
    }

    public void Dispose()
    {
        progress.Clear();
        foreach (PosixSignalRegistration signal in signals) signal.Dispose();
        cancellation.Dispose();
    }

    private PosixSignalRegistration Register(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = !cancellation.IsCancellationRequested;
        cancellation.Cancel();
    });
}
