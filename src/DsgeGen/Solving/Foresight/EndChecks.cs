using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Solving.Foresight;

/// <summary>Finds what is amiss at the two ends of a path, and whether that is why no path was found.</summary>
internal sealed class EndChecks(DeterministicModel model, Experiment experiment)
{
    private const int MostValues = 4;

    /// <summary>A steady state below this is zero. A start within the second share of one was only rounded.</summary>
    private const double Zero = 1e-9, Rounded = 1e-3;

    /// <summary>The values after the last period, under the terminal shocks.</summary>
    public RestCheck Terminal => field ??= new(model, experiment.Terminal with
    {
        Variables = [.. experiment.Terminal.Variables.Select((x, i) => experiment.Beyond.GetValueOrDefault((i, 1), x))],
    });

    private int[] States =>
        [.. model.ElementsAt(-1).Select(one => one.Index).Where(i => i < model.Declared.Variables.Count).Distinct()];

    /// <summary>The shocks whose values differ between the two ends.</summary>
    private IEnumerable<int> Changed => experiment.GivenStart is not { } start ? []
        : Enumerable.Range(0, start.Shocks.Length).Where(i => start.Shocks[i] != experiment.Terminal.Shocks[i]);

    /// <summary>What to know about the start of a path that was found.</summary>
    public IEnumerable<string> OfStart() => new[] { Omitted()?.Words, NotFromRest() }.OfType<string>();

    /// <summary>That the terminal values are no steady state, and what one would be.</summary>
    /// <param name="first">The variables to show first.</param>
    public string NotToRest(IEnumerable<int> first)
    {
        string finding = $"The terminal values are no steady state{Terminal.AtShocks(Changed)}: {Terminal.WorstEquation()} there";
        if (Terminal.Steady is not { } steady)
            return $"{finding}, and a search from them finds none. Check the values of the shocks and the variables at the end.";
        return $"{finding}. The steady state has {Compared(steady, Terminal.End.Variables, first)}. "
            + "To end there, put steady after endval, or after initval if there is no endval.";
    }

    /// <summary>The failure with its cause, if mending one end gives a path; else with what is amiss at the ends.</summary>
    public string Explain(ModelException failure, CancellationToken cancellation)
    {
        Fault[] faults = [.. new[] { Omitted() ?? StartsAtZero(), EndsOffRest() }.OfType<Fault>()];
        IEnumerable<Fault[]> sets = faults.Select(fault => new[] { fault }).Concat(faults.Length > 1 ? [faults] : []);
        bool Explains(Fault[] set) => HasPath(set.Aggregate(experiment, (one, fault) => fault.Mend(one)), cancellation);
        return sets.FirstOrDefault(Explains) is { } cause
            ? $"{PathReport.NotFound} {string.Join(' ', cause.Select(fault => fault.Words))} With that, there is a path."
            : string.Join('\n', [failure.Message, .. faults.Select(fault => fault.Words)]);
    }

    private bool HasPath(Experiment mended, CancellationToken cancellation)
    {
        var system = new StackedSystem(model, mended, mended.Periods!.Value);
        try
        {
            if (PeriodSolver.Applies(model)) PeriodSolver.Solve(system, mended, cancellation);
            else new PathSolver(system, cancellation).Solve();
            return true;
        }
        catch (ModelException)
        {
            return false;
        }
    }

    private Fault? Omitted()
    {
        if (experiment.Omitted is not [{ Rest: var rest }, ..]) return null;
        double[]? steady = new RestCheck(model, rest).Steady;
        double Usual(OmittedState one) => (one.IsShock ? rest.Shocks : steady ?? rest.Variables)[one.Index];
        OmittedState[] omitted = [.. experiment.Omitted.Where(one => Math.Abs(Usual(one)) > Zero)];
        if (omitted is not [var first, ..]) return null;
        string Name(OmittedState one) =>
            one.IsShock ? model.Declared.Shocks[one.Index].Name : model.Declared.Variables[one.Index].Name;
        string Dated(OmittedState one) => Invariant($"{Name(one)}({one.Period})");
        bool several = omitted.Length > 1;
        string words =
            $"histval gives no value to {Names.List(omitted.Select(one => one.Period == 0 ? Name(one) : Dated(one)), most: 6)}, "
            + $"so, as in Dynare, {(several ? "they start at 0 and not at their" : "it starts at 0 and not at its")} "
            + $"{(steady is null ? "initval" : "steady state")}, "
            + $"{string.Join(", ", omitted.Take(6).Select(one => PlainTable.Number(Usual(one))))}. "
            + $"Add {(several ? "lines such as " : "")}{Dated(first)} = {PlainTable.Number(Usual(first))}; to histval.";
        return new(words, given =>
        {
            Experiment mended = given with { History = new(given.History), Shocks = new(given.Shocks) };
            foreach (OmittedState one in omitted)
                (one.IsShock ? mended.Shocks : mended.History)[(one.Index, one.Period)] = Usual(one);

            // Where the model has Dynare's auxiliary variables, those carry the earlier periods.
            bool inAuxiliaries = omitted.Any(one => one.IsShock || one.Period < 0) && model.Elements.All(x => x.Periods == 0);
            return inAuxiliaries ? Starting(mended, (x, i) => x == 0 ? (steady ?? rest.Variables)[i] : x) : mended;
        });
    }

    private static Experiment Starting(Experiment given, Func<double, int, double> change) =>
        given with { Initial = given.Initial with { Variables = [.. given.Initial.Variables.Select(change)] } };

    // What initval leaves out is zero too. That may be meant, so it is named only when no path is found.
    private Fault? StartsAtZero()
    {
        int[] zero = [.. States.Where(i => experiment.History.GetValueOrDefault((i, 0), experiment.Initial.Variables[i]) == 0)];
        if (zero.Length == 0) return null;
        double[]? steady = experiment.GivenStart is { } start ? new RestCheck(model, start).Steady : Terminal.Steady;
        if (steady is null || Array.FindAll(zero, i => Math.Abs(steady[i]) > Zero) is not [_, ..] levels) return null;
        return new(
            $"The path starts from 0 for {Names.List(levels.Select(i => model.Declared.Variables[i].Name), most: 6)}, "
            + $"where the steady state has {string.Join(", ", levels.Take(6).Select(i => PlainTable.Number(steady[i])))}. "
            + "Give a start nearer to that.",
            given => Starting(given, (x, i) => levels.Contains(i) ? steady[i] : x) with
            {
                History = given.History.Where(one => !levels.Contains(one.Key.Variable)).ToDictionary(),
            });
    }

    private Fault? EndsOffRest() => !model.LooksAhead || Terminal.IsSteady ? null : new(
        NotToRest(model.ElementsAt(+1).Select(one => one.Index)),
        given => Terminal.Steady is { } steady
            ? given with { Terminal = given.Terminal with { Variables = steady }, Beyond = [], Guess = null }
            : given);

    // A transition starts away from rest by design. A permanent change of a shock is meant to start at rest.
    private string? NotFromRest()
    {
        if (experiment.GivenStart is not { } given || experiment.History.Count > 0 || !Changed.Any()) return null;
        var start = new RestCheck(model, given);
        if (start.IsSteady || !Terminal.IsSteady || start.Steady is not { } steady) return null;
        int[] off = [.. States.Where(i => Math.Abs(given.Variables[i] - steady[i]) > Rounded * Math.Abs(steady[i]) + Zero)];
        return off.Length == 0 ? null
            : $"The initial values are no steady state{start.AtShocks(Changed)}: {start.WorstEquation()} there. "
            + $"The steady state has {Compared(steady, given.Variables, off)}. "
            + "So the path mixes the change of the shocks with a transition. "
            + "To start at rest, put steady after initval.";
    }

    private string Compared(double[] steady, double[] given, IEnumerable<int> first) => string.Join(", ", first
        .Where(i => i < steady.Length).Union(Enumerable.Range(0, steady.Length))
        .Where(i => PlainTable.Number(steady[i]) != PlainTable.Number(given[i]) && !(Math.Abs(steady[i] - given[i]) <= Zero))
        .Take(MostValues)
        .Select(i => $"{model.Declared.Variables[i].Name} = {PlainTable.Number(steady[i])} (not {PlainTable.Number(given[i])})"));

    /// <summary>What is amiss with its remedy, and the experiment with that remedy applied.</summary>
    private sealed record Fault(string Words, Func<Experiment, Experiment> Mend);
}
