using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>The model as Dynare lays it out, and M_ and oo_ as they are before the first statement.</summary>
internal sealed class Layout
{
    private readonly Declared declared;

    public Layout(ParsedFile file)
    {
        (declared, Model) = (file.Structure.Declared, file.Structure.Model);
        int shocks = declared.StochasticCount;
        Observed = [.. file.Syntax.Statements.OfType<Command>().Where(command => command.Name == "varobs")
            .SelectMany(command => command.Names)
            .Select(name => declared.Symbols.Get(name, SymbolKind.Variable, "only an endogenous variable can be observed"))];
        InitialModel = Struct.Of(
            ("fname", new Characters(file.Name)), ("dname", new Characters(file.Name)),
            ("endo_names", Cells.Column(Model.Variables.Select(variable => variable.Name))),
            ("exo_names", Cells.Column(declared.Shocks[..shocks].Select(shock => shock.Name))),
            ("param_names", Cells.Column(declared.Parameters.Select(parameter => parameter.Name))),
            ("endo_nbr", Numbers.Of(Model.Variables.Count)), ("orig_endo_nbr", Numbers.Of(declared.Variables.Length)),
            ("exo_nbr", Numbers.Of(shocks)), ("exo_det_nbr", Numbers.Of(declared.Shocks.Length - shocks)),
            ("param_nbr", Numbers.Of(declared.Parameters.Length)),
            ("params", Tracked(declared.Parameters.Length, 1, double.NaN)), ("Sigma_e", Tracked(shocks, shocks, 0)),
            ("Correlation_matrix", Identity(shocks)), ("H", Tracked(Math.Max(1, Observed.Length), Math.Max(1, Observed.Length), 0)),
            ("Correlation_matrix_ME", Identity(Math.Max(1, Observed.Length))), ("det_shocks", Numbers.Empty));
        InitialResults = Struct.Of(
            ("steady_state", Tracked(Model.Variables.Count, 1, 0)), ("exo_steady_state", Tracked(shocks, 1, 0)),
            ("exo_det_steady_state", Tracked(declared.Shocks.Length - shocks, 1, 0)));
        InitialOptions = [("linear", Numbers.Of(file.Syntax.Linear))];
        if (Observed.Length == 0) return;
        InitialOptions.Add(("varobs", Cells.Column(Observed.Select(symbol => symbol.Name))));
        InitialOptions.Add(("varobs_id", Numbers.Row([.. Observed.Select(symbol => symbol.Index + 1.0)])));
    }

    /// <summary>
    /// The model without its numbers. Its variables are those of M_.endo_names: the declared ones, and then Dynare's auxiliary
    /// ones. Its shocks are those of varexo and then those of varexo_det.
    /// </summary>
    public SymbolicModel Model { get; }

    /// <summary>The variables of varobs, which holds for the whole file.</summary>
    public Symbol[] Observed { get; }

    public Struct InitialModel { get; }

    public Struct InitialResults { get; }

    /// <summary>The fields of options_ that follow from the declarations.</summary>
    public List<(string Name, Value Value)> InitialOptions { get; }

    /// <summary>The array in which Dynare keeps a name's value, its place there, and the array's length.</summary>
    public (string Path, int Index, int Count) SlotOf(Symbol symbol) => symbol.Kind switch
    {
        SymbolKind.Parameter => ("M_.params", symbol.Index, declared.Parameters.Length),
        SymbolKind.Shock => ("oo_.exo_steady_state", symbol.Index, declared.StochasticCount),
        SymbolKind.DeterministicShock => ("oo_.exo_det_steady_state", symbol.Index - declared.StochasticCount,
            declared.Shocks.Length - declared.StochasticCount),
        _ => ("oo_.steady_state", symbol.Index, Model.Variables.Count),
    };

    /// <summary>Gives the auxiliary variables their values at rest, from the declared ones'. Shocks are in the model's order.</summary>
    public void CompleteAuxiliaries(Span<double> variables, ReadOnlySpan<double> shocks, ReadOnlySpan<double> parameters)
    {
    }

    /// <summary>An array that keeps where each element is set.</summary>
    public static Numbers Tracked(int rows, int columns, double value) =>
        new([rows, columns], Numbers.Filled(rows, columns, value).Data) { Origins = new Origin?[rows * columns] };

    public static Numbers Identity(int size) => Numbers.Of(size, size, (i, j) => i == j ? 1 : 0);
}
