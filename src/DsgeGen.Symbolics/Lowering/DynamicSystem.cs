namespace DsgeGen.Symbolics;

/// <summary>The residuals of an expanded model and their Jacobian, whose columns are past | present | future | shocks.</summary>
internal sealed class DynamicSystem
{
    private readonly ExpandedModel model;
    private readonly Lazy<Expr[]> jacobian;

    public DynamicSystem(ExpandedModel model)
    {
        this.model = model;
        Pattern = new SparsePattern(model.Residuals,
            3 * model.VariableCount + model.Declared.Shocks.Count, SymbolKinds.Dated, ColumnOf);
        jacobian = new Lazy<Expr[]>(() => Pattern.Differentiate(splitProducts: model.Declared.HasArrays));
        var occurs = new HashSet<int>(Pattern.Columns);
        int n = model.VariableCount;
        IsLagged = [.. Enumerable.Range(0, n).Select(occurs.Contains)];
        IsPresent = [.. Enumerable.Range(n, n).Select(occurs.Contains)];
        IsLed = [.. Enumerable.Range(2 * n, n).Select(occurs.Contains)];
    }

    public SparsePattern Pattern { get; }

    /// <summary>For each variable, whether x[-1] occurs.</summary>
    public bool[] IsLagged { get; }

    /// <summary>For each variable, whether x occurs.</summary>
    public bool[] IsPresent { get; }

    /// <summary>For each variable, whether x[+1] occurs.</summary>
    public bool[] IsLed { get; }

    public IReadOnlyList<Expr> Residuals => model.Residuals;

    /// <summary>
    /// The derivative for each entry of the pattern. Steady states count as constants. Differentiates on first use.
    /// </summary>
    public IReadOnlyList<Expr> Jacobian => jacobian.Value;

    public int ColumnOf(Expr symbol) => (symbol.Op == Op.Shock ? 3 : symbol.Lag + 1) * model.VariableCount + symbol.Index;

    public Expr SymbolOf(int column)
    {
        int n = model.VariableCount;
        return column >= 3 * n ? model.Graph.Shock(column - 3 * n) : model.Graph.Variable(column % n, column / n - 1);
    }
}
