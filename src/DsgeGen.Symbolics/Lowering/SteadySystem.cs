namespace DsgeGen.Symbolics;

/// <summary>
/// The steady state as equations in what is still unknown: the variables that no assignment gives, and the targeted parameters.
/// The given values are substituted in, so a closed form has no unknowns and its residuals are a check.
/// Expressions contain Steady, Parameter and undated Shock symbols, which mean the values before any assignment.
/// </summary>
internal sealed class SteadySystem
{
    private const SymbolKinds Assignable = SymbolKinds.Steady | SymbolKinds.Parameter | SymbolKinds.Local;

    private readonly NodeMap<Expr> given = new();
    private readonly NodeMap<int> columns = new();
    private readonly Lazy<SparsePattern> pattern;
    private readonly Lazy<Expr[]> jacobian;

    public SteadySystem(ExpandedModel model)
    {
        SymbolicModel declared = model.Declared;
        Graph graph = model.Graph;
        var resolver = new Rewriter(Assignable, (node, rebuilt) => node.IsSymbol ? given.ValueOr(node, node) : rebuilt);
        foreach (Assignment step in declared.SteadyState) Assign(step.Target, step.Value);
        for (int i = 0; i < model.Auxiliaries.Count; i++)
            Assign(graph.Steady(declared.Variables.Count + i), model.Auxiliaries[i].Definition.AtRest());

        Expr[] variables = [.. Enumerable.Range(0, model.VariableCount).Select(graph.Steady)];
        Values = resolver.Of(variables);
        Parameters = resolver.Of([.. Enumerable.Range(0, declared.Parameters.Count).Select(graph.Parameter)]);
        Unknowns =
            [.. variables.Where(v => !given.ContainsKey(v)), .. declared.Targets.Select(t => graph.Parameter(t.Parameter))];
        for (int column = 0; column < Unknowns.Count; column++) columns[Unknowns[column]] = column;

        RowNames = [.. declared.Equations.Select(e => e.Name), .. declared.Targets.Select(t => t.Name)];
        Expr[] left = Traversal.AtRest(
            [.. declared.Equations.Select(e => e.StaticResidual ?? e.Left), .. declared.Targets.Select(t => t.Left)]);
        Expr[] right = Traversal.AtRest(
        [
            .. declared.Equations.Select(e => e.StaticResidual is null ? e.Right : graph.Zero),
            .. declared.Targets.Select(t => t.Right),
        ]);
        AsWritten = [.. left.Select((side, row) => side - right[row])];
        Residuals = resolver.Of(AsWritten);
        Expr[] sizes = Symbolics.Magnitudes.Of([.. left, .. right]);
        Magnitudes = resolver.Of([.. left.Select((_, row) => sizes[row] + sizes[left.Length + row])]);

        pattern = new(() => new(Residuals, Unknowns.Count, SymbolKinds.Steady | SymbolKinds.Parameter, ColumnOf));
        jacobian = new Lazy<Expr[]>(() => Pattern.Differentiate(splitProducts: declared.HasArrays));

        void Assign(Expr target, Expr value)
        {
            given[target] = resolver[value];
            resolver.Forget(target);
        }
    }

    /// <summary>The Steady and Parameter symbols to solve for, in the order of the Jacobian's columns.</summary>
    public IReadOnlyList<Expr> Unknowns { get; }

    /// <summary>The steady state of every variable, hidden ones too.</summary>
    public IReadOnlyList<Expr> Values { get; }

    /// <summary>Every parameter, after the assignments.</summary>
    public IReadOnlyList<Expr> Parameters { get; }

    /// <summary>The declared equations, then the targets.</summary>
    public IReadOnlyList<string> RowNames { get; }

    /// <summary>The residuals before the given values are substituted, for messages.</summary>
    public IReadOnlyList<Expr> AsWritten { get; }

    public IReadOnlyList<Expr> Residuals { get; }

    /// <summary>For each residual, the size of its terms: see <see cref="Symbolics.Magnitudes"/>.</summary>
    public IReadOnlyList<Expr> Magnitudes { get; }

    public SparsePattern Pattern => pattern.Value;

    /// <summary>The derivative for each entry of the pattern. Differentiates on first use.</summary>
    public IReadOnlyList<Expr> Jacobian => jacobian.Value;

    /// <summary>Whether an assignment gives this Steady or Parameter symbol its value.</summary>
    public bool IsGiven(Expr symbol) => given.ContainsKey(symbol);

    /// <summary>An unknown's column, or -1.</summary>
    public int ColumnOf(Expr symbol) => columns.ValueOr(symbol, -1);
}
