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
    public const string None = "The model has no steady state", NotFound = $"{None} that the search could find. ";

    private const int MostLines = 10, MostSources = 4, LongestFormula = 160;

    /// <summary>A smaller number where a search has stopped only shows how far it has slid towards zero.</summary>
    private const double Visible = 1e-8;

    /// <summary>No economy has a steady state this large in any currency.</summary>
    private const double Boundless = 1e20;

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

    public Symptom WhyNoSteadyState(Block? failed)
    {
        if (FirstBadAssignment() is { } assignment)
            return new($"The model has no steady state: {assignment}", "Check that formula and the parameters in it.", []);

        int[] effective = EffectiveEntries();
        HashSet<int> columns = [.. effective.Select(entry => system.Pattern.Columns[entry])];
        if (model.Declared.Targets.FirstOrDefault(target => !columns.Contains(ColumnOf(target))) is { } idle)
        {
            return new(
                $"The model has no steady state: the target '{idle.Name}' is to determine '{ParameterOf(idle)}', "
                + "which has no effect on the steady state.",
                "Name a parameter in the target that moves the steady state, or remove the target.", [])
            { IsCause = true };
        }

        // Equations of later blocks fail only because the search never reached them.
        int[] settled = [.. AllRows.Except(effective.Select(entry => system.Pattern.Rows[entry]))];
        int[] wrong = [.. Failing(failed is null ? AllRows : settled, SteadyEquations.LooseTolerance)];
        if (wrong.Length == 0) return failed is null ? new(WhyNotFinite(), "", []) : WhySearchFailed(failed, effective);
        return model.Declared.SteadyState.Count > 0 || model.Declared.SteadyProgram is not null
            ? new($"The model has no steady state at the given values. These equations do not hold:\n{Lines(wrong)}",
                "Correct the steady-state formulas or the equations.", wrong, TargetsAmong(wrong, []))
            : new($"The model has no steady state. These equations hold at rest for no value of the variables:\n{Lines(wrong)}",
                "Check them and their parameters.", wrong, TargetsAmong(wrong, []))
            { IsContradiction = true };
    }

    public Symptom WhyNoDerivative()
    {
        DynamicSystem dynamic = calibration.Definition.Lowered.Dynamic;
        Evaluation at = AtFinalValues();
        int[] entries = [.. Enumerable.Range(0, dynamic.Pattern.Count).Where(i => !double.IsFinite(at[dynamic.Jacobian[i]]))];
        IEnumerable<string> lines =
            from entry in entries
            let row = dynamic.Pattern.Rows[entry]
            let cause = Cause(at, dynamic.Residuals[row]) ?? Cause(at, dynamic.Jacobian[entry])
            select $"  '{model.EquationName(row)}' in {Formula(dynamic.SymbolOf(dynamic.Pattern.Columns[entry]))}: {cause}";
        return new(
            "The model cannot be linearised, because a derivative is not finite at the steady state:\n"
            + string.Join('\n', lines.Take(MostLines)),
            "Check that this is the steady state you mean. "
            + "A variable that is zero there cannot stand in a denominator, a root or a logarithm.",
            [.. entries.Select(entry => dynamic.Pattern.Rows[entry]).Where(row => row < model.Declared.Equations.Count)]);
    }

    private IEnumerable<int> AllRows => Enumerable.Range(0, system.RowNames.Count);

    private Symptom WhySearchFailed(Block failed, int[] effective)
    {
        string targets = TargetsAmong(failed.Rows, failed.Columns);
        int[] undefined = [.. failed.Rows.Where(row => !double.IsFinite(equations.Residuals[row]))];
        if (undefined.Length > 0)
        {
            Evaluation at = AtFinalValues();
            Expr[] inputs =
                [.. Traversal.Symbols(undefined.Select(row => at.FirstNotFinite(system.AsWritten[row])).OfType<Expr>())];
            Expr[] open = [.. inputs.Where(symbol => failed.Columns.Contains(system.ColumnOf(symbol)))];
            return new(
                $"{NotFound}These equations have no value at any start that was tried:\n"
                    + $"{Lines(undefined)}{Sources(inputs, failed)}",
                (open.Length == 0 ? "Check these values."
                    : $"Give {Names.List(open.Select(model.NameOf))} a guess at which they have one."),
                failed.Rows, targets)
            {
                IsCause = inputs.Any(symbol => symbol.Op == Op.Parameter && double.IsNaN(at[symbol])),
                IsTraced = open.Length == 0,
            };
        }

        if (Contradiction.Find(equations, failed, effective) is var (conflicting, free))
        {
            string idle = free.Length == 0 ? ""
                : $", and nothing pins down {Names.List(free.Select(j => model.NameOf(system.Unknowns[j])), most: 6)}";
            return new(
                $"The model has no steady state: {Names.List(conflicting.Select(row => system.RowNames[row]))} "
                + $"{(conflicting.Length > 1 ? "contradict each other" : "cannot hold")} at rest{idle}."
                + Sources(Traversal.Symbols(conflicting.Select(row => system.AsWritten[row])), failed),
                "Check these equations and their constants.", [.. conflicting.Union(failed.Rows)], targets)
            {
                IsContradiction = true,
            };
        }

        string given = model.Declared.SteadyState.Count > 0 ? " and the given steady-state values" : "";
        string remedy = $"Check these equations{given}. If they are right, give guesses nearer the solution, or its closed form.";
        string block = Names.List(failed.Rows.Select(row => system.RowNames[row]));
        string[] huge =
            [.. failed.Columns.Where(j => Math.Abs(equations[j]) > Boundless).Select(j => model.NameOf(system.Unknowns[j]))];
        if (huge.Length > 0)
            return new($"{NotFound}In solving {block}, it drives {Names.List(huge, most: 6)} towards infinity.", remedy,
                failed.Rows, targets);

        // An equation whose terms have all shrunk with the search is no evidence of a failure.
        int[] rows = [.. Failing(failed.Rows, SteadyEquations.LooseTolerance, Visible)];
        string stopped = string.Join(", ", failed.Columns.Take(MostLines).Select(j => $"{model.NameOf(system.Unknowns[j])} "
            + (equations[j] != 0 && Math.Abs(equations[j]) < Visible ? "near 0" : $"= {PlainTable.Number(equations[j])}")));
        return new(
            NotFound + (rows.Length > 0
                ? $"These equations do not hold:\n{Lines(rows)}"
                : $"It comes close to solving {block} only as a variable tends to zero or infinity.")
            + $"\nThe search stopped at {stopped}{(failed.Columns.Length > MostLines ? ", ..." : ".")}"
            + Sources(Traversal.Symbols(rows.Select(row => system.AsWritten[row])).Where(x => AtFinalValues()[x] != 0), failed),
            remedy,
            [.. rows.Union(failed.Rows)], targets);
    }

    /// <summary>The values among these that blocks before the failed one have settled, with the equation of each.</summary>
    private string Sources(IEnumerable<Expr> symbols, Block failed)
    {
        int[] earlier = [.. symbols.Select(system.ColumnOf).Where(j => j >= 0).Except(failed.Columns).Take(MostSources)];
        if (earlier.Length == 0) return "";
        int[] rowOf = new Matching(system.Pattern.ColumnsByRow, system.Unknowns.Count).RowOfColumn;
        return "\nThey take " + string.Join(", ", earlier.Select(j =>
            $"{model.NameOf(system.Unknowns[j])} = {PlainTable.Number(equations[j])}"
            + (rowOf[j] >= 0 ? $" from '{system.RowNames[rowOf[j]]}'" : ""))) + ".";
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
