using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Solving;

/// <summary>
/// Looks for a process or a shock that rests at zero and is used as a level. The experiment adds one to it there.
/// </summary>
internal sealed class ZeroLevels(SteadyTrial trial)
{
    private const int MostSingles = 8, SmallModel = 100, LongestFormula = 80;

    private readonly SymbolicModel model = Variants.AsWritten(trial.Declared);
    private readonly SteadySystem system = trial.Equations.System;

    /// <summary>The shocks and variables that are zero whatever the rest of the model does, with their equations.</summary>
    private Dictionary<Expr, int[]> Zeros => field ??= FindZeros();

    /// <summary>Null unless the model has a steady state once such zeros are ones.</summary>
    /// <param name="plainly">Only uses that leave a whole side zero, or no value: a zero tax rate is a factor too.</param>
    public string? Find(bool plainly)
    {
        Use[] uses = [.. from row in Enumerable.Range(0, model.Equations.Count)
            from symbol in model.Equations[row].Residual.Symbols(SymbolKinds.Dated).Select(Undated).Distinct()
            where Zeros.TryGetValue(symbol, out int[]? own) && !own.Contains(row)
            let use = UseOf(symbol, row)
            where use is not null && (use.IsPlain || !plainly)
            select use];
        Use[] suspects = [.. uses.OrderByDescending(use => use.IsPlain).DistinctBy(use => use.Symbol)];
        if (suspects.Length == 0) return null;

        SteadyTrial shifted = trial.Of(Shifted(suspects, uses), suspects.Length);
        bool Restores(IEnumerable<Use> moved)
        {
            for (int i = 0; i < suspects.Length; i++)
                shifted.Calibration.Parameters[model.Parameters.Count + i] = moved.Contains(suspects[i]) ? 1 : 0;
            return shifted.Solve();
        }

        if (!Restores(suspects))
        {
            Use? only = suspects.Length == 1 ? null : suspects.Take(MostSingles).FirstOrDefault(one => Restores([one]));
            return only is null ? null : Words([only]);
        }

        // In a large model each search that fails takes long, so there the suspects are not cleared one by one.
        bool clears = suspects.Length <= MostSingles || model.Variables.Count <= SmallModel;
        if (!clears && Restores([suspects[0]])) return Words([suspects[0]]);
        List<Use> needed = [.. suspects];
        foreach (Use one in clears ? Enumerable.Reverse(suspects) : [])
        {
            if (needed.Count > 1 && Restores(needed.Except([one]))) needed.Remove(one);
        }

        return Words(needed);
    }

    /// <summary>Whether the variable dies out by its own equation, which is no drift.</summary>
    public bool DiesOut(int variable) => Zeros.ContainsKey(model.Graph.Variable(variable));

    private static Expr Undated(Expr symbol) =>
        symbol.Graph.Symbol(symbol.Op == Op.Steady ? Op.Variable : symbol.Op, symbol.Index);

    private Dictionary<Expr, int[]> FindZeros()
    {
        Dictionary<Expr, int[]> zeros = [];
        for (int i = 0; i < model.Shocks.Count; i++)
        {
            if (trial.Calibration.ShockMeans[i] == 0) zeros[model.Graph.Shock(i)] = [];
        }

        Evaluation at = AtZero();

        // A fault elsewhere can pull a process into a block with more equations than unknowns.
        IEnumerable<Block> singles = system.Pattern.ColumnsByRow.Select((columns, row) => new Block([row], columns))
            .Where(block => block is { Rows: [int row], Columns: [int j] } && row < model.Equations.Count
                && model.Equations[row].Residual.Symbols(SymbolKinds.Variable).Contains(Undated(system.Unknowns[j]).Shift(-1)));
        foreach (Block block in singles.Concat(trial.Blocks.Where(block => block.Rows.Length == block.Columns.Length)))
        {
            bool standsAlone = block.Rows.All(row => row < model.Equations.Count && at[system.Residuals[row]] == 0
                && system.Pattern.ColumnsByRow[row].Except(block.Columns)
                .All(j => zeros.ContainsKey(Undated(system.Unknowns[j]))));
            if (!standsAlone || !ZeroRoots.IsLinearInItself(system, block) || Grows(block, at)) continue;
            foreach (int j in block.Columns) zeros[Undated(system.Unknowns[j])] = block.Rows;
        }

        return zeros;
    }

    // In x = g x[-1] with g >= 1, or in an equation with a lead, zero is the wrong answer to a drift.
    private bool Grows(Block block, Evaluation at)
    {
        if (block is not { Rows: [int row], Columns: [int column] }) return false;
        Expr residual = model.Equations[row].Residual, variable = Undated(system.Unknowns[column]);
        double Slope(Expr root, Expr symbol) => at[Differentiator.Derivative(root, symbol)];
        return residual.VariableLead > 0
            || Slope(system.Residuals[row], system.Unknowns[column]) * Slope(residual, variable) <= 0;
    }

    private Evaluation AtZero() => new(symbol => symbol.Op switch
    {
        Op.Parameter => trial.Calibration.Parameters[symbol.Index],
        Op.Shock => trial.Calibration.ShockMeans[symbol.Index],
        _ => 0,
    });

    private Use? UseOf(Expr symbol, int row)
    {
        const SymbolKinds Levels = SymbolKinds.Variable | SymbolKinds.Steady;
        EquationDeclaration equation = model.Equations[row];
        HashSet<Expr> zero = [];
        Expr? product = null;
        foreach (Expr node in Traversal.PostOrder([equation.Left, equation.Right]))
        {
            bool a = node.Arity > 0 && zero.Contains(node.A), b = node.Arity > 1 && zero.Contains(node.B);
            bool isPolynomial = node.Op == Op.Power && node.B.IsConstant && node.B.Value > 0 && double.IsInteger(node.B.Value);
            if ((a && !isPolynomial && node.Op is Op.Log or Op.Log10 or Op.Log2 or Op.Sqrt or Op.Power)
                || (b && node.Op == Op.Divide))
                return new(symbol, row, node, IsPlain: true, "which needs a value other than 0");
            if (node.Op is Op.Multiply or Op.Divide && a != b && (a ? node.B : node.A).Has(Levels)) product = node;
            bool vanishes = node.Op switch
            {
                Op.Multiply => a || b,
                Op.Add or Op.Subtract => a && b,
                Op.Divide or Op.Negate or Op.Power or Op.Expectation => a,
                _ => node.IsSymbol && Undated(node) == symbol,
            };
            if (vanishes) zero.Add(node);
        }

        if (product is null) return null;
        Expr? side = Array.Find([equation.Right, equation.Left], one =>
            zero.Contains(one) && one.Symbols(Levels).Any(x => Undated(x) != symbol));
        return new(symbol, row, side ?? product, IsPlain: side is not null, "which is then 0");
    }

    private SymbolicModel Shifted(Use[] suspects, Use[] uses)
    {
        Dictionary<Expr, Expr> shifts =
            suspects.Index()
                .ToDictionary(one => one.Item.Symbol, one => model.Graph.Parameter(model.Parameters.Count + one.Index));
        HashSet<(Expr, int)> used = [.. uses.Select(use => (use.Symbol, use.Row))];
        return Variants.Substitute(model, (symbol, row) =>
            Undated(symbol) is var plain && shifts.TryGetValue(plain, out Expr? shift)
            && (plain.Op == Op.Shock ? used.Contains((plain, row)) : !Zeros[plain].Contains(row)) ? symbol + shift : null);
    }

    private string Words(List<Use> needed)
    {
        (Expr symbol, int row, Expr term, _, string effect) = needed[0];
        string name = model.NameOf(symbol), source = Names.List(Zeros[symbol].Select(own => system.RowNames[own]), most: 3);
        string[] unset = [.. Traversal.Symbols(Zeros[symbol].Select(own => system.Residuals[own]), SymbolKinds.Parameter)
            .Where(parameter => trial.Calibration.Parameters[parameter.Index] == 0).Select(model.NameOf)];
        string others = needed.Count == 1 ? ""
            : $" The same goes for {Names.List(needed.Skip(1).Select(use => model.NameOf(use.Symbol)), most: 6)}.";
        return "The model has no steady state that can be used: "
            + (symbol.Op == Op.Shock ? $"the shock '{name}' is 0 at rest" : $"by {source}, '{name}' rests at 0")
            + $", but '{system.RowNames[row]}' uses it as a level, in "
            + $"{new FormulaPrinter(model.NameOf).Print(term, LongestFormula)}, {effect}.{others}\n"
            + $"With 1 in place of that 0 there is one. Write exp({name}) where the level is meant"
            + (symbol.Op == Op.Shock ? $", or in a .mod file give '{name}' its level under initval."
                : unset.Length > 0 ? $", or check {Names.List(unset)}, now 0, in {source}."
                : $", or give {source} a constant, so that '{name}' rests at its level.");
    }

    /// <summary>The part of an equation in which a zero does harm, and how.</summary>
    private sealed record Use(Expr Symbol, int Row, Expr Term, bool IsPlain, string Effect);
}
