using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// The model as Dynare lays it out, and M_ and oo_ as they are before the first statement. Each part is made when it is first
/// read.
/// </summary>
internal sealed class Layout
{
    private readonly ParsedFile file;
    private readonly Declared declared;

    public Layout(ParsedFile file)
    {
        (this.file, declared) = (file, file.Structure.Declared);
        Observed = ReadObserved();
        InitialModel = new ModelFields(file, this).Build();
        int shocks = declared.StochasticCount;
        InitialResults = Struct.Of(
            ("dynare_version", Version), ("exo_simul", Numbers.Empty), ("endo_simul", Numbers.Empty), ("dr", Numbers.Empty),
            ("exo_steady_state", Tracked(shocks, 1, 0)), ("exo_det_steady_state", Tracked(declared.Shocks.Length - shocks, 1, 0)),
            ("exo_det_simul", Numbers.Empty), ("steady_state", new Deferred(() => Tracked(VariableCount, 1, 0))));
        int steadyFlag = file.Structure.HasClosedForm ? 2
            : file.Files.Script($"{file.Name}_steadystate", file.Main.Start) is null ? 0 : 1;
        InitialOptions = [("linear", Numbers.Of(file.Syntax.Linear)), ("steadystate_flag", Numbers.Of(steadyFlag))];
        foreach (string name in (string[])["block", "bytecode", "use_dll"])
            InitialOptions.Add((name, Numbers.Of(file.Syntax.Declarations.Exists(header => header.Has(name)))));
        if (Observed.Length == 0) return;
        InitialOptions.Add(("varobs", Cells.Column(Observed.Select(symbol => symbol.Name))));
        InitialOptions.Add(("varobs_id", Numbers.Row([.. Observed.Select(symbol => symbol.Index + 1.0)])));
    }

    /// <summary>The Dynare whose conventions are followed.</summary>
    public static Characters Version { get; } = new("5.3");

    /// <summary>
    /// The model without its numbers. Its variables are those of M_.endo_names: the declared ones, and then Dynare's auxiliary
    /// ones. Its shocks are those of varexo and then those of varexo_det. All are dated as in oo_, so none is predetermined.
    /// Its equations are those of <see cref="Structure.Model"/> in their order, and then the auxiliary ones.
    /// </summary>
    public SymbolicModel Model => field ??= BuildModel();

    /// <summary>M_.endo_nbr.</summary>
    public int VariableCount => declared.Variables.Length + Auxiliaries.Count;

    /// <summary>The variables that follow <see cref="Declared.Variables"/>.</summary>
    public IReadOnlyList<Auxiliary> Auxiliaries => Transformed.Auxiliaries;

    public Ordering Ordering => field ??= new(Transformed.Equations, VariableCount);

    public WrittenModel Written => field ??= new(file.Structure);

    public Transformation Transformed => field ??= new(file.Structure, Written);

    /// <summary>The variables of varobs, which holds for the whole file, without those that are at fault.</summary>
    public Symbol[] Observed { get; }

    /// <summary>What is wrong with varobs, for whoever depends on it to report.</summary>
    public List<SourceError> ObservedFaults { get; } = [];

    public Struct InitialModel { get; }

    public Struct InitialResults { get; }

    /// <summary>The fields of options_ that follow from the declarations.</summary>
    public List<(string Name, Value Value)> InitialOptions { get; }

    /// <summary>
    /// The steady state of each auxiliary variable and each LOG_ variable, in an order in which it can be computed.
    /// </summary>
    public List<Assignment> AuxiliarySteadyState => field ??= Auxiliaries.Count + file.Structure.Logarithms.Count == 0
        ? []
        : AuxiliaryValues.InOrder(Graph,
        [
            .. file.Structure.Logarithms.Select(pair => (pair.Value.Index, Graph.Variable(pair.Key.Index).Apply(Op.Log))),
            .. Transformed.Equations.TakeLast(Auxiliaries.Count)
                .Select(equation => (Defined(equation).Index, Binder.Bind(equation.B))),
        ]);

    private Graph Graph => file.Structure.Model.Graph;

    private TermBinder Binder => field ??= new(Graph, file.Structure.At);

    /// <summary>The variable at a place in M_.endo_names.</summary>
    public Symbol VariableAt(int index) =>
        index < declared.Variables.Length ? declared.Variables[index] : Auxiliaries[index - declared.Variables.Length].Symbol;

    /// <summary>The array in which Dynare keeps a name's value, its place there, and the array's length.</summary>
    public (string Path, int Index, int Count) SlotOf(Symbol symbol) => symbol.Kind switch
    {
        SymbolKind.Parameter => ("M_.params", symbol.Index, declared.Parameters.Length),
        SymbolKind.Shock => ("oo_.exo_steady_state", symbol.Index, declared.StochasticCount),
        SymbolKind.DeterministicShock => ("oo_.exo_det_steady_state", symbol.Index - declared.StochasticCount,
            declared.Shocks.Length - declared.StochasticCount),
        _ => ("oo_.steady_state", symbol.Index, VariableCount),
    };

    /// <summary>
    /// Gives the auxiliary variables their values at rest, from the declared ones'. Shocks are in the model's order.
    /// </summary>
    public void CompleteAuxiliaries(Span<double> variables, ReadOnlySpan<double> shocks, ReadOnlySpan<double> parameters)
    {
        if (AuxiliarySteadyState.Count == 0) return;
        double[] values = [.. variables], exogenous = [.. shocks], given = [.. parameters];
        var point = new Evaluation(symbol =>
            (symbol.Op == Op.Steady ? values : symbol.Op == Op.Shock ? exogenous : given)[symbol.Index]);
        foreach (var step in AuxiliarySteadyState) values[step.Target.Index] = point[step.Value];
        values.CopyTo(variables);
    }

    /// <summary>An array that keeps where each element is set.</summary>
    public static Numbers Tracked(int rows, int columns, double value) =>
        new([rows, columns], Numbers.Filled(rows, columns, value).Data) { Origins = new Origin?[rows * columns] };

    public static Numbers Identity(int size) => Numbers.Of(size, size, (i, j) => i == j ? 1 : 0);

    private static Symbol Defined(Term equation) => equation.A.Symbol!;

    private SymbolicModel BuildModel()
    {
        var own = file.Structure.Model;
        EquationDeclaration Bind(Term equation, int row) => row < own.Equations.Count
            ? own.Equations[row] with { Left = Binder.Bind(equation.A), Right = Binder.Bind(equation.B) }
            : new(Defined(equation).Name, Binder.Bind(equation.A), Binder.Bind(equation.B));
        return own with
        {
            Variables =
            [
                .. own.Variables.Select(variable => variable with { Predetermined = false }),
                .. Auxiliaries.Select(auxiliary => new VariableDeclaration(auxiliary.Symbol.Name)),
            ],
            Equations = [.. Transformed.Equations.Select(Bind)],
            SteadyState = AuxiliaryValues.Extend(own.SteadyState, AuxiliarySteadyState),
            Helpers = [],
        };
    }

    private Symbol[] ReadObserved()
    {
        List<Symbol> observed = [];
        foreach (var name in file.Syntax.Statements.OfType<Command>().Where(command => command.Name == "varobs")
            .SelectMany(c => c.Names))
        {
            var symbol = declared.Symbols.Find(name.Name);
            if (symbol is null)
                ObservedFaults.Add(declared.Symbols.Undeclared(name, "var"));
            else if (symbol.Kind != SymbolKind.Variable)
                ObservedFaults.Add(SymbolTable.WrongKind(name, symbol, "only an endogenous variable can be observed"));
            else if (observed.Contains(symbol))
                ObservedFaults.Add(new(name.At, Ids.Invalid, $"'{name.Name}' is listed twice. Remove one."));
            else
                observed.Add(symbol);
        }
        return [.. observed];
    }
}
