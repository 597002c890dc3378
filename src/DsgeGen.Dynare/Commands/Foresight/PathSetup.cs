using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Solving.Foresight;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>Fills oo_.endo_simul with the ends of a path and a guess between them, and oo_.exo_simul with the shocks.</summary>
internal static class PathSetup
{
    public const string BothStarts = "histval and endval cannot be used together. Give the start in initval.";

    /// <summary>A parameter that moves by less than this share has only been rounded.</summary>
    private const double Rounding = 1e-8;

    public static void Run(Session session)
    {
        foreach (var block in PathEnds.Of(session).Surprises)
        {
            if (block["learnt_in"] is { } option)
                throw Session.Refusal(option.At, "The option learnt_in is not supported. Solve once for each piece of news, and "
                    + "start each path from the last with histval.");
            session.Messages.Warn(block.At, "Shocks that come as a surprise are no part of a perfect-foresight path, "
                + "as in Dynare. To have them foreseen, remove the option surprise.", Tasks.Foresight);
        }
        if (!session.Runner.Rehearses) RequireRoom(session);
        MakeShocks(session);
        MakeVariables(session);
    }

    /// <summary>The terminal values come from a steady state that the file gives, even without a steady command.</summary>
    public static void MakeVariables(Session session)
    {
        var shape = PathShape.Of(session);
        if (SteadyStates.IsGiven(session)) TakeGivenSteadyState(session);
        int count = session.Layout.VariableCount;
        var file = ValuesFile.Path(session, "M_.endo_names", shape);
        var path = Repeated(session.Elements("oo_.steady_state", count, 1), shape, file);
        if (Start(session, shape, "M_.endo_histval", "ys0_", count) is { } start) path.Fill(0, start);
        session.Set("oo_.endo_simul", path.ByVariable());
    }

    public static void MakeShocks(Session session)
    {
        var shape = PathShape.Of(session);
        int stochastic = session.Declared.StochasticCount, deterministic = session.Declared.Shocks.Length - stochastic;
        Table Build(string kind, string? initial, int count)
        {
            var file = count == 0 ? null : ValuesFile.Path(session, $"M_.{kind}_names", shape);
            var table = Repeated(session.Elements($"oo_.{kind}_steady_state", count, 1), shape, file);
            if (Start(session, shape, $"M_.{kind}_histval", initial, count) is { } start) table.Fill(0, start);
            return table;
        }

        var (ordinary, known) = (Build("exo", "ex0_", stochastic), Build("exo_det", null, deterministic));
        foreach (var given in ShockPaths.Known(session))
        {
            Check(session, shape, given);
            var (table, column) = given.Shock < stochastic ? (ordinary, given.Shock) : (known, given.Shock - stochastic);
            int row = shape.IndexOf(given.Period);
            if (given.Basis == ShockBasis.None) table.Set(row, column, given.Value, null);
            else if (given.Basis == ShockBasis.Current) table.Scale(row, column, given.Value);
            else table.Set(row, column, given.Value * InitialValue(session, given.Shock), null);
        }
        session.Set("oo_.exo_simul", ordinary.ByPeriod());
        if (deterministic > 0) session.Set("oo_.exo_det_simul", known.ByPeriod());
    }

    /// <summary>The solver's memory is counted already here, so that the length which the refusal gives can be solved.</summary>
    private static void RequireRoom(Session session)
    {
        int periods = session.Count("options_.periods");
        if (PathSize.IsSmall(session.Layout.VariableCount + session.Declared.Shocks.Length, periods)) return;
        var model = DeterministicModel.Of(CompiledModels.Of(session).For(session.Layout.Model, usesGiven: false).Definition);
        if (PathSize.Refusal(model, periods, "periods", copies: 6) is { } refusal) throw session.Failure(refusal);
    }

    private static void TakeGivenSteadyState(Session session)
    {
        var inputs = SteadyInputs.Of(session).With("options_.steadystate.nocheck", Numbers.Of(true));
        var outcome = SteadyStates.TryFind(session, inputs with { NeedsCovariance = false });
        if (outcome.Failure is { } failure) session.Warn($"The terminal values are no steady state. {failure.Message}");
        session.Set("oo_.steady_state", Numbers.Column(outcome.Found.Values));

        // Dynare drops the parameters that this assigns. Only one that would have no value is taken.
        double[] before = session.Elements("M_.params", session.Declared.Parameters.Length, 1).Raw;
        double[] after = outcome.Parameters.Raw;
        foreach (var parameter in session.Declared.Parameters.Where(one => !after[one.Index].Equals(before[one.Index])))
        {
            double old = before[parameter.Index], assigned = after[parameter.Index];
            if (double.IsNaN(old)) session.Write(parameter, Setting.Of(assigned, session.At));
            else if (Math.Abs(assigned - old) > Rounding * Math.Abs(old) && !session.Runner.Rehearses)
                session.Warn(Invariant($"The terminal values assume {parameter.Name} = {assigned:G6}, but as in Dynare the path ")
                    + Invariant($"keeps {old:G6}. Put steady before this command, to have the new value along the path."));
        }
    }

    private static void Check(Session session, PathShape shape, KnownShock given)
    {
        string name = session.Declared.Shocks[given.Shock].Name;
        if (given.Period > shape.Periods)
            throw session.Failure(Invariant($"The shock '{name}' is given for period {given.Period}, ")
                + Invariant($"but the path has {shape.Periods} periods. Ask for more."));
        if (given.Period > 0) return;
        if (shape.Lag == 0)
            throw session.Failure($"The shock '{name}' is given for period 0, but the model has no lag. Start it in period 1.");
        if (!session.Runner.Rehearses)
            session.Warn($"As in Dynare, a shocks block's '{name}' in period 0 does not reach the path. Give it in histval.");
    }

    private static double InitialValue(Session session, int shock)
    {
        var (path, index, count) = session.Layout.SlotOf(session.Declared.Shocks[shock]);
        return session.Array(path == "oo_.exo_steady_state" && Has(session, "ex0_") ? "ex0_" : path, count)[index];
    }

    /// <summary>Period 0, if anything gives it other values than the periods after it.</summary>
    private static Numbers? Start(Session session, PathShape shape, string history, string? initial, int count)
    {
        bool hasEndval = initial is not null && Has(session, initial);
        if (hasEndval && Has(session, history))
            throw new SourceError(PathEnds.Of(session).LastBlock ?? session.At, Ids.Invalid, BothStarts);
        if (shape.Lag == 0) return null;
        return Has(session, history) ? session.Elements(history, count, 1)
            : hasEndval && !Has(session, ValuesFile.Series) ? session.Elements(initial!, count, 1)
            : null;
    }

    private static bool Has(Session session, string path) => session.Peek(path) is Unknown or { Count: > 0 };

    private static Table Repeated(Numbers values, PathShape shape, Numbers[]? file)
    {
        var table = new Table(shape.Length, values.Count);
        for (int t = 0; t < shape.Length; t++) table.Fill(t, file?[t] ?? values);
        return table;
    }

    /// <summary>Numbers by period and variable, of which some may be unknown.</summary>
    private sealed class Table(int periods, int count)
    {
        private readonly double[] values = new double[periods * count];
        private Origin?[]? origins;

        public void Fill(int period, Numbers from)
        {
            for (int i = 0; i < count; i++)
            {
                var origin = from.Imaginary?[i] is null or 0 ? from.Origins?[i] : new Origin(Cause.Nowhere, Cause.Complex, []);
                Set(period, i, from.Raw[i], origin?.Cause is null ? null : origin);
            }
        }

        public void Set(int period, int variable, double value, Origin? unknown)
        {
            values[period * count + variable] = value;
            if (unknown is not null) origins ??= new Origin?[values.Length];
            origins?[period * count + variable] = unknown;
        }

        public void Scale(int period, int variable, double factor) => values[period * count + variable] *= factor;

        public Numbers ByVariable() => new([count, periods], values) { Origins = origins };

        public Numbers ByPeriod() =>
            new([periods, count], Transposed(values)) { Origins = origins is null ? null : Transposed(origins) };

        private T[] Transposed<T>(T[] items) => [.. items.Select((_, i) => items[i % periods * count + i / periods])];
    }
}
