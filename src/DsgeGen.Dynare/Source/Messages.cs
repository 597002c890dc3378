namespace DsgeGen.Dynare.Source;

/// <summary>The ids of messages. Those below 100 are the analyzers', for the same mistake in a class.</summary>
internal static class Ids
{
    public const string Undeclared = "DSGE001";
    public const string EquationCount = "DSGE002";
    public const string Timing = "DSGE010";
    public const string Prior = "DSGE031";
    public const string ReadBeforeAssigned = "DSGE041";
    public const string Syntax = "DSGE100";
    public const string Macro = "DSGE101";
    public const string Invalid = "DSGE102";
    public const string Unsupported = "DSGE103";
    public const string NoValue = "DSGE104";
    public const string Limit = "DSGE105";
    public const string Failed = "DSGE106";
    public const string PassedOver = "DSGE107";
    public const string Doubtful = "DSGE110";
    public const string Stale = "DSGE111";
    public const string OtherPoint = "DSGE112";
    public const string Skipped = "DSGE120";
}

/// <summary>The computations that a message bears on.</summary>
[Flags]
internal enum Tasks
{
    None = 0,
    Solve = 1,
    Simulate = 2,
    Foresight = 4,
    Filter = 8,
    Estimate = 16,
    Forecast = 32,
    Likelihood = Filter | Estimate | Forecast,
    All = Solve | Simulate | Foresight | Likelihood,
}

/// <summary>Abandons one statement. The reader records it and goes on to the next.</summary>
internal sealed class SourceError(Place at, string id, string message) : Exception(message)
{
    public Place At => at;

    public string Id => id;
}

/// <summary>Collects everything there is to say about a file, once each however often a macro loop repeats the text.</summary>
internal sealed class Messages
{
    private readonly List<ModMessage> all = [];
    private readonly HashSet<(Place, string)> seen = [];
    private readonly Budget repeats = new(Limits.MacroSteps, "The work spent on repeated errors", "Mend the errors above.");
    private int errors;

    /// <summary>Hears of each message as it is given.</summary>
    public Action<ModMessage>? Listener { get; set; }

    public bool HasErrors => errors > 0;

    /// <summary>How many errors have been reported, repeats included.</summary>
    public int Attempts { get; private set; }

    public void Error(SourceError error) => Error(error.At, error.Id, error.Message);

    public void Error(Place at, string id, string text)
    {
        Attempts++;
        repeats.Spend(Limits.ErrorCost, at);
        if (Add(new ModMessage(ModSeverity.Error, id, text, at)) && ++errors == Limits.Messages)
            throw Limits.Exceeded(at, "The number of errors", Limits.Messages, "Check that this is a Dynare file.");
    }

    public void Stop(LimitExceeded limit)
    {
        Add(new ModMessage(ModSeverity.Error, Ids.Limit, limit.Message, limit.At));
        errors++;
    }

    /// <summary>Takes a message from another collection.</summary>
    public void Repeat(ModMessage message)
    {
        if (Add(message) && message.Severity == ModSeverity.Error) errors++;
    }

    public void Warn(Place at, string text, Tasks tasks = Tasks.All, string id = Ids.Doubtful) =>
        Remark(new ModMessage(ModSeverity.Warning, id, text, at) { Tasks = tasks });

    public void Note(Place at, string text, Tasks tasks = Tasks.All, string id = Ids.Skipped) =>
        Remark(new ModMessage(ModSeverity.Note, id, text, at) { Tasks = tasks });

    /// <summary>
    /// The model is sound, but these tasks would give other numbers than the file asks for, and must refuse it.
    /// Of the cause's id it keeps only that a command was passed over, since carrying that out may lift the obstacle.
    /// </summary>
    public void Obstruct(Place at, Tasks tasks, string text, string? cause = null) => Add(
        new ModMessage(ModSeverity.Warning, cause == Ids.PassedOver ? cause : Ids.Unsupported, text, at)
        {
            Tasks = tasks,
            Obstructs = true,
        });

    /// <summary>Runs one step, and records the error that ends it.</summary>
    public bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (SourceError error)
        {
            Error(error);
            return false;
        }
    }

    public List<ModMessage> InReadingOrder() =>
        [.. all.GroupBy(message => message.File).SelectMany(file => file.OrderBy(message => (message.Line, message.Column)))];

    private void Remark(ModMessage message)
    {
        if (all.Count - errors < Limits.Messages) Add(message);
    }

    private bool Add(ModMessage message)
    {
        if (!seen.Add((message.At, message.Severity == ModSeverity.Error ? message.Id : message.Text))) return false;
        all.Add(message);
        Listener?.Invoke(message);
        return true;
    }
}
