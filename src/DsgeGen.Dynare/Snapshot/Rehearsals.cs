using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>How a file stands at its first command of each kind. Most files need one rehearsal for all.</summary>
internal sealed class Rehearsals(ParsedFile file)
{
    private readonly List<(HashSet<string> Stops, Rehearsal Run)> done = [];

    /// <summary>At the first computing command, or at the end.</summary>
    public Rehearsal First => Rehearse(Keywords.Computing);

    public Rehearsal? Stochastic => At("stoch_simul");

    public Rehearsal? Filtering => At("estimation", "calib_smoother");

    public Rehearsal? Estimating => At("estimation");

    /// <summary>What follows an estimation is at its estimates, so a forecast is taken there at the latest.</summary>
    public Rehearsal? Forecasting => At("estimation", "forecast", "conditional_forecast");

    /// <summary>Where the paths of varexo_det are taken. A file may give them between its estimation and its forecast.</summary>
    public Rehearsal? Announcing =>
        file.Structure.Declared is var declared && declared.Shocks.Length == declared.StochasticCount ? null
        : Estimating is { } run && run.Session.Peek("options_.forecast") is Matlab.Numbers { Raw: [> 0] } ? run
        : At("forecast");

    public Rehearsal? Foresight => At("perfect_foresight_solver", "simul") ?? At("perfect_foresight_setup");

    /// <summary>Where all that is estimated has been listed. A file may simulate first, and list it without estimating.</summary>
    public Rehearsal Listing => field ??= Estimating
        ?? (file.Syntax.Statements.FindLast(statement => statement is EstimationBlock or TrendsBlock) is { Head: { } head } last
            && First.Stop is not null && !First.Reached.Contains(head)
                ? new Rehearsal(file, [], last)
                : First);

    /// <summary>Where the numbers are taken for a purpose.</summary>
    public Rehearsal For(ModPurpose? purpose) => purpose switch
    {
        ModPurpose.Estimate or ModPurpose.StoredRun => Estimating ?? At("identification") ?? Filtering,
        ModPurpose.Filter => Filtering,
        ModPurpose.Forecast => Forecasting ?? Filtering,
        ModPurpose.Foresight => Foresight,
        _ => null,
    } ?? First;

    /// <summary>The same again, with the commands on the way carried out.</summary>
    public void Recompute(Rehearsal run)
    {
        int index = done.FindIndex(one => one.Run == run);
        done[index] = (done[index].Stops, new Rehearsal(file, done[index].Stops, computes: true));
    }

    /// <summary>Null if the run comes to none of these.</summary>
    public Rehearsal? At(params string[] commands)
    {
        HashSet<string> stops = [.. commands.Where(name => file.Syntax.Statements.Exists(one => one.Head?.Name == name))];
        return stops.Count > 0 && Rehearse(stops) is var run && (run.Stop is not null || run.Messages.HasErrors) ? run : null;
    }

    private Rehearsal Rehearse(HashSet<string> stops)
    {
        foreach (var (others, run) in done)
        {
            bool endsAlike = run.Stop is null || stops.Contains(run.Stop.Name);
            if (others.SetEquals(stops) || (endsAlike && !run.Reached.Exists(head => stops.Contains(head.Name)))) return run;
        }
        done.Add((stops, new Rehearsal(file, stops)));
        return done[^1].Run;
    }
}
