namespace DsgeGen.Symbolics;

/// <summary>
/// Collects the declarations of a <see cref="SymbolicModel"/>. It checks nothing: a front end knows where a mistake was written.
/// </summary>
internal sealed class ModelBuilder(string modelName = "Model")
{
    private readonly Rewriter atRest = Traversal.ToRest();

    public Graph Graph { get; } = new();

    public List<VariableDeclaration> Variables { get; } = [];

    public List<ShockDeclaration> Shocks { get; } = [];

    public List<ParameterDeclaration> Parameters { get; } = [];

    public List<EquationDeclaration> Equations { get; } = [];

    public List<Assignment> SteadyState { get; } = [];

    public List<string> Locals { get; } = [];

    public List<TargetDeclaration> Targets { get; } = [];

    public List<ObservableDeclaration> Observables { get; } = [];

    public List<Correlation> ShockCorrelations { get; } = [];

    public List<Correlation> MeasurementCorrelations { get; } = [];

    public List<EstimatedDeclaration> Estimated { get; } = [];

    public List<NamedExpression> Helpers { get; } = [];

    public List<NamedTex> OtherTexNames { get; } = [];

    public Expr Declare(VariableDeclaration variable) => Graph.Variable(Append(Variables, variable));

    public Expr Local(string name) => Graph.Local(Append(Locals, name));

    /// <summary>Adds a step to the given steady state. Variables on either side stand for their steady states.</summary>
    public void Assign(Expr target, Expr value) => SteadyState.Add(new Assignment(atRest[target], atRest[value]));

    public SymbolicModel Build() => new(modelName, Graph)
    {
        Variables = [.. Variables],
        Shocks = [.. Shocks],
        Parameters = [.. Parameters],
        Equations = [.. Equations],
        SteadyState = [.. SteadyState],
        Locals = [.. Locals],
        Targets = [.. Targets],
        Observables = [.. Observables],
        ShockCorrelations = [.. ShockCorrelations],
        MeasurementCorrelations = [.. MeasurementCorrelations],
        Estimated = [.. Estimated],
        Helpers = [.. Helpers],
        OtherTexNames = [.. OtherTexNames],
    };

    private static int Append<T>(List<T> list, T item)
    {
        list.Add(item);
        return list.Count - 1;
    }
}
