using DsgeGen.Models;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Solving;

/// <summary>Says in words what is wrong at the point where a steady-state solver stopped.</summary>
/// <param name="calibration">The numbers that the solver read.</param>
/// <param name="equations">The residuals, evaluated at that point.</param>
/// <param name="steady">The variables there, after the assignments.</param>
/// <param name="parameters">The parameters there, after the assignments.</param>
internal sealed class SteadyStateReport(Calibration calibration, SteadyEquations equations, double[] steady, double[] parameters)
{
    private const int MostLines = 10, LongestFormula = 160;
    private const string Detrend = "A variable that grows for ever, as a random walk with drift does, must be detrended.";

    /// <summary>A derivative this small, where the unknowns are near 1, is what rounding leaves of terms that cancel.</summary>
    private const double Cancelled = 1e-14;

    private readonly ExpandedModel model = calibration.Definition.Expanded;
    private readonly SteadySystem system = equations.System;

    public IEnumerable<string> Warnings(bool leftGuesses)
    {
        int[] rough = [.. Failing(AllRows, 10 * SteadyEquations.Tolerance)];
        if (rough.Length > 0)
        {
            yield return $"The given steady state satisfies {Names.List(rough.Select(row => system.RowNames[row]))} only "
                + $"roughly, with a residual of {PlainTable.Number(equations.Residuals[rough[0]])}. "
                + "Give more digits or a formula, or leave the variables to the solver.";
        }

        if (leftGuesses)
            yield return "The search from the guesses failed, and another start gave this steady state. "
                + "Check that it is the one you mean.";
    }

    public string WhyNoSteadyState(Block? failed)
    {
        if (FirstBadAssignment() is { } assignment)
            return $"The model has no steady state: {assignment}\nCheck that formula and the parameters in it.";

        int[] effective = EffectiveEntries();
        HashSet<int> columns = [.. effective.Select(entry => system.Pattern.Columns[entry])];
        if (model.Declared.Targets.FirstOrDefault(target => !columns.Contains(ColumnOf(target))) is { } idle)
        {
            return $"The model has no steady state: the target '{idle.Name}' is to determine '{ParameterOf(idle)}', "
                + "which has no effect on the steady state.\n"
                + "Name a parameter in the target that moves the steady state, or remove the target.";
        }

        // Equations of later blocks fail only because the search never reached them.
        int[] settled = [.. AllRows.Except(effective.Select(entry => system.Pattern.Rows[entry]))];
        int[] wrong = [.. Failing(failed is null ? AllRows : settled, SteadyEquations.LooseTolerance)];
        if (wrong.Length > 0)
        {
            return (model.Declared.SteadyState.Count > 0 || model.Declared.SteadyProgram is not null
                ? $"The model has no steady state at the given values. These equations do not hold:\n{Lines(wrong)}\n"
                    + "Correct the steady-state formulas or the equations, or leave out a variable to have it solved for. "
                : $"The model has no steady state. These equations hold at rest for no value of the variables:\n{Lines(wrong)}\n"
                    + "Check them and their parameters. ") + Detrend + TargetsAmong(wrong, []);
        }

        return failed is null ? WhyNotFinite() : WhySearchFailed(failed);
    }

    public string WhyNoDerivative()
    {
        DynamicSystem dynamic = calibration.Definition.Lowered.Dynamic;
        Evaluation at = AtFinalValues();
        IEnumerable<string> lines =
            from entry in Enumerable.Range(0, dynamic.Pattern.Count)
            let row = dynamic.Pattern.Rows[entry]
            let cause = Cause(at, dynamic.Residuals[row]) ?? Cause(at, dynamic.Jacobian[entry])
            where !double.IsFinite(at[dynamic.Jacobian[entry]])
            select $"  '{model.EquationName(row)}' in {Formula(dynamic.SymbolOf(dynamic.Pattern.Columns[entry]))}: {cause}";
        return $"The model cannot be linearised, because a derivative is not finite at the steady state:\n"
            + $"{string.Join('\n', lines.Take(MostLines))}\n"
            + "Check that this is the steady state you mean. "
            + "A variable that is zero there cannot stand in a denominator, a root or a logarithm.";
    }

    private IEnumerable<int> AllRows => Enumerable.Range(0, system.RowNames.Count);

    private string WhySearchFailed(Block failed)
    {
        int[] rows = [.. Failing(failed.Rows, SteadyEquations.Tolerance, floor: 0)];
        string stopped = string.Join(", ", failed.Columns.Take(MostLines).Select(j =>
            $"{model.NameOf(system.Unknowns[j])} = {PlainTable.Number(equations[j])}"));
        string given = model.Declared.SteadyState.Count > 0 ? " Check the given steady-state values too." : "";
        return "The model has no steady state that the search could find. "
            + $"These equations {(rows.Length > 0 ? "do not hold" : "hold only as a variable tends to zero or infinity")}:"
            + $"\n{Lines(rows.Length > 0 ? rows : failed.Rows)}\n"
            + $"The search stopped at {stopped}{(failed.Columns.Length > MostLines ? ", ..." : ".")}\n"
            + $"Check these equations and their parameters.{given} "
            + (Array.TrueForAll(UnknownDomains.Of(system), domain => domain == Domain.Linear)
                ? "They are linear, so other guesses will not help. "
                : "If they are right, give guesses nearer the solution, or its closed form. ")
            + Detrend + TargetsAmong(failed.Rows, failed.Columns);
    }

    private string TargetsAmong(int[] rows, int[] columns) => string.Concat(model.Declared.Targets
        .Where((target, i) => rows.Contains(model.Declared.Equations.Count + i) || columns.Contains(ColumnOf(target)))
        .Select(target => $"\nCheck too that some value of '{ParameterOf(target)}' can meet the target '{target.Name}'."));

    private int ColumnOf(TargetDeclaration target) => system.ColumnOf(model.Graph.Parameter(target.Parameter));

    private string ParameterOf(TargetDeclaration target) => model.Declared.Parameters[target.Parameter].Name;

    // An unknown can stand in an equation and cancel at rest, as in y - y[-1]. Its derivative is then zero where the search
    // stopped, and at an arbitrary point too.
    private int[] EffectiveEntries()
    {
        Evaluation stopped = new(symbol => ValueOf(symbol, equations.Steady, equations.Parameters));
        Evaluation arbitrary = new(symbol =>
            system.ColumnOf(symbol) is >= 0 and int j ? 0.9 - 0.5 * (j * 0.618 % 1) : stopped[symbol]);
        return [.. Enumerable.Range(0, system.Pattern.Count).Where(entry => !Cancels(system.Jacobian[entry]))];

        // The search may have stopped where nothing can be evaluated.
        bool Cancels(Expr slope) => Math.Abs(arbitrary[slope]) <= Cancelled && !(Math.Abs(stopped[slope]) > Cancelled);
    }

    private string WhyNotFinite()
    {
        var names = Enumerable.Range(0, steady.Length).Where(i => !double.IsFinite(steady[i])).Select(model.VariableName);
        return $"The model has no steady state: {Names.List(names)} is not finite in it. Check the equations that determine it.";
    }

    // Worst first, and before all those that cannot be evaluated.
    private IEnumerable<int> Failing(IEnumerable<int> rows, double tolerance, double floor = 1e-12) => rows
        .Where(row => !equations.Holds(row, tolerance, floor))
        .OrderByDescending(row =>
            double.IsFinite(equations.Residuals[row]) ? Math.Abs(equations.Residuals[row]) / equations.Magnitudes[row] : 2);

    private string Lines(int[] rows)
    {
        Evaluation at = AtFinalValues();
        IEnumerable<string> lines = rows.Take(MostLines).Select(row =>
            $"  '{system.RowNames[row]}': residual {PlainTable.Number(equations.Residuals[row])}"
            + (Cause(at, system.AsWritten[row]) is { } cause ? $", because {cause}" : ""));
        if (rows.Length > MostLines) lines = lines.Append(FormattableString.Invariant($"  and {rows.Length - MostLines} more"));
        return string.Join('\n', lines);
    }

    // Replays the assignments as the user wrote them, with their locals, and then the hidden variables.
    private string? FirstBadAssignment()
    {
        var assigned = new Dictionary<Expr, double>();
        SymbolicModel declared = model.Declared;
        IEnumerable<Assignment> hidden = model.Auxiliaries.Select((variable, i) =>
            new Assignment(model.Graph.Steady(declared.Variables.Count + i), variable.Definition.AtRest()));
        bool equationsHold = equations.AllHold([.. AllRows], SteadyEquations.LooseTolerance);
        foreach (Assignment step in equationsHold ? declared.SteadyState.Concat(hidden) : declared.SteadyState)
        {
            var at = new Evaluation(symbol =>
                assigned.TryGetValue(symbol, out double value) ? value : ValueOf(symbol, equations.Steady, equations.Parameters));
            if (Cause(at, step.Value) is { } cause && (step.Target.Op != Op.Local || IsRead(step.Target)))
                return $"the formula for '{model.NameOf(step.Target)}' gives {PlainTable.Number(at[step.Value])}, "
                    + $"because {cause}.";
            assigned[step.Target] = at[step.Value];
        }

        return null;

        bool IsRead(Expr local) =>
            Traversal.Symbols(declared.SteadyState.Select(step => step.Value), SymbolKinds.Local).Contains(local);
    }

    /// <summary>The sub-expression at which a value stops being finite, and its inputs; null if it is finite.</summary>
    private string? Cause(Evaluation at, Expr root)
    {
        if (at.FirstNotFinite(root) is not { } culprit) return null;
        if (culprit.Op == Op.Parameter && double.IsNaN(at[culprit])) return $"the parameter {Formula(culprit)} has no value";
        IEnumerable<Expr> operands =
            Enumerable.Range(0, culprit.Arity).Select(i => culprit[i]).Where(operand => !operand.IsConstant);
        string[] inputs = [.. operands.Union(culprit.Symbols().Where(symbol => symbol != culprit)).Take(MostLines)
            .Select(input => $"{Formula(input)} = {PlainTable.Number(at[input])}")];
        return $"{Formula(culprit)} is {PlainTable.Number(at[culprit])}"
            + (inputs.Length > 0 ? $" at {string.Join(", ", inputs)}" : "");
    }

    private Evaluation AtFinalValues() => new(symbol => ValueOf(symbol, steady, parameters));

    private double ValueOf(Expr symbol, double[] variables, double[] numbers) => symbol.Op switch
    {
        Op.Variable or Op.Steady => variables[symbol.Index],
        Op.Parameter => numbers[symbol.Index],
        Op.Shock => calibration.ShockMeans[symbol.Index],
        _ => double.NaN,
    };

    private string Formula(Expr node) => new FormulaPrinter(model.NameOf).Print(node, LongestFormula);
}
