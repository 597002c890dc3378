using DsgeGen.Dynare.Running;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// With varexo_det, Dynare forecasts by the second-order rule, unpruned. Here the known values are states: n[k] is the value k
/// periods after this one, n[k] = n[k+1](-1), and the model reads n[1](-1) for the shock.
/// </summary>
internal static class AnnouncedAtSecondOrder
{
    /// <summary>Two solutions that differ by more than this are of different parameters.</summary>
    private const double Same = 1e-6;

    /// <summary>The deviations of M_.endo_names, a row a period.</summary>
    public static Matrix Path(Session session, LinearRule stored, double[] start, Matrix known, int periods)
    {
        var solved = new ModelSolver(WithNews(session, known), order: 2).SolveOrThrow();
        var linear = solved.Rule.Linear;
        Matrix before = stored.Transition.Beside(stored.Impact);
        Matrix now =
            linear.Transition.ColumnsAt([.. stored.States.Select(state => Math.Max(0, Array.IndexOf(linear.States, state)))])
            .Beside(linear.Impact.ColumnRange(0, stored.Impact.Columns)).RowRange(0, stored.Size);
        if (Dense.MaxAbs(now - before) > Same * Dense.MaxAbs(before)
            || stored.Steady.Where((level, i) => Math.Abs(level - solved.Levels[i]) > Same * (1 + Math.Abs(level))).Any())
            throw Session.Refusal(session.At, "The model has changed since it was solved, and a second-order forecast with "
                + "varexo_det cannot use the old solution. Repeat stoch_simul before this command.");

        if (known.Rows > 1 && Dense.MaxAbs(known.RowRange(1, known.Rows - 1)) != 0)
        {
            session.Warn("At order 2, Dynare 5.3 leaves out some terms in the shocks that are known ahead, so its forecast "
                + "differs from this one. At order=1 the two agree.");
        }

        var law = solved.Rule.NewLaw();
        double[] variables = new double[linear.Size], state = new double[law.StateSize], calm = new double[linear.Shocks.Count];
        start.CopyTo(variables, 0);
        for (int k = 0; k < known.Rows; k++) known.Row(k).CopyTo(variables.AsSpan(stored.Size + k * known.Columns));
        var path = new Matrix(periods, stored.Size);
        for (int t = 0; t < periods; t++)
        {
            // A pruned step from a state that is all of first order is the unpruned one.
            Array.Clear(state);
            foreach (var (i, variable) in linear.States.Index()) state[i] = variables[variable];
            law.Step(state, calm, state, variables);
            variables.AsSpan(0, stored.Size).CopyTo(path.Row(t));
        }
        return path;
    }

    private static Calibration WithNews(Session session, Matrix known)
    {
        var found = SteadyStates.Find(session);
        var model = found.Calibration.Definition.Declared;
        int count = model.Variables.Count, first = session.Declared.StochasticCount, added = known.Rows * known.Columns;
        Expr Earlier(int news) => news < added ? model.Graph.Variable(count + news, -1) : model.Graph.Zero;
        Expr Announced(Expr residual) => residual.Substitute(
            SymbolKinds.Shock, shock => shock.Index >= first ? shock + Earlier(shock.Index - first) : null);
        string[] names = [.. Enumerable.Range(0, added).Select(i => FormattableString.Invariant($"announcement {i + 1}"))];
        var calibration = Calibration.AsDeclared(new InterpretedDefinition(model with
        {
            Variables = [.. model.Variables, .. names.Select(name => new VariableDeclaration(name))],
            Equations =
            [
                .. model.Equations.Select(equation =>
                    new EquationDeclaration(equation.Name, Announced(equation.Residual), model.Graph.Zero)),
                .. names.Select((name, i) =>
                    new EquationDeclaration(name, model.Graph.Variable(count + i), Earlier(i + known.Columns))),
            ],
            SteadyState = [],
            SteadyProgram = null,
        }));
        found.Calibration.Values.CopyTo(calibration.Values, 0);
        found.Calibration.ShockMeans.CopyTo(calibration.ShockMeans, 0);
        session.Elements("M_.params", model.Parameters.Count, 1).Raw.CopyTo(calibration.Parameters);
        calibration.Start = new SteadyStart([], found.Calibration.Start!.Tolerance) { IsUnchecked = true }
            .SettledAt(calibration, [.. found.Values, .. new double[added]]);
        return calibration;
    }
}
