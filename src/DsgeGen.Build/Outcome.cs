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

    public string Message { get; } = OnOneLine(Message);

    /// <summary>A class as a message names it, at a place that tells it from its namesakes.</summary>
    public static string ShortName(string fullName) => fullName.Split('.', '+')[^1].Split('`')[0];

    public static Outcome Parse(string line)
    {
        string[] parts = line.Split('\t', 3);
        return new(parts[0], parts[2], bool.Parse(parts[1]));
    }

    public string ToLine() => $"{Id}\t{Lasts}\t{Message}";

    /// <summary>MSBuild reads a diagnostic from one line. The items of a list, which are indented, stay apart.</summary>
    private static string OnOneLine(string text)
    {
        string[] lines = [.. text.ReplaceLineEndings("\n").Split('\n').Where(line => line.Trim() != "")];
        return string.Concat(lines.Select((line, i) => (i == 0 ? "" : Joint(lines[i - 1], line)) + line.Trim()));

        static string Joint(string before, string after) =>
            before.TrimEnd()[^1] is '.' or ':' or ',' or ';' || before[0] != ' ' ? " " : after[0] == ' ' ? "; " : ". ";
    }
}
