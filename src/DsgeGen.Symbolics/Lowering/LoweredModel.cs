namespace DsgeGen.Symbolics;

/// <summary>
/// Everything that is derived from a symbolic model, and the routines that make it run. Only the Jacobians differentiate.
/// </summary>
internal sealed class LoweredModel
{
    public static readonly Input[] DynamicInputs =
        [Input.Past, Input.Present, Input.Future, Input.Shocks, Input.Steady, Input.Parameters];
    private static readonly Input[] SteadyInputs = [Input.Shocks, Input.Steady, Input.Parameters];
    private static readonly Input[] AdjointInputs = [.. SteadyInputs, Input.Locals];

    public LoweredModel(SymbolicModel declared)
    {
        Expanded = ExpandedModel.Of(declared);
        Dynamic = new DynamicSystem(Expanded);
        Steady = new SteadySystem(Expanded);
        Adjoint = new AdjointSystem(Expanded, Dynamic, Steady);
    }

    public SymbolicModel Declared => Expanded.Declared;

    public ExpandedModel Expanded { get; }

    public DynamicSystem Dynamic { get; }

    public SteadySystem Steady { get; }

    public AdjointSystem Adjoint { get; }

    /// <summary>A hash of where the routines put their results, by which the runtime knows that generated code fits it.</summary>
    public int LayoutHash => new[] { Dynamic.Pattern, Steady.Pattern }
        .SelectMany(pattern => pattern.RowStarts.Concat(pattern.Columns))
        .Aggregate(Expanded.VariableCount, (hash, next) => unchecked((hash ^ next) * 16777619));

    public Routine Residuals() => new("Residuals", DynamicInputs, new Output("residuals", Dynamic.Residuals, row =>
        $"{Expanded.EquationName(row)}: {new FormulaPrinter(Expanded.NameOf).Print(Dynamic.Residuals[row], maxLength: 200)}")
    {
        Label = Expanded.EquationName,
    });

    public Routine Jacobian() => new("Jacobian", DynamicInputs, new Output("jacobian", SharedPowers.In(Dynamic.Jacobian), entry =>
        Derivative(Expanded.EquationName(Dynamic.Pattern.Rows[entry]), Dynamic.SymbolOf(Dynamic.Pattern.Columns[entry]))));

    public Routine SteadyValues() => new(
        "SteadyValues",
        SteadyInputs,
        new Output("steadyValues", Steady.Values, Expanded.VariableName),
        new Output("parameterValues", Steady.Parameters, index => Declared.Parameters[index].Name));

    public Routine SteadyResiduals() => new(
        "SteadyResiduals",
        SteadyInputs,
        new Output("residuals", Steady.Residuals, row => Steady.RowNames[row]),
        new Output("magnitudes", Steady.Magnitudes, row => "size of the terms of " + Steady.RowNames[row]));

    public Routine SteadyJacobian() => new("SteadyJacobian", SteadyInputs, new Output("jacobian", Steady.Jacobian, entry =>
        Derivative(Steady.RowNames[Steady.Pattern.Rows[entry]], Steady.Unknowns[Steady.Pattern.Columns[entry]])));

    public Routine LinearizationAdjoint() =>
        Adjoints("LinearizationAdjoint", Adjoint.OfLinearization(), [.. Adjoint.Unknowns, .. Adjoint.Parameters]);

    public Routine SteadyResidualsAdjoint() =>
        Adjoints("SteadyResidualsAdjoint", Adjoint.OfSteadyResiduals(), Adjoint.Parameters);

    private Routine Adjoints(string name, Expr[] values, IReadOnlyList<Expr> symbols) =>
        new(name, AdjointInputs, new Output("adjoints", values, i => Derivative("weighted sum", symbols[i])));

    private string Derivative(string equation, Expr symbol) =>
        $"d({equation}) / d {Expanded.NameOf(symbol)}{FormulaPrinter.Date(symbol.Lag)}";
}
