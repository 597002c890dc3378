using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Running;

/// <summary>One run of a command: its arguments, and the way to standard output and standard error.</summary>
internal sealed class Invocation(ParseResult parsed, TextWriter output, TextWriter error, Terminal terminal) : IDisposable
{
    /// <summary>The characters that are gathered for one write, since the console flushes after each.</summary>
    private const int WrittenTogether = 1 << 14;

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

    /// <summary>For memory that runs out although the work was let through. It names only options that were given.</summary>
    public string OutOfMemory()
    {
        string[] sizes = ["--periods", "--simulate", "--lags", "--draws", "--starts", "--threads", "--order"];
        string[] given = [.. parsed.CommandResult.Command.Options.Where(Has).Select(option => option.Name).Intersect(sizes)];
        string remedy = given is [] ? "Use a smaller model or fewer data" : $"Lower {DsgeGen.Text.Names.List(given, "or")}";
        double gigabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e9;
        return FormattableString.Invariant($"The memory ran out: this process may use {gigabytes:0.##} GB. {remedy}, ")
            + (Reports.IsWanted ? "leave out --report and --export, " : "") + "or run it with more memory.";
    }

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
        Print(description.WriteJson, description.ToLines(terminal.Width));
    }

    /// <summary>Prints piece by piece, since the text of a long result takes many times the memory of its numbers.</summary>
    public void Print(Action<TextWriter, Func<string, string>> writeJson, IEnumerable<string> lines)
    {
        progress.Clear();
        if (WantsJson) writeJson(output, FlagSpelling.Of);
        var text = new StringBuilder();
        foreach (string line in WantsJson ? [""] : lines)
        {
            if (text.Append(line).Append('\n').Length < WrittenTogether) continue;
            output.Write(FlagSpelling.Of(text.ToString()));
            text.Clear();
        }

        output.Write(FlagSpelling.Of(text.ToString()));
    }

    /// <summary>Prints what is no result of the library, such as diagnostics.</summary>
    public void Print(Func<JsonObject> json, Func<string> text)
    {
        progress.Clear();
        output.Write(WantsJson ? FlagSpelling.In(json()).ToJsonString() + "\n" : text());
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
