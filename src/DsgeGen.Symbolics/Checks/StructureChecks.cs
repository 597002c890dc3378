using static DsgeGen.Symbolics.Wording;

namespace DsgeGen.Symbolics;

/// <summary>Whether every variable can have an equation of its own, at whatever date it occurs there.</summary>
internal sealed class StructureChecks
{
    private readonly SymbolicModel model;
    private readonly int[] original, equationOfRow;
    private readonly Matching matching;

    // Many matchings are largest. The search tries first what the author most likely meant, so that what it leaves over is
    // what was forgotten: equations with one variable on the left take that one, and copies of an equation come last.
    private StructureChecks(CheckedModel subject)
    {
        model = subject.Model;
        var firstWithResidual = new Dictionary<Expr, int>();
        original = [.. model.Equations.Select((equation, row) =>
            firstWithResidual.TryGetValue(equation.Residual, out int first)
                || firstWithResidual.TryGetValue(equation.Right - equation.Left, out first)
                ? first
                : firstWithResidual[equation.Residual] = row)];
        int[][] onLeft =
        [
            .. model.Equations.Select((equation, row) =>
                VariablesIn(equation.Left.Symbols(SymbolKinds.Variable).Intersect(subject.DatedSymbols[row]))),
        ];
        equationOfRow =
            [.. Enumerable.Range(0, original.Length).OrderBy(row => original[row] != row).ThenBy(row => onLeft[row].Length != 1)];
        matching = new Matching(
            [.. equationOfRow.Select(row => onLeft[row].Union(VariablesIn(subject.DatedSymbols[row])).ToArray())],
            model.Variables.Count);
    }

    public static IEnumerable<Finding> Errors(CheckedModel subject)
    {
        SymbolicModel model = subject.Model;
        if (!subject.IsFullyDeclared) return [];
        if (model.Variables.Count == 0 && model.Equations.Count == 0)
            return [new(Rule.EquationCount, new(Part.Model),
                "The model has no variables and no equations. Declare a variable, and write its equation.")];
        if (model.Equations.Count != model.Variables.Count) return [new StructureChecks(subject).WrongCount()];
        if (!subject.IsFullyRead || IsSound(subject)) return [];
        var checks = new StructureChecks(subject);
        return checks.matching.IsPerfect ? checks.Repeats() : [checks.NoMatching()];
    }

    // Which matching is found matters only to a message, and choosing it costs more than finding one.
    private static bool IsSound(CheckedModel subject)
    {
        var residuals = new NodeMap<bool>();
        return subject.Model.Equations.All(equation =>
                !residuals.ContainsKey(equation.Right - equation.Left) && residuals.TryAdd(equation.Residual, true))
            && new Matching([.. subject.DatedSymbols.Select(Columns)], subject.Model.Variables.Count).IsPerfect;

        static int[] Columns(Expr[] symbols) =>
            Array.ConvertAll(Array.FindAll(symbols, symbol => symbol.Op == Op.Variable), symbol => symbol.Index);
    }

    private static int[] VariablesIn(IEnumerable<Expr> symbols) =>
        [.. symbols.Where(symbol => symbol.Op == Op.Variable)
            .OrderBy(symbol => symbol.Lag != 0).Select(symbol => symbol.Index).Distinct()];

    private Finding WrongCount()
    {
        string counts =
            $"The model has {Count(model.Equations.Count, "equation")} for {Count(model.Variables.Count, "variable")}.";
        if (model.Equations.Count < model.Variables.Count)
        {
            int[] left = [.. Enumerable.Range(0, model.Variables.Count)
                .Where(column => matching.RowOfColumn[column] == Matching.Unmatched)];
            string others =
                Rivals(matching.UnderDetermined().Columns.Except(left).Select(column => model.Variables[column].Name));
            return new(Rule.EquationCount, new(Part.Model),
                $"{counts} None is left for {Variables(left)}{others}. Add an equation, or remove a variable.");
        }

        int[] spare =
            [.. Enumerable.Range(0, equationOfRow.Length).Where(row => matching.ColumnOfRow[row] == Matching.Unmatched)];
        int copy = spare.Select(row => equationOfRow[row]).Where(row => original[row] != row).DefaultIfEmpty(-1).First();
        string detail = copy >= 0 && spare.Length == 1
            ? $", which repeats '{model.Equations[original[copy]].Name}'"
            : Rivals(matching.OverDetermined().Rows.Except(spare).Select(row => equationOfRow[row])
                .OrderBy(row => row).Select(row => model.Equations[row].Name));
        return new(Rule.EquationCount, new(Part.Model),
            $"{counts} No variable is left for {Equations(spare)}{detail}. Remove an equation, or declare a variable.");
    }

    private static string Rivals(IEnumerable<string> names) =>
        List(names, "or", most: 6) is { Length: > 0 } list ? $" (or else for {list})" : "";

    private Finding NoMatching()
    {
        Block over = matching.OverDetermined(), under = matching.UnderDetermined();
        string crowded = $"{Equations(over.Rows)} {(over.Rows.Length == 1 ? "has" : "have")} "
            + (over.Columns.Length == 0 ? "no variable" : $"only {Variables(over.Columns)}") + " to determine";
        string starved = $"{Variables(under.Columns)} {(under.Columns.Length == 1 ? "is" : "are")} "
            + (under.Rows.Length == 0 ? "in no equation" : $"only in {Equations(under.Rows)}");
        return new(Rule.NoMatching, new(Part.Equation, equationOfRow[Array.IndexOf(matching.ColumnOfRow, Matching.Unmatched)]),
            $"The equations cannot determine every variable: {crowded}, while {starved}. "
            + "Replace an equation of the first group by one for the second.");
    }

    private IEnumerable<Finding> Repeats() => Enumerable.Range(0, original.Length)
        .Where(row => original[row] != row)
        .Select(row => new Finding(Rule.RepeatedEquation, new(Part.Equation, row),
            $"'{model.Equations[row].Name}' repeats '{model.Equations[original[row]].Name}', "
            + "so the model is one equation short. Write the one that was meant."));

    private string Variables(IEnumerable<int> columns) => List(columns.Select(column => model.Variables[column].Name));

    private string Equations(IEnumerable<int> rows) =>
        List(rows.Select(row => equationOfRow[row]).OrderBy(row => row).Select(row => model.Equations[row].Name));
}
