using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// A trend can be set to one only if it is a common factor of an equation: F = f(trend) g(variables). Then the cross derivative
/// of
/// log F by the trend and any variable is zero. Dynare tests that at the file's initial values, with every trend at 2.
/// </summary>
internal sealed class BalancedGrowth(Structure structure, Messages messages)
{
    private readonly Graph graph = new();
    private readonly Dictionary<Symbol, double> written = [];

    public void Check()
    {
        Symbol[] trends = [.. structure.Syntax.Symbols.All.Where(symbol => symbol.Kind == SymbolKind.Trend)];
        if (trends.Length == 0) return;
        var model = new Transformation(structure, new WrittenModel(structure));
        var binder = new TermBinder(graph, structure.At, term => graph.Local(Array.IndexOf(trends, term.Symbol)));
        ReadWrittenValues();
        var initial = new Evaluation(symbol => ValueOf(symbol, value => value ?? 0));
        var elsewhere = new Evaluation(symbol => ValueOf(symbol, value => value is null or 0
            ? ArbitraryPoint.ValueOf(symbol)
            : value.Value * (0.5 + ArbitraryPoint.ValueOf(symbol))));
        foreach (var (row, equation) in model.WithTrends.Index())
        {
            var residual = binder.Bind(equation);
            foreach (var trend in residual.Symbols(SymbolKinds.Local))
            {
                var (here, there) = (IsBalanced(residual, trend, initial), IsBalanced(residual, trend, elsewhere));
                if (there ?? here ?? true) continue;
                int source = model.SourceOf(row);
                string name = trends[trend.Index].Name;
                string text = $"The trend '{name}' does not cancel out of {structure.Describe(source)}, so the model is not on a "
                    + $"balanced growth path. Give each variable that grows with {name} its deflator, "
                    + $"and check the powers of {name}.";
                // Dynare's test passes at some points by chance, and the file then runs there.
                if (here == false) messages.Error(structure.EquationPlaces[source], Ids.Invalid, text);
                else messages.Warn(structure.EquationPlaces[source], text);
                break;
            }
        }
    }

    /// <summary>Null if the point cannot tell.</summary>
    private bool? IsBalanced(Expr residual, Expr trend, Evaluation point)
    {
        if (!(Math.Abs(point[residual]) > 1e-8)) return null;
        var elasticity = Differentiator.Derivative(residual, trend) / residual;
        double[] crosses =
            [.. residual.Symbols(SymbolKinds.Variable).Select(by => point[Differentiator.Derivative(elasticity, by)])];
        if (crosses.Any(cross => Math.Abs(cross) > structure.Syntax.GrowthTolerance)) return false;
        return crosses.Any(double.IsNaN) ? null : true;
    }

    private double ValueOf(Expr symbol, Func<double?, double> choose)
    {
        if (symbol.Op == Op.Local) return 2;
        var declared = structure.Declared;
        var list = symbol.Op == Op.Parameter ? declared.Parameters : symbol.Op == Op.Shock ? declared.Shocks : declared.Variables;
        double? value = symbol.Index < list.Length && written.TryGetValue(list[symbol.Index], out double known) ? known : null;
        return symbol.Op == Op.Parameter && value is not null ? value.Value : choose(value);
    }

    /// <summary>
    /// The last number that Dynare's own statements give each name without MATLAB, as its preprocessor knows them.
    /// </summary>
    private void ReadWrittenValues()
    {
        var steps = structure.Syntax.Statements.SelectMany(statement => statement switch
        {
            NameAssignment step => [step],
            ValuesBlock { Header.Name: "initval" } block => block.Entries,
            _ => [],
        });
        foreach (var step in steps)
        {
            if (structure.Syntax.Symbols.Find(step.Name.Name) is not { } symbol) continue;
            double value =
                new Evaluation(_ => double.NaN)[new NumberBinder(graph, structure.Syntax.Symbols, written).Bind(step.Value)];
            if (!double.IsNaN(value)) written[symbol] = value;
        }
    }

    private sealed class NumberBinder(Graph graph, SymbolTable symbols, Dictionary<Symbol, double> values)
        : ExpressionBinder(graph, symbols, new Messages())
    {
        protected override Expr Name(NameNode name, IReadOnlyList<Node>? brackets, int shift) => Graph.Constant(
            brackets is null && Symbols.Find(name.Name) is { } symbol
                ? values.GetValueOrDefault(symbol, double.NaN)
                : double.NaN);
    }
}
