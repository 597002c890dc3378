namespace DsgeGen.Solving.Foresight;

/// <summary>
/// Solves a model without leads from its first period on, and one without lags from its last period back. Each period starts
/// from its neighbour's solution, and so stays on the same root. All periods at once can fail even on a plain recursion, since
/// the error of a step grows along the path.
/// </summary>
internal static class PeriodSolver
{
    public static bool Applies(DeterministicModel model) => !model.LooksBack || !model.LooksAhead;

    /// <summary>Leaves the solution in the system.</summary>
    /// <exception cref="ModelException">A period has none that can be found.</exception>
    public static void Solve(StackedSystem system, Experiment experiment, CancellationToken cancellation)
    {
        var one = new StackedSystem(system.Model, experiment with { Guess = [] }, periods: 1);
        var solver = new PathSolver(one, cancellation);
        int step = system.Model.LooksAhead ? -1 : 1;
        for (int t = step > 0 ? 0 : system.Periods - 1; t >= 0 && t < system.Periods; t += step)
        {
            one.Become(system, t, start: t - step);
            if (solver.TrySolve() is var (failure, cause, _))
            {
                // Another root in an earlier period may lead on.
                system.Restart();
                if (new PathSolver(system, cancellation).TrySolve() is not var (_, _, reached)) return;
                throw new PathReport(system).Failure(failure, cause, reached);
            }
            one.At(0).CopyTo(system.At(t));
        }
        system.Evaluate();
    }
}
