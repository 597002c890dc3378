using DsgeGen.Kernels;

namespace DsgeGen.Solving.Foresight;

/// <summary>
/// The stable first-order rule as a path's terminal condition. Terminal values, which Dynare uses, serve only if they bear on
/// every unstable root. With indivisible labour, say, they fix consumption in all periods and leave capital to explode.
/// </summary>
/// <param name="States">The variables that occur with a lag.</param>
/// <param name="Transition">A row for each variable and a column for each state.</param>
internal sealed record StableEnd(int[] States, Matrix Transition)
{
    public const string Warning = "With the terminal values in the period after the last, as in Dynare, the path explodes or is "
        + "not found. This one goes on from its last period by the stable first-order rule instead.";

    /// <summary>A path explodes if it strays this many times as far from the terminal values as the stable one does.</summary>
    private const double Explosive = 30;

    /// <summary>A state that moves less on the stable path gives no measure of what is far.</summary>
    private const double Motionless = 1e-12;

    /// <summary>The solved path to the terminal values or, if that explodes or is not found, the one with a stable end.</summary>
    /// <exception cref="ModelException">Neither is found. The message is about the first.</exception>
    public static StackedSystem SolveWithIfNeeded(
        ModelDefinition definition, Experiment experiment, CancellationToken cancellation)
    {
        var model = DeterministicModel.Of(definition);
        var usual = new StackedSystem(model, experiment, experiment.Periods!.Value) { End = Level(model, experiment) };
        if (usual.End is null && PeriodSolver.Applies(model))
        {
            PeriodSolver.Solve(usual, experiment, cancellation);
            return usual;
        }

        try
        {
            new PathSolver(usual, cancellation).Solve();
        }
        catch (ModelException)
        {
            if (TrySolve(usual, experiment, cancellation) is { } found) return found;
            throw;
        }

        // Only a state that is still moving away is suspect. Any other path that has not settled stays as Dynare has it.
        int[] suspects =
        [
            .. new PathReport(usual).UnsettledAmong(definition.Variables.Count)
                .Intersect(usual.Model.ElementsAt(-1).Select(state => state.Index))
                .Where(i => 2 * Math.Abs(usual.At(usual.Periods - 1)[i] - usual.Terminal[i]) > usual.Farthest(i)),
        ];
        if (suspects.Length == 0 || TrySolve(usual, experiment, cancellation) is not { } stable) return usual;
        return suspects.Any(Explodes) ? stable : usual;

        bool Explodes(int i) => stable.Farthest(i) is > Motionless and var reach && usual.Farthest(i) > Explosive * reach;
    }

    public void Continue(ReadOnlySpan<double> rest, ReadOnlySpan<double> last, Span<double> next)
    {
        rest.CopyTo(next);
        for (int i = 0; i < next.Length; i++)
        {
            for (int j = 0; j < States.Length; j++) next[i] += Transition[i, j] * (last[States[j]] - rest[States[j]]);
        }
    }

    /// <summary>The rule x[+1] = x, for the variables that the experiment picks.</summary>
    private static StableEnd? Level(DeterministicModel model, Experiment experiment)
    {
        if (experiment.StaysLevel is not { } stays) return null;
        int[] level = [.. Enumerable.Range(0, model.Size).Where(i => stays(model.Elements[i]))];
        var transition = new Matrix(model.Size, level.Length);
        foreach ((int j, int i) in level.Index()) transition[i, j] = 1;
        return new(level, transition);
    }

    private static StackedSystem? TrySolve(StackedSystem usual, Experiment experiment, CancellationToken cancellation)
    {
        if (usual.End is not null || experiment.Beyond.Count > 0) return null;
        if (usual.JudgeAtRest() is not { Failure: ModelFailure.None, Lagged.Length: > 0, Led.Length: > 0 } rule) return null;
        var system = new StackedSystem(usual.Model, experiment, usual.Periods) { End = new(rule.Lagged, rule.Transition) };
        try
        {
            new PathSolver(system, cancellation).Solve();
            return system;
        }
        catch (ModelException)
        {
            return null;
        }
    }
}
