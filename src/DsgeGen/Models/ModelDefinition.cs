using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>
/// A model's equations E f(x[-1], x, x[+1], e) = 0, without a calibration. It holds no state, so threads can share it.
/// Only generated code and the interpreter derive from it.
/// </summary>
/// <remarks>
/// x holds the declared variables, dated at the end of the period, and then hidden ones that carry longer leads and lags,
/// dated shocks and observed expressions. The hidden variables' equations follow the declared ones.
/// </remarks>
public abstract class ModelDefinition
{
    /// <summary>For generated code.</summary>
    /// <param name="encodedModel">The model's equations and declarations.</param>
    /// <param name="layoutHash">A hash of where the generated methods put their results.</param>
    protected ModelDefinition(string encodedModel, int layoutHash) : this(ModelCodec.Decode(encodedModel) ?? throw Stale())
    {
        if (Lowered.LayoutHash != layoutHash) throw Stale();
    }

    /// <summary>For the generated code of a model that derives from others.</summary>
    /// <param name="encodedModel">The model's equations and declarations.</param>
    /// <param name="layoutHash">A hash of where the generated methods put their results.</param>
    /// <param name="baseModels">The full names of those classes, whose enums then fit this model too.</param>
    protected ModelDefinition(string encodedModel, int layoutHash, string[] baseModels) : this(encodedModel, layoutHash) =>
        Owner.Bases = baseModels;

    private protected ModelDefinition(SymbolicModel model)
    {
        Lowered = new LoweredModel(model);
        Variables = NamesOf(model.Variables);
        Shocks = NamesOf(model.Shocks);
        Parameters = NamesOf(model.Parameters);
        Equations = NamesOf(model.Equations);
        Observables = NamesOf(model.Observables);
        Owner = new(model.Name);
        MarkNames();
        DynamicSystem system = Lowered.Dynamic;
        Timing = [.. Enumerable.Range(0, Size)
            .Select(i => new VariableTiming(system.IsLagged[i], system.IsPresent[i], system.IsLed[i]))];
    }

    /// <summary>The name of the class or file.</summary>
    public string Name => Declared.Name;

    /// <summary>The declared variables.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The shocks.</summary>
    public IReadOnlyList<string> Shocks { get; }

    /// <summary>The parameters.</summary>
    public IReadOnlyList<string> Parameters { get; }

    /// <summary>The declared equations.</summary>
    public IReadOnlyList<string> Equations { get; }

    /// <summary>The observables.</summary>
    public IReadOnlyList<string> Observables { get; }

    /// <summary>The length of x and of the residuals: declared and hidden variables together.</summary>
    public int Size => Expanded.VariableCount;

    /// <summary>The dates at which each element of x occurs.</summary>
    public IReadOnlyList<VariableTiming> Timing { get; }

    /// <summary>The equation of each entry that <see cref="Jacobian"/> writes.</summary>
    public ReadOnlySpan<int> JacobianRows => Lowered.Dynamic.Pattern.Rows;

    /// <summary>The column of each entry: <see cref="Size"/> columns each for x[-1], x and x[+1], then the shocks.</summary>
    public ReadOnlySpan<int> JacobianColumns => Lowered.Dynamic.Pattern.Columns;

    internal LoweredModel Lowered { get; }

    internal NameOwner Owner { get; }

    internal SymbolicModel Declared => Lowered.Declared;

    internal Glossary Glossary => field ??= new(Declared);

    internal ExpandedModel Expanded => Lowered.Expanded;

    /// <summary>Writes each equation's left side less its right. Allocates nothing.</summary>
    public abstract void Residuals(
        ReadOnlySpan<double> past, ReadOnlySpan<double> present, ReadOnlySpan<double> future, ReadOnlySpan<double> shocks,
        ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters, Span<double> residuals);

    /// <summary>
    /// Writes the derivatives of the residuals at <see cref="JacobianRows"/> and <see cref="JacobianColumns"/>. Allocates
    /// nothing.
    /// </summary>
    public abstract void Jacobian(
        ReadOnlySpan<double> past, ReadOnlySpan<double> present, ReadOnlySpan<double> future, ReadOnlySpan<double> shocks,
        ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters, Span<double> jacobian);

    /// <summary>The model's name, and what it declares, with any units.</summary>
    public override string ToString()
    {
        string Listed(IEnumerable<string> names) => string.Join(
            ", ", names.Select(name => Glossary.UnitOf(name) is { } unit ? $"{name} ({PlainTable.Printable(unit)})" : name));
        return PlainTable.Lines(
            Name, $"Variables: {Listed(Variables)}", $"Shocks: {Listed(Shocks)}", $"Parameters: {Listed(Parameters)}",
            $"Observables: {Listed(Observables)}");
    }

    /// <summary>For generated code: completes the steady state and the parameters by the model's assignments.</summary>
    protected internal abstract void SteadyValues(
        ReadOnlySpan<double> shocks, ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters,
        Span<double> steadyValues, Span<double> parameterValues);

    /// <summary>
    /// For generated code: the residuals of the equations at rest and of the targets, and the size of their terms.
    /// </summary>
    protected internal abstract void SteadyResiduals(
        ReadOnlySpan<double> shocks, ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters,
        Span<double> residuals, Span<double> magnitudes);

    /// <summary>For generated code: the derivatives of those residuals in what the assignments leave unknown.</summary>
    protected internal abstract void SteadyJacobian(
        ReadOnlySpan<double> shocks, ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters, Span<double> jacobian);

    /// <summary>For generated code: what a class with errors throws when it is run.</summary>
    protected static ModelException Refusal(string message) => new(ModelFailure.InvalidModel, message);

    /// <summary>For generated code: throws unless the library still has its class as the model read it.</summary>
    protected static void RequireLibrary(Type model, string library, string name, string fingerprint) =>
        LibraryVersions.Require(model.Assembly, library, name, fingerprint);

    /// <summary>
    /// For generated code: the derivatives, in those unknowns and the estimated parameters, of a weighted sum of the Jacobian's
    /// entries at the steady state and of the observables' means and trends. The locals are the weights.
    /// </summary>
    protected internal abstract void LinearizationAdjoint(
        ReadOnlySpan<double> shocks, ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters, ReadOnlySpan<double> locals,
        Span<double> adjoints);

    /// <summary>For generated code: those in the estimated parameters of a weighted sum of the residuals at rest.</summary>
    protected internal abstract void SteadyResidualsAdjoint(
        ReadOnlySpan<double> shocks, ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters, ReadOnlySpan<double> locals,
        Span<double> adjoints);

    private static string[] NamesOf(IEnumerable<Declaration> declarations) =>
        [.. declarations.Select(declaration => declaration.Name)];

    // A variable that is marked as observed is one member of the class, and answers to both of its enums.
    private void MarkNames()
    {
        var observed = Declared.Observables.Where(one => one.IsVariable).Select(one => one.Name).ToHashSet();
        Mark(Roles.Variable | Roles.Observable, Variables.Concat(Observables).Where(observed.Contains));
        Mark(Roles.Variable, Variables);
        Mark(Roles.Shock, Shocks);
        Mark(Roles.Parameter, Parameters);
        Mark(Roles.Equation, Equations);
        Mark(Roles.Observable, Observables);

        void Mark(Roles roles, IEnumerable<string> names)
        {
            var origin = new NameOrigin(Owner, roles);
            foreach (string name in names) origin.Mark(name);
        }
    }

    private static ModelException Stale() => new(
        ModelFailure.InvalidModel,
        "This model's code was generated by another release of DsgeGen. Rebuild the project that declares it.");
}

/// <summary>The dates at which a variable occurs in the equations.</summary>
/// <param name="Past">Last period's value occurs: the variable is a state.</param>
/// <param name="Present">This period's value occurs.</param>
/// <param name="Future">Next period's value occurs: the variable looks forward.</param>
public readonly record struct VariableTiming(bool Past, bool Present, bool Future);
