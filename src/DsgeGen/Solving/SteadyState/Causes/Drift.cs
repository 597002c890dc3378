using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Solving;

/// <summary>
/// Looks for a unit root with drift. The experiment holds a variable at some level and solves for its rate of change instead:
/// x[k] = level + k g, or level exp(k g). It is a drift if the same g, other than zero, comes out at two levels.
/// </summary>
internal sealed class Drift(SteadyTrial trial, ZeroLevels zeros, ParameterRemedies parameters)
{
    /// <summary>
    /// Each suspect needs a model of its own. Those that no single equation points to are tried in small models.
    /// </summary>
    private const int MostSuspects = 6, MostUnmarked = 4, SmallModel = 60, MostParameters = 8, SecantSteps = 20, MostHalvings = 4;

    /// <summary>Two rates within this share are the same, and one below the second is none.</summary>
    private const double Same = 1e-7, NoRate = 1e-10;

    /// <summary>Near the first, so that the rest of the model still has a solution there.</summary>
    private const double SecondLevel = 1.02;

    private readonly SymbolicModel model = trial.Declared;

    public string? Find(Symptom symptom)
    {
        List<int> rows = SteadyDiagnosis.Upstream(trial, symptom);
        Suspect[] dated = [.. from row in rows.Union(Enumerable.Range(0, model.Equations.Count)) where row < model.Equations.Count
            from variable in model.Equations[row].Residual.Symbols(SymbolKinds.Variable).GroupBy(symbol => symbol.Index)
            where variable.Any(symbol => symbol.Lag != 0) && !zeros.DiesOut(variable.Key)
            from inLogs in (bool[])[false, true]
            select new Suspect(variable.Key, row, inLogs, StartOf(variable.Key, inLogs))];
        Suspect[] marked = [.. dated.Where(LevelDropsOut).OrderBy(LooksAhead).DistinctBy(one => one.Variable)];
        Suspect[] trends = [.. marked.Where(one => !LooksAhead(one))];
        IEnumerable<Suspect> unmarked = model.Variables.Count > SmallModel ? [] : dated
            .ExceptBy(marked.Select(one => one.Variable), one => one.Variable).Take(MostUnmarked)
            .SelectMany(one => (Suspect[])[one, one with { InLogs = true, Level = StartOf(one.Variable, true) }]);
        IEnumerable<Suspect[]> sets = marked.Take(MostSuspects).Select(one => new[] { one })
            .Concat(trends.Length > 1 ? [trends] : []).Concat(unmarked.Select(one => new[] { one }));
        if (sets.TakeWhile(_ => !trial.Budget.IsSpent).Select(Test).FirstOrDefault(words => words is not null) is { } found)
            return found;

        // A process that fails on its own needs no experiment, which a second fault elsewhere would spoil.
        Suspect[] alone = Array.FindAll(trends, FailsAlone);
        return alone.Length > 0 ? Words(alone, double.NaN, []) : null;
    }

    private static bool Agree(double a, double b) => Math.Abs(a - b) <= Same * Math.Max(Math.Abs(a), Math.Abs(b)) + NoRate / 100;

    private bool LooksAhead(Suspect one) => model.Equations[one.Row].Residual.VariableLead > 0;

    // At arbitrary values, the equation says the same along two paths that differ only in their level.
    private bool LevelDropsOut(Suspect one)
    {
        var (low, high) = (Sides(one, 0.7, rate: 0.01), Sides(one, 0.9, rate: 0.01));
        return Agree(low.Left - low.Right, high.Left - high.Right)
            || (one.InLogs && low.Left * low.Right != 0 && Agree(low.Left / low.Right, high.Left / high.Right));
    }

    // The equation has no other variable, and is off by the same amount at every level.
    private bool FailsAlone(Suspect one)
    {
        EquationDeclaration equation = model.Equations[one.Row];
        var (low, high) = (Sides(one, 0.7, rate: 0), Sides(one, 0.9, rate: 0));
        return equation.StaticResidual is null
            && equation.Residual.Symbols(SymbolKinds.Variable).All(symbol => symbol.Index == one.Variable)
            && !Agree(low.Left, low.Right) && Agree(low.Left - low.Right, high.Left - high.Right);
    }

    private (double Left, double Right) Sides(Suspect one, double level, double rate)
    {
        var at = new Evaluation(symbol => symbol.Op switch
        {
            Op.Parameter => trial.Calibration.Parameters[symbol.Index],
            Op.Shock => trial.Calibration.ShockMeans[symbol.Index],
            _ when symbol.Index != one.Variable => 0.6 - 0.3 * (symbol.Index * 0.618 % 1),
            _ => one.InLogs ? level * Math.Exp(rate * symbol.Lag) : level + rate * symbol.Lag,
        });
        EquationDeclaration equation = model.Equations[one.Row];
        Expr[] sides = Traversal.Rewrite(
            [equation.Left, equation.Right], SymbolKinds.Dated, (_, node) => node.Op == Op.Expectation ? node.A : node);
        return (at[sides[0]], at[sides[1]]);
    }

    private string? Test(Suspect[] set)
    {
        SteadyTrial moving = Moving(set, []);
        if (!At(moving, 1, moving.Solve))
        {
            // Zero, where a variable without a guess starts, may be no place for a level.
            return Array.Exists(set, one => one.Level == 0)
                ? Test([.. set.Select(one => one.Level == 0 ? one with { Level = 1 } : one)])
                : null;
        }

        double[] low = [.. moving.Values];
        if (!At(moving, SecondLevel, moving.Follow) || !set.All(one => Agree(low[one.Variable], moving.Values[one.Variable])))
            return null;
        Suspect[] drifting = [.. set.Where(one => Math.Abs(low[one.Variable]) > NoRate)];
        if (drifting is not [var first, ..]) return null;

        // The variables that have moved with the level share the trend, which may change its rate.
        Dictionary<int, double> shares = [];
        for (int i = 0; i < model.Variables.Count && set.Length == 1; i++)
        {
            double share = first.InLogs
                ? Math.Log(moving.Values[i] / low[i], SecondLevel)
                : (moving.Values[i] - low[i]) / ((SecondLevel - 1) * first.Unit);
            if (!Agree(low[i], moving.Values[i]) && double.IsFinite(share)) shares[i] = share;
        }

        SteadyTrial together = shares.Count == 0 ? moving : Moving(set, shares);
        double rate = At(together, 1, together.Solve) ? together.Values[first.Variable] : double.NaN;
        return Words(drifting, rate, set.Length == 1 ? Cures(moving, first) : []);
    }

    private bool At(SteadyTrial moving, double level, Func<bool> solve)
    {
        moving.Calibration.Parameters[model.Parameters.Count] = level;
        return solve();
    }

    private double StartOf(int variable, bool inLogs) =>
        trial.Equations.Guess(variable) is var guess && Math.Abs(guess) > 0 ? guess : inLogs ? 1 : 0;

    /// <summary>The model in which each suspect's place holds its rate g. A further parameter scales the levels.</summary>
    private SteadyTrial Moving(Suspect[] set, Dictionary<int, double> shares)
    {
        Graph graph = model.Graph;
        Expr Along(Expr level, Suspect trend, double periods) => trend.InLogs
            ? level * (periods * graph.Variable(trend.Variable)).Apply(Op.Exp)
            : level + periods * graph.Variable(trend.Variable);
        SymbolicModel variant = Variants.Substitute(model, (symbol, _) => symbol.Op == Op.Shock ? null
            : Array.Find(set, one => one.Variable == symbol.Index) is { } own
                ? Along(own.Level + own.Unit * (graph.Parameter(model.Parameters.Count) - 1), own, symbol.Lag)
            : shares.TryGetValue(symbol.Index, out double share) && symbol.Lag != 0
                ? Along(graph.Variable(symbol.Index), set[0], share * symbol.Lag)
            : null);
        return trial.Of(variant with { Variables = [.. model.Variables.Select(one => one with { Predetermined = false })] }, 1)
            .From([.. model.Variables.Select((_, i) => set.Any(one => one.Variable == i) ? 0 : trial.Equations.Guess(i))]);
    }

    /// <summary>The values of single parameters at which the rate is zero at both levels, by the secant method.</summary>
    private List<string> Cures(SteadyTrial moving, Suspect one)
    {
        List<string> cures = [];
        List<int> rows = SteadyDiagnosis.Upstream(moving, new Symptom("", "", [one.Row]));
        SteadySystem system = trial.Equations.System;
        foreach (Expr parameter in Traversal.Symbols(rows.Select(row => system.Residuals[row]), SymbolKinds.Parameter)
            .Where(symbol => system.ColumnOf(symbol) < 0).Take(MostParameters))
        {
            double Rate(double value, double level = 1)
            {
                moving.Calibration.Parameters[parameter.Index] = value;
                return At(moving, level, moving.Follow) ? moving.Values[one.Variable] : double.NaN;
            }

            double given = trial.Calibration.Parameters[parameter.Index], a = given, b = 0.999 * given - 1e-6;
            double rateAtA = Rate(a), rateAtB = Rate(b);
            for (int step = 0; step < SecantSteps && Math.Abs(rateAtB) > NoRate / 100 && !Agree(rateAtA, rateAtB); step++)
            {
                (a, rateAtA, b) = (b, rateAtB, b - rateAtB * (b - a) / (rateAtB - rateAtA));
                for (int halved = 0; double.IsNaN(rateAtB = Rate(b)) && halved < MostHalvings; halved++) b = (a + b) / 2;
            }

            // A value that differs from zero by a large factor only scales the rate down.
            if (Math.Abs(rateAtB) <= NoRate && Math.Abs(Rate(b, SecondLevel)) <= NoRate
                && Math.Abs(b) < 1e3 * (1 + Math.Abs(given)))
            {
                cures.Add($"'{model.NameOf(parameter)}' = {PlainTable.Number(Math.Round(b, 9))} "
                    + $"(now {PlainTable.Number(given)}{ComputedParameters.Ties(trial.Calibration, parameter.Index)})");
            }
            Rate(given);
        }

        return cures;
    }

    private string Words(Suspect[] drifting, double rate, List<string> cures)
    {
        Suspect first = drifting[0];
        string name = model.Variables[first.Variable].Name;
        string change = double.IsNaN(rate) ? "changes"
            : first.InLogs ? $"{(rate > 0 ? "grows" : "shrinks")} by {PlainTable.Number(100 * Math.Abs(Math.Exp(rate) - 1))}%"
            : $"{(rate > 0 ? "rises" : "falls")} by {PlainTable.Number(Math.Abs(rate))}";
        string others = drifting.Length == 1 ? ""
            : $" The same goes for {Names.List(drifting.Skip(1).Select(one => model.Variables[one.Variable].Name), most: 6)}.";
        string detrend = $"the model must be detrended: write it in the growth of '{name}', and in "
            + $"{(first.InLogs ? "ratios to" : "differences from")} '{name}' for what moves with it.";
        return $"The model has no steady state: by '{model.Equations[first.Row].Name}', '{name}' {change} in every period, "
            + $"whatever its level. That is a unit root with drift.{others}\n"
            + parameters.OnTheEdge()
            + (cures.Count > 0 ? $"It would stand still with {string.Join(" or ", cures.Take(3))}. " : "")
            + $"If the drift is meant, {detrend}";
    }

    private sealed record Suspect(int Variable, int Row, bool InLogs, double Level)
    {
        public double Unit => Level == 0 ? 1 : Level;
    }
}
