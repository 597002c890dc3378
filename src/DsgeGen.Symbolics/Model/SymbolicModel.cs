namespace DsgeGen.Symbolics;

/// <summary>
/// A model as its author declared it, from a class or a .mod file: any leads and lags, no auxiliary variables.
/// A symbol's index is its place in the list of its kind.
/// </summary>
internal sealed record SymbolicModel(string Name, Graph Graph)
{
    public IReadOnlyList<VariableDeclaration> Variables { get; init; } = [];

    public IReadOnlyList<ShockDeclaration> Shocks { get; init; } = [];

    public IReadOnlyList<ParameterDeclaration> Parameters { get; init; } = [];

    public IReadOnlyList<EquationDeclaration> Equations { get; init; } = [];

    /// <summary>The given part of the steady state, in the order in which it runs.</summary>
    public IReadOnlyList<Assignment> SteadyState { get; init; } = [];

    /// <summary>
    /// Gives the variables that <see cref="SteadyState"/> leaves out, and runs first. Only a .mod file has one.
    /// </summary>
    public ISteadyProgram? SteadyProgram { get; init; }

    /// <summary>The names of the Local symbols of <see cref="SteadyState"/>.</summary>
    public IReadOnlyList<string> Locals { get; init; } = [];

    public IReadOnlyList<TargetDeclaration> Targets { get; init; } = [];

    public IReadOnlyList<ObservableDeclaration> Observables { get; init; } = [];

    public IReadOnlyList<Correlation> ShockCorrelations { get; init; } = [];

    public IReadOnlyList<Correlation> MeasurementCorrelations { get; init; } = [];

    public IReadOnlyList<EstimatedDeclaration> Estimated { get; init; } = [];

    /// <summary>Only a .mod file has any.</summary>
    public IReadOnlyList<HeldCovariance> HeldCovariances { get; init; } = [];

    public IReadOnlyList<NamedExpression> Helpers { get; init; } = [];

    /// <summary>Some variable is an element of an array, or belongs to a block that is.</summary>
    public bool HasArrays => Variables.Any(variable => variable.Name.Contains('['));

    public IReadOnlyList<NamedTex> OtherTexNames { get; init; } = [];

    /// <summary>The declarations that may have a TeX name and a unit.</summary>
    public IEnumerable<Declaration> Labelled => Variables.Concat<Declaration>(Shocks).Concat(Parameters).Concat(Observables);

    public bool HasTrends => Observables.Any(observable => observable.Trend is not null);

    /// <summary>The declared name of a symbol, without its date.</summary>
    public string NameOf(Expr symbol) => symbol.Op switch
    {
        Op.Variable or Op.Steady => Variables[symbol.Index].Name,
        Op.Shock => Shocks[symbol.Index].Name,
        Op.Parameter => Parameters[symbol.Index].Name,
        Op.Local => Locals[symbol.Index],
        _ => throw new ArgumentException("Not a symbol.", nameof(symbol)),
    };

    /// <summary>The name of a quantity in results and in --set.</summary>
    public string NameOf(Quantity quantity) => quantity.Kind switch
    {
        QuantityKind.Parameter => Parameters[quantity.Index].Name,
        QuantityKind.ShockDeviation => Shocks[quantity.Index].Name,
        QuantityKind.ShockCorrelation => $"corr({Shocks[quantity.Index].Name},{Shocks[quantity.Second].Name})",
        QuantityKind.MeasurementDeviation => Observables[quantity.Index].Name,
        _ => $"corr({Observables[quantity.Index].Name},{Observables[quantity.Second].Name})",
    };
}
