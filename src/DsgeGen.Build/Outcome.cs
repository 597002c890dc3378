namespace DsgeGen.Build;

/// <summary>What came of one class. The solver's own ids are those of <c>ModelFinding</c>.</summary>
/// <param name="Id">Empty if there is nothing to report.</param>
/// <param name="Message">The cause and the remedy.</param>
/// <param name="Lasts">False if the cause may lie outside the files that we watch, so that the next build tries again.</param>
internal sealed record Outcome(string Id, string Message, bool Lasts = true)
{
    public const string NotSolved = "DSGE054";
    public const string OutOfTime = "DSGE080";
    public const string ProcessEnded = "DSGE081";
    public const string LeftToCaller = "DSGE082";
    public const string CannotRun = "DSGE083";

    public const string OptOut = "[DsgeModel(SolveOnBuild = false)]";

    public static readonly Outcome Fine = new("", "");

    /// <summary>MSBuild reads a diagnostic from one line.</summary>
    public string Message { get; } = string.Join(' ', Message.ReplaceLineEndings("\n")
        .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    public static Outcome Parse(string line)
    {
        string[] parts = line.Split('\t', 3);
        return new(parts[0], parts[2], bool.Parse(parts[1]));
    }

    public string ToLine() => $"{Id}\t{Lasts}\t{Message}";
}
