namespace DsgeGen.Symbolics;

/// <summary>
/// A hidden variable and the expression that it equals, in the declared variables and the hidden ones before it.
/// </summary>
internal sealed record AuxiliaryVariable(string Name, Expr Definition);

/// <summary>
/// The model as E f(x[-1], x, x[+1], e) = 0: end-of-period timing, one lead and one lag at most, shocks undated,
/// and every observable a variable. Hidden variables and their equations follow the declared ones.
/// </summary>
/// <param name="Declared">The model as written.</param>
/// <param name="Auxiliaries">The hidden variables.</param>
/// <param name="Residuals">f: one residual for each declared equation, then one for each hidden variable.</param>
/// <param name="ObservedVariables">For each observable, the variable that it equals. No two share one.</param>
internal sealed record ExpandedModel(
    SymbolicModel Declared,
    IReadOnlyList<AuxiliaryVariable> Auxiliaries,
    IReadOnlyList<Expr> Residuals,
    IReadOnlyList<int> ObservedVariables)
{
    /// <summary>Whether <see cref="DistributedLags"/> has given the model other states than Dynare's.</summary>
    public bool HasFoldedLags { get; init; }

    public Graph Graph => Declared.Graph;

    /// <summary>Declared and hidden variables together.</summary>
    public int VariableCount => Declared.Variables.Count + Auxiliaries.Count;

    public static ExpandedModel Of(SymbolicModel model) => new Expander(model).Expand();

    public string VariableName(int index) =>
        index < Declared.Variables.Count ? Declared.Variables[index].Name : Auxiliaries[index - Declared.Variables.Count].Name;

    public string EquationName(int row) =>
        row < Declared.Equations.Count ? Declared.Equations[row].Name : Auxiliaries[row - Declared.Equations.Count].Name;

    /// <summary>The name of a symbol, without its date.</summary>
    public string NameOf(Expr symbol) =>
        symbol.Op is Op.Variable or Op.Steady ? VariableName(symbol.Index) : Declared.NameOf(symbol);
}
