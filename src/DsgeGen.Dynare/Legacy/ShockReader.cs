using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Legacy;

/// <summary>What an entry of mshocks multiplies: the value that the shock would otherwise have, or that of initval.</summary>
internal enum PathBasis { None, Current, Initial }

/// <summary>Carries out shocks and mshocks blocks, and Sigma_e.</summary>
internal sealed class ShockReader(Declared declared, Covariances covariances, MatlabRunner matlab, Messages messages)
{
    /// <summary>The deterministic shocks, in the order given.</summary>
    public List<(DatedValue Value, PathBasis Basis)> Paths { get; } = [];

    public void Read(ShocksBlock block)
    {
        if (block.Header.Has("overwrite"))
        {
            if (matlab.Evaluator.Doubt is { } doubt)
                messages.Error(doubt.At, doubt.Id, $"The shocks depend on this. {doubt.Text}");
            Paths.Clear();
            if (block.Header.Name == "shocks") covariances.Clear();
        }
        // Dynare sets the variances first, wherever they stand in the block, so that a correlation can use them.
        HashSet<(string, string)> seen = [];
        foreach (var moment in block.Moments.OrderBy(moment => moment.Kind >= MomentKind.Covariance))
            messages.Try(() => Read(moment, seen));
        var basis = block.Header.Name == "shocks" ? PathBasis.None
            : block.Header.Has("relative_to_initval") ? PathBasis.Initial : PathBasis.Current;
        foreach (var path in block.Paths) messages.Try(() => Read(path, basis));
    }

    public void Read(CovarianceTriangle triangle)
    {
        int count = declared.StochasticCount;
        bool upper = triangle.Rows[0].Count > 1;
        if (triangle.Rows.Count != count
            || triangle.Rows.Index().Any(row => row.Item.Count != (upper ? count - row.Index : row.Index + 1)))
            throw new SourceError(triangle.At, Ids.Invalid,
                "Sigma_e must be a triangle with a row for each shock. Better, use a shocks block.");
        foreach (var (i, row) in triangle.Rows.Index())
        {
            foreach (var (j, value) in row.Index())
                covariances[declared.Shocks[i], declared.Shocks[upper ? i + j : j]] = Evaluate(value);
        }
    }

    private Setting Evaluate(Node value) => matlab.Evaluator.Evaluate(value, Dialect.Dynare).AsSetting(value.At);

    private void Read(ShockMoment moment, HashSet<(string, string)> seen)
    {
        if (Find(moment.First) is not { } first || Find(moment.Second) is not { } second) return;
        foreach (var (name, symbol) in new[] { (moment.First, first), (moment.Second, second) })
        {
            if (symbol.Kind is not (SymbolKind.Shock or SymbolKind.Variable) || symbol.Kind != first.Kind)
                throw SymbolTable.WrongKind(name, symbol,
                    "only shocks of varexo, or observed variables, have variances and correlations");
        }
        if (first == second && moment.Kind == MomentKind.Correlation)
            throw new SourceError(moment.Second.At, Ids.Invalid, "A correlation needs two different names. Correct one of them.");
        if (!seen.Add((first.Name, second.Name)) || (first != second && !seen.Add((second.Name, first.Name))))
            throw new SourceError(moment.First.At, Ids.Invalid,
                $"This block already has such an entry for '{first.Name}'. Remove one of the two.");
        covariances.Set(moment.Kind, first, second, Evaluate(moment.Value));
    }

    private void Read(ShockPath path, PathBasis basis)
    {
        if (Find(path.Shock) is not { } shock) return;
        if (!shock.IsShock) throw SymbolTable.WrongKind(path.Shock, shock, "only an exogenous variable can be given a path");
        foreach (var ((from, to), node) in path.Periods.Zip(path.Values))
        {
            matlab.Budget.Spend(10L * (to - from + 1), node.At);
            var outcome = matlab.Evaluator.Evaluate(node, Dialect.Dynare);
            if (outcome.Value is not Numbers values || (values.Count != 1 && values.Count != to - from + 1)
                || !values.ToArray().All(double.IsFinite))
            {
                messages.Obstruct(outcome.Cause?.At ?? node.At, Tasks.Foresight, $"The path of '{shock.Name}' has no value. "
                    + (outcome.Cause?.Text ?? "Give one finite number, or one for each period of the range."));
                continue;
            }
            for (int period = from; period <= to; period++)
                Paths.Add((new DatedValue(IsShock: true, shock.Index, period, values[(period - from) % values.Count]), basis));
        }
    }

    private Symbol? Find(NameNode name)
    {
        if (declared.Symbols.Find(name.Name) is { } symbol) return symbol;
        if (!declared.Symbols.Lenient) throw declared.Symbols.Undeclared(name, "varexo");
        messages.Warn(name.At,
            $"'{name.Name}' is not declared; under nostrict this entry is ignored. Declare it with varexo, or remove the entry.");
        return null;
    }
}
