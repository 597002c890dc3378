using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Solving.Foresight;

namespace DsgeGen.Dynare.Commands;

/// <summary>Solves for the periods between the two ends of oo_.endo_simul.</summary>
internal static class PathSolution
{
    /// <summary>A guess with smaller residuals is a solution.</summary>
    private const double Exact = 1e-12;

    /// <summary>A failure ends the run, unless the file asks whether a path was found.</summary>
    public static void Run(Session session)
    {
        if (Solve(session) is { } failure)
        {
            // Dynare raises no error here, so no catch clause may take this one.
            if (!ReadsStatus(session)) throw new SourceError(session.At, Ids.NoValue, failure);
            session.Warn($"{failure}\nThe run goes on with oo_.deterministic_simulation.status false, and without a path.");
        }
        else
        {
            session.Set("oo_.gui.ran_perfect_foresight", Numbers.Of(true));
            PathDisplay.Show(session);
        }
        ForesightFunctions.AssignColumns(session);
        session.Matlab.Base.Set("Simulated_time_series",
            Outcome.Without(Cause.NotRun(session.At, "The dseries Simulated_time_series")));
    }

    /// <summary>Sets oo_.endo_simul and oo_.deterministic_simulation. It gives the reason if there is no path.</summary>
    public static string? Solve(Session session)
    {
        RefuseBounds(session);
        var shape = PathShape.Of(session);
        if (session.IsOn("options_.simul.endval_steady")) EndAtRest(session, shape);
        var (model, experiment) = PathProblem.Read(session, shape);
        if (PathSize.Refusal(model, shape.Periods, "periods", copies: 2) is { } refusal) throw session.Failure(refusal);
        if (shape.Periods > StackedSystem.MostPeriods(model))
            throw Limits.Exceeded(session.At, "The number of periods", StackedSystem.MostPeriods(model), "Ask for fewer.");

        var system = new StackedSystem(model, experiment, shape.Periods);
        try
        {
            int steps = Search(session, system, experiment);
            Store(session, shape, system, steps);
        }
        catch (ModelException failure)
        {
            Store(session, shape, null, 0);
            return new EndChecks(model, experiment).Explain(failure, session.Output.Cancellation);
        }

        WarnOnce(session, system, experiment);
        return null;
    }

    /// <summary>A command in a loop would say nearly the same in every round.</summary>
    private static void WarnOnce(Session session, StackedSystem system, Experiment experiment)
    {
        var warned = session.Part(_ => new Warned([])).Commands;
        if (warned.Contains(session.At)) return;

        // Without leads the terminal values play no part.
        string[] warnings = system.Model.LooksAhead
            ? [.. new PathReport(system).Warnings(experiment, [.. session.Declared.Variables.Select(variable => variable.Name)])]
            : [.. new EndChecks(system.Model, experiment).OfStart()];
        if (warnings.Length > 0) warned.Add(session.At);
        session.Warn(warnings);
    }

    /// <summary>It gives the number of Newton's steps on all periods at once.</summary>
    private static int Search(Session session, StackedSystem system, Experiment experiment)
    {
        try
        {
            if (PeriodSolver.Applies(system.Model))
            {
                PeriodSolver.Solve(system, experiment, session.Output.Cancellation);
                return 0;
            }
            // Where there are several paths, Dynare's is the one that full steps lead to.
            var solver = new PathSolver(system, session.Output.Cancellation);
            if (!solver.TryFullSteps()) solver.Solve();
            return solver.Steps;
        }
        catch (ModelException failure) when (failure.Failure == ModelFailure.SingularModel)
        {
            system.Restart();
            if (!system.Evaluate() || system.Residuals.Any(residual => Math.Abs(residual) > Exact)) throw;
            session.Warn("The first guess solves the equations and is kept, as in Dynare, but they do not determine the path. "
                + "Check for an equation that follows from the others.");
            return 0;
        }
    }

    /// <summary>After a failure the ends stay, for another attempt, and the periods between them have no value.</summary>
    private static void Store(Session session, PathShape shape, StackedSystem? solved, int steps)
    {
        var before = shape.Variables(session);
        int first = shape.Lag * before.Rows, count = shape.Periods * before.Rows;
        double[] values = [.. before.Raw];
        Origin?[]? origins = before.Origins is { } kept ? [.. kept] : solved is null ? new Origin?[values.Length] : null;
        if (solved is null) values.AsSpan(first, count).Fill(double.NaN);
        else solved.Unknowns.CopyTo(values.AsSpan(first));
        var cause = new Cause(session.At, Ids.Failed, "No path was found here. Check the status before using the path.");
        origins?.AsSpan(first, count).Fill(solved is null ? new Origin(session.At, cause, []) : null);

        session.Set("oo_.endo_simul", new Numbers(before.Size, values) { Origins = origins });
        session.Set("oo_.deterministic_simulation", Struct.Of(
            ("status", Numbers.Of(solved is not null)), ("error", Numbers.Of(solved?.Residuals.Max(Math.Abs) ?? double.NaN)),
            ("iterations", Numbers.Of(steps))));
    }

    private static void EndAtRest(Session session, PathShape shape)
    {
        var outcome = SteadyStates.TryFind(session, SteadyInputs.Of(session) with { NeedsCovariance = false });
        if (outcome.Failure is { } failure) throw session.Failure($"For endval_steady: {failure.Message}");
        double[] rest = outcome.Found.Values;
        session.Set("M_.params", outcome.Parameters);
        session.Set("oo_.steady_state", Numbers.Column(rest));
        var path = shape.Variables(session);
        var later = Enumerable.Range(shape.Lag * rest.Length, (shape.Periods + shape.Lead) * rest.Length);
        session.Set("oo_.endo_simul", path.With([.. later.Select(i => (i, Setting.Of(rest[i % rest.Length], session.At)))]));
    }

    /// <summary>Two of Dynare's algorithms read the mcp tags, as lmmcp does.</summary>
    private static void RefuseBounds(Session session)
    {
        if (session.Number("options_.stack_solve_algo") != 7) return;
        if (session.Array("options_.solve_algo").Data is not [10 or 11]) return;
        if (!session.File.Syntax.Equations.Exists(equation => equation.Tags.ContainsKey("mcp"))) return;
        throw Session.Refusal(session.PlaceOf("options_.solve_algo"), "The option solve_algo changes the path here, and is not "
            + "supported. Write each mcp bound with max or min in its equation, and remove the option.");
    }

    private static bool ReadsStatus(Session session) =>
        session.File.Syntax.Statements.Select(statement => statement.At.File).Append(session.At.File).Distinct()
            .Any(file => file.Text.Contains("deterministic_simulation.status", StringComparison.Ordinal));

    private sealed record Warned(HashSet<Place> Commands);
}
