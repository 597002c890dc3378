using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Solving;

/// <summary>Finds the value at fault in a steady state that the model gives, by formulas or by code.</summary>
internal sealed class GivenValues
{
    private const int MostSteps = 30, MostNamed = 3;

    /// <summary>
    /// The step of a difference, as a share of the value; and the share by which two values differ for a reader.
    /// </summary>
    private const double Nudge = 1e-7, Differs = 1e-5;

    private readonly SteadyTrial trial;
    private readonly SymbolicModel model;
    private readonly double[] values, parameters;
    private readonly bool ran;

    public GivenValues(SteadyTrial trial)
    {
        (this.trial, model) = (trial, trial.Declared);
        ran = trial.Evaluate();
        if (!IsWhole) trial.Solve();
        AreDefined = Array.TrueForAll(trial.Equations.Residuals, double.IsFinite);
        (values, parameters) = (trial.Values[..model.Variables.Count], [.. trial.Parameters]);
    }

    public bool AreFinite => ran && Array.TrueForAll(values, double.IsFinite);

    /// <summary>Whether every equation has a value there.</summary>
    public bool AreDefined { get; }

    private bool IsWhole => trial.Equations.UnknownCount == 0 || model.SteadyProgram is not null;

    /// <summary>
    /// A formula whose result alone can be changed so that all equations hold, with the later ones following it. Of several, the
    /// last disturbs the fewest values, and one that must give 0 has mostly just switched a term off.
    /// </summary>
    public string? OneWrongFormula(Symptom symptom)
    {
        if (!IsWhole || model.SteadyProgram is not null) return null;
        int count = model.SteadyState.Count, first = model.Parameters.Count;
        SteadyTrial moved = trial.Of(model with
        {
            SteadyState =
                [.. model.SteadyState.Select((step, i) => step with { Value = step.Value + model.Graph.Parameter(first + i) })],
        }, count);
        double[] results = Results();
        (int Step, double Needed)[] cures =
        [
            .. (from i in Enumerable.Range(0, count).Reverse()
                let change = Change(moved, first + i, results[i])
                where double.IsFinite(change)
                select (Step: i, Needed: Math.Abs(results[i] + change) < Nudge * Math.Abs(change) ? 0 : results[i] + change))
                .OrderBy(one => one.Needed == 0).Take(MostNamed),
        ];
        if (cures is not [var (step, needed), ..]) return null;
        string Name(int i) => model.NameOf(model.SteadyState[i].Target);
        return $"{symptom.Finding}\nThe formula for '{Name(step)}' gives {PlainTable.Number(results[step])}. With "
            + $"{PlainTable.Number(needed)} in its place, all equations hold. "
            + (cures.Length == 1 ? ""
                : $"Another value of {Names.List(cures.Skip(1).Select(one => Name(one.Step)), "or")} would do too. ")
            + "Correct the formula, or else the equations above.";
    }

    /// <summary>
    /// The equations at the assigned parameters, from the given values. Null if those parameters are not known.
    /// </summary>
    public SteadyTrial? EquationsAlone()
    {
        SteadySystem system = trial.Equations.System;
        bool followSearch = !IsWhole && model.SteadyState.Where(step => step.Target.Op == Op.Parameter)
            .Any(step => system.Parameters[step.Target.Index].Symbols().Any(symbol => system.ColumnOf(symbol) >= 0));
        if (followSearch
            || Traversal.Symbols(system.AsWritten, SymbolKinds.Parameter).Any(p => !double.IsFinite(parameters[p.Index])))
            return null;
        SteadyTrial bare = trial.Of(Variants.Bare(model));
        foreach (int i in Enumerable.Range(0, parameters.Length).Except(model.Targets.Select(target => target.Parameter)))
            bare.Calibration.Parameters[i] = parameters[i];
        return bare.From([.. values.Select((x, i) => AreFinite && IsGiven(i) ? x : trial.Equations.Guess(i))]);
    }

    /// <summary>Holds the given values against the steady state that the equations alone have.</summary>
    public string Compare(SteadyTrial bare, Symptom symptom)
    {
        IEnumerable<int> order = model.SteadyProgram is not null ? Enumerable.Range(0, values.Length)
            : model.SteadyState.Where(step => step.Target.Op == Op.Steady).Select(step => step.Target.Index).Distinct();
        int[] wrong = [.. order.Where(i => !ran
            || !(Math.Abs(values[i] - bare.Values[i]) <= Differs * Math.Abs(bare.Values[i]) + ZeroRoots.Vanished))];
        if (wrong.Length == 0) return symptom.ToString();
        if (!AreFinite || bare.IsOneOfMany)
            return $"{symptom}\nThe equations themselves have a steady state, with {SteadyDiagnosis.Values(bare, wrong)}.";
        string name = model.Variables[wrong[0]].Name;
        double needed = Math.Abs(bare.Values[wrong[0]]) < ZeroRoots.Vanished ? 0 : bare.Values[wrong[0]];
        if (needed == 0 && new ZeroLevels(bare).Find(plainly: true) is { } zero) return zero;
        return $"{symptom.Finding}\nThe equations have a steady state with '{name}' = {PlainTable.Number(needed)}, "
            + $"where the given value is {PlainTable.Number(values[wrong[0]])}. " + (wrong.Length == 1
                ? "All other given values agree with it. "
                : $"It also has another value for {Names.List(wrong.Skip(1).Select(i => model.Variables[i].Name), most: 6)}. ")
            + $"Correct {(wrong.Length == 1 ? "that formula" : "the formulas that lead to these")}, or else the equations above.";
    }

    private bool IsGiven(int variable) =>
        model.SteadyProgram is not null || trial.Equations.System.IsGiven(model.Graph.Steady(variable));

    private double[] Results()
    {
        Dictionary<Expr, double> assigned = [];
        double Input(Expr symbol) => assigned.TryGetValue(symbol, out double value) ? value
            : symbol.Op == Op.Parameter ? trial.Calibration.Parameters[symbol.Index]
            : symbol.Op == Op.Shock ? trial.Calibration.ShockMeans[symbol.Index]
            : double.NaN;
        return [.. model.SteadyState.Select(step => assigned[step.Target] = new Evaluation(Input)[step.Value])];
    }

    /// <summary>What must be added to one result, by Gauss-Newton steps on all residuals. NaN if nothing will do.</summary>
    private static double Change(SteadyTrial moved, int slot, double result)
    {
        SteadyEquations equations = moved.Equations;
        int[] rows = [.. Enumerable.Range(0, equations.Residuals.Length)];
        double[] At(double value)
        {
            moved.Calibration.Parameters[slot] = value;
            moved.Evaluate();
            moved.Calibration.Parameters[slot] = 0;
            return [.. equations.Residuals];
        }

        double change = 0;
        double[] here = At(0), sizes = [.. equations.Magnitudes.Select(size => size + Nudge)];
        int[] failing = [.. rows.Where(row => !equations.Holds(row, SteadyEquations.LooseTolerance))];
        for (int step = 0; step < MostSteps && failing.Length > 0; step++)
        {
            double nudge = Nudge * (result + change == 0 ? 1 : Math.Abs(result + change));
            double[] slopes = [.. At(change + nudge).Select((residual, row) => (residual - here[row]) / (nudge * sizes[row]))];
            if (failing.Any(row => slopes[row] == 0)) break;
            double move = -rows.Sum(row => slopes[row] * here[row] / sizes[row]) / slopes.Sum(slope => slope * slope);
            for (int halved = 0; halved < MostSteps && !Array.TrueForAll(here = At(change + move), double.IsFinite); halved++)
                move /= 2;
            change += move;
            if (!(Math.Abs(move) > nudge / 1000)) break;
        }

        // A formula that makes an equation's terms vanish has not mended it.
        bool holds = rows.All(row => equations.Holds(row, SteadyEquations.LooseTolerance))
            && failing.All(row => equations.Magnitudes[row] > Differs * sizes[row] || Math.Abs(result + change) < Nudge);
        moved.Calibration.Parameters[slot] = Math.Abs(result + change) < Nudge * Math.Abs(change) ? -result : change;
        bool isProper = holds && failing.Length > 0 && moved.Solve();
        moved.Calibration.Parameters[slot] = 0;
        return isProper ? change : double.NaN;
    }
}
