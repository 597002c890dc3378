using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>How a file stands at its first command of each kind. Most files need one rehearsal for all.</summary>
/// <param name="file">The file.</param>
/// <param name="purpose">A kind that it does not need is reached without the MATLAB code after the first command.</param>
internal sealed class Rehearsals(ParsedFile file, ModPurpose? purpose)
{
    private readonly List<Statement> statements = CalledCommands.Marked(file.Syntax.Statements);
    private readonly HashSet<string> anyCommand = new(Keywords.Computing) { CalledCommands.Name };
    private readonly List<Rehearsal> done = [];
    private List<Statement>? upToListing;

    /// <summary>At the first computing command, or at the end.</summary>
    public Rehearsal First => Rehearse(anyCommand, statements);

    public Rehearsal? Stochastic => At(Purposes.Linear, "stoch_simul");

    public Rehearsal? Filtering => At(Tasks.Likelihood, "estimation", "calib_smoother");

    public Rehearsal? Estimating => At(Tasks.Likelihood, "estimation");

    /// <summary>At the forecast, which is that of the estimation if that has one.</summary>
    public Rehearsal? Forecasting => Estimating is { } run && run.Number("forecast") > 0 ? run : At(Tasks.Forecast, "forecast");

    public Rehearsal? Foresight =>
        At(Tasks.Foresight, "perfect_foresight_solver", "simul") ?? At(Tasks.Foresight, "perfect_foresight_setup");

    /// <summary>Where all that is estimated has been listed. A file may simulate first, and list it without estimating.</summary>
    public Rehearsal Listing
    {
        get
        {
            if (Estimating is { } run) return run;
            var last = statements.FindLast(statement => statement is EstimationBlock or TrendsBlock);
            if (last is null || First.Stop is null || First.Reached.Contains(last.Head!)) return First;
            var way = WayTo(Tasks.Likelihood);
            return Rehearse([], upToListing ??= way[..(way.FindIndex(one => ReferenceEquals(one, last)) + 1)]);
        }
    }

    /// <summary>
    /// The file without the MATLAB code after its first computing command, which may be long and is seldom needed.
    /// </summary>
    private List<Statement> Skimmed => field ??=
        statements.FindIndex(one => ReferenceEquals(one, First.Stop)) is >= 0 and var stop
            && statements.FindLastIndex(IsMatlab) > stop
            ? [.. statements.Where((one, i) => i < stop || !IsMatlab(one))]
            : statements;

    /// <summary>
    /// Where the numbers are taken for a purpose. What follows an estimation is at its estimates, so it ends there.
    /// </summary>
    public Rehearsal For(ModPurpose? use) => use switch
    {
        ModPurpose.Estimate or ModPurpose.StoredRun => Estimating ?? At(Tasks.Likelihood, "identification") ?? Filtering,
        ModPurpose.Filter => Filtering,
        ModPurpose.Forecast => At(Tasks.Forecast, "estimation", "forecast", "conditional_forecast") ?? Filtering,
        ModPurpose.Foresight => Foresight,
        _ => null,
    } ?? First;

    /// <summary>The first such command in the text, whether it is reached or not.</summary>
    public Command? Written(string name) => statements.Find(statement => statement.Head?.Name == name)?.Head;

    /// <summary>The first MATLAB statement that a rehearsal has left out on its way, if any.</summary>
    public Statement? LeftOutBy(Rehearsal run) => run.Statements != Skimmed || Skimmed == statements ? null
        : statements.SkipWhile(one => !ReferenceEquals(one, First.Stop)).TakeWhile(one => !ReferenceEquals(one, run.Stop))
            .FirstOrDefault(IsMatlab);

    /// <summary>
    /// Repeats, with the commands on the way carried out, those in which a number for the purpose depends on one.
    /// </summary>
    public bool Recompute()
    {
        var (main, task, any) = (For(purpose), Purposes.TaskOf(purpose), false);
        var others = (task & Tasks.Likelihood) == 0 ? [] : new[] { Filtering, Listing, Forecasting };
        for (int i = 0; i < done.Count; i++)
        {
            var run = done[i];
            if (run.Computes || (run != main && !others.Contains(run)) || !run.Misses(task)) continue;
            (done[i], any) = (new Rehearsal(file, run.Statements, run.Stops, computes: true), true);
        }
        return any;
    }

    private static bool IsMatlab(Statement statement) => statement is MatlabStatement or MatlabKeyword;

    private List<Statement> WayTo(Tasks tasks) => Purposes.Needs(purpose, tasks) ? statements : Skimmed;

    /// <summary>Null if the run comes to none of these.</summary>
    private Rehearsal? At(Tasks tasks, params string[] commands)
    {
        HashSet<string> stops = [.. Array.FindAll(commands, name => Written(name) is not null)];
        if (stops.Count == 0) return null;
        if (First.Stop is null || stops.Contains(First.Stop.Name))
        {
            if (!First.Reached.Exists(head => stops.Contains(head.Name))) return First.Stop is null ? null : First;
        }
        var run = Rehearse(stops, WayTo(tasks));
        // Without a purpose, code that cannot be followed does not take away what the file declares after it.
        if (run is { Stop: null, Messages.HasErrors: true } && Purposes.TaskOf(purpose) == Tasks.None)
            run = Rehearse(stops, Skimmed);
        return run.Stop is not null || run.Messages.HasErrors ? run : null;
    }

    private Rehearsal Rehearse(HashSet<string> stops, List<Statement> way)
    {
        foreach (var run in done)
        {
            if (run.Statements != way) continue;
            bool endsAlike = run.Stop is null || stops.Contains(run.Stop.Name);
            if (run.Stops.SetEquals(stops) || (endsAlike && !run.Reached.Exists(head => stops.Contains(head.Name)))) return run;
        }
        done.Add(new Rehearsal(file, way, stops, computes: false));
        return done[^1];
    }
}
