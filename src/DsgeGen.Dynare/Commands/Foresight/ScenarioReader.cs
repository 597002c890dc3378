using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Solving.Foresight;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>The path that a rehearsal has set up, in terms that can be solved again for other parameters.</summary>
internal sealed class ScenarioReader(Session session, PlannedPath plan)
{
    private readonly List<DatedValue> replaced = [];
    private readonly OrderedDictionary<(int Shock, int Period), double> shocks = [];

    /// <summary>What keeps the path from being Dynare's obstructs <see cref="Tasks.Foresight"/>, and is no error.</summary>
    public static ForesightScenario Read(Session session)
    {
        var ends = PathEnds.Of(session);
        var stop = session.Runner.Stop;
        bool setsUp = stop?.Name is "simul" or "perfect_foresight_setup";
        if (setsUp && stop!.Has("datafile")) ValuesFile.ReadPath(session, stop);
        foreach (var block in ends.Surprises)
        {
            session.Messages.Obstruct(block.At, Tasks.Foresight, $"A {(block.Name == "endval" ? "terminal condition" : "shock")} "
                + $"that comes as a surprise ({block.Name}) is not supported. Remove the block, or its option.");
        }
        var plan = setsUp ? null : ends.Plan;
        return new ScenarioReader(session, plan ?? new PlannedPath(session)).Read(asksForPath: setsUp || plan is not null);
    }

    private ForesightScenario Read(bool asksForPath)
    {
        double[] Parameters() => session.Elements("M_.params", session.Declared.Parameters.Length, 1).Raw;
        double[] parameters = Parameters();
        var initial = plan.Initial ?? plan.Then(ChangedStart);
        // Dynare takes the terminal values from a steady state that the file gives even without a steady command.
        var terminal = plan.Terminal;
        if (session.Peek("options_.simul.endval_steady") is Numbers { Raw: [not 0] } || (!asksForPath && initial is null))
            terminal = terminal with { Parameters = parameters, IsSteady = true };
        else if (SteadyStates.IsGiven(session))
            terminal = terminal with { Parameters = plan.Then(Parameters), IsSteady = true };

        List<DatedValue>? history = null;
        double[][]? guess = null;
        Attempt("histval depends on this. ", () => history = plan.Then(ReadHistory));
        if (history is not null && initial is not null)
            session.Messages.Obstruct(PathEnds.Of(session).LastBlock ?? session.At, Tasks.Foresight, PathSetup.BothStarts);
        Attempt("The path depends on this. ", () => guess = plan.Then(() => ReadFile(keepsHistory: history is not null)));
        Attempt("", () => AddKnownShocks(initial ?? terminal, terminal));
        Attempt("The path depends on this. ", ReadChanges);
        DatedValue[] dated = [.. shocks.Select(one => new DatedValue(true, one.Key.Shock, one.Key.Period, one.Value))];
        return new(initial ?? terminal, terminal, history, dated)
        {
            Replaced = replaced,
            ChangedLater = [.. Enumerable.Range(0, parameters.Length)
                .Where(i => !double.IsNaN(terminal.Parameters[i]) && !parameters[i].Equals(terminal.Parameters[i]))],
            StaysLevel = LevelEnds(),
            Guess = guess,
        };
    }

    private void Attempt(string lead, Action read)
    {
        try
        {
            read();
        }
        catch (NoValue missing)
        {
            var cause = missing.Cause.Placed(session.At);
            session.Messages.Obstruct(cause.At, Tasks.Foresight, lead + cause.Text, cause.Id);
        }
        catch (SourceError error)
        {
            session.Messages.Obstruct(error.At, Tasks.Foresight, error.Message, error.Id);
        }
    }

    /// <summary>The start, where MATLAB code has set ys0_ or ex0_.</summary>
    private Endpoint? ChangedStart()
    {
        Endpoint? start = null;
        Attempt("The start of the path depends on this. ", () =>
        {
            double[] variables = session.Array("ys0_").Data, given = session.Array("ex0_").Data;
            if (variables.Length + given.Length == 0) return;
            if (variables is not []) variables = session.Array("ys0_", session.Layout.VariableCount).Data;
            var here = PathEnds.Snapshot(session);
            int stochastic = session.Declared.StochasticCount;
            start = here with
            {
                Variables = variables is [] ? here.Variables : variables[..here.Variables.Length],
                Shocks = given is [] ? here.Shocks : [.. session.Array("ex0_", stochastic).Data, .. here.Shocks[stochastic..]],
            };
            if (variables is not []) Replace(variables, null, period: 0, from: here.Variables.Length);
        });
        return start;
    }

    private List<DatedValue>? ReadHistory()
    {
        double[] given = session.Array("M_.endo_histval").Data;
        if (plan.History is not null || given.Length == 0) return plan.History;
        Replace(session.Array("M_.endo_histval", session.Layout.VariableCount).Data, null, period: 0);
        return [];
    }

    /// <summary>Takes the ends and the shocks of initval_file, and gives its periods between the ends.</summary>
    private double[][]? ReadFile(bool keepsHistory)
    {
        DatedValue[] all = [.. ValuesFile.Dated(session).Where(one => one.Period > 0 || !keepsHistory)];
        if (all.Length == 0) return null;
        var shape = PathShape.Of(session);
        ValuesFile.Path(session, "M_.endo_names", shape);
        int lastShock = shape.Periods + session.Count("M_.orig_maximum_exo_lead");
        foreach (var one in all)
        {
            if (one.IsShock && one.Period <= lastShock) shocks[(one.Index, one.Period)] = one.Value;
            else if (!one.IsShock && one.Period <= 0) replaced.Add(one);
            else if (!one.IsShock && one.Period > shape.Periods) replaced.Add(one with { Period = one.Period - shape.Periods });
        }
        return [.. all.Where(one => one is { IsShock: false, Period: > 0 })
            .GroupBy(one => one.Index, one => one.Value).Select(series => series.ToArray())];
    }

    private void AddKnownShocks(Endpoint start, Endpoint terminal)
    {
        foreach (var (shock, period, value, basis) in plan.Then(() => ShockPaths.Known(session).ToList()))
        {
            shocks[(shock, period)] = value * basis switch
            {
                ShockBasis.None => 1,
                ShockBasis.Initial => start.Shocks[shock],
                _ => shocks.GetValueOrDefault((shock, period), (period > 0 ? terminal : start).Shocks[shock]),
            };
        }
    }

    /// <summary>What MATLAB code has written into the arrays since they were set up.</summary>
    private void ReadChanges()
    {
        Numbers? Before(string path) =>
            !plan.Left.TryGetValue(path, out var left) || ReferenceEquals(left, PathEnds.Stored(session, path)) ? null
            : left.Result is Unknown unknown ? throw new NoValue(unknown.Cause) : (Numbers)left.Result;

        if (Before("oo_.endo_simul") is { } variables)
        {
            var shape = PathShape.Of(session);
            var (now, count) = (shape.Variables(session).Data, variables.Rows);
            bool resized = now.Length != variables.Count;
            if (shape.Lag > 0) Replace(now[..count], variables.Raw[..count], period: 0);
            if (shape.Lead > 0) Replace(now[^count..], resized ? null : variables.Raw[^count..], period: 1);
        }
        foreach (var (kind, path) in ((string[])["oo_.exo_simul", "oo_.exo_det_simul"]).Index())
        {
            if (Before(path) is not { } before) continue;
            var shape = PathShape.Of(session);
            var now = shape.Shocks(session)[kind];
            for (int column = 0; column < now.Columns; column++)
            {
                for (int period = 1; period <= shape.Periods; period++)
                {
                    int row = shape.IndexOf(period);
                    if (now.Count != before.Count || !now[row, column].Equals(before.Raw[row + column * before.Rows]))
                        shocks[(column + kind * session.Declared.StochasticCount, period)] = now[row, column];
                }
            }
        }
    }

    /// <summary>Takes what differs in a column of oo_.endo_simul: in period 0, or with period 1 after the last.</summary>
    private void Replace(double[] values, double[]? before, int period, int from = 0)
    {
        var auxiliaries = new AuxiliarySeries(session);
        var read = Traversal.Symbols(session.Layout.Model.Equations.Select(equation => equation.Residual), SymbolKinds.Variable)
            .Where(symbol => symbol.Lag == (period == 0 ? -1 : 1)).Select(symbol => symbol.Index).ToHashSet();
        for (int i = from; i < values.Length; i++)
        {
            if (!read.Contains(i) || before?[i].Equals(values[i]) == true) continue;
            var original = auxiliaries.Original(i) ?? throw Session.Refusal(session.PlaceOf("oo_.endo_simul"),
                $"MATLAB code gives a value to {session.Layout.Model.Variables[i].Name}, one of Dynare's auxiliary variables, "
                + "which only a run of the whole file can follow. Use dsgegen run.");
            int date = period + original.Lag;
            if (original.Op == Op.Variable) replaced.Add(new(false, original.Index, date, values[i]));
            else shocks[(original.Index, period == 0 ? date : date + PathShape.Of(session).Periods)] = values[i];
        }
    }

    /// <summary>Under differentiate_forward_vars it is a variable's change that is zero after the last period.</summary>
    private Func<Offset, bool>? LevelEnds()
    {
        int declared = session.Declared.Variables.Length;
        HashSet<int> level = [.. session.Layout.Auxiliaries.Where(one => one.Kind == AuxiliaryKind.ForwardDifference)
            .Select(one => one.Original!.Index)];
        bool leadsToo = level.Any(index => index >= declared);
        level.RemoveWhere(index => index >= declared);
        return level.Count == 0 ? null : x => level.Contains(x.Index) && (x.Periods == 0 || (x.Periods > 0 && leadsToo));
    }
}
