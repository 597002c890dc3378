using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving.Foresight;

/// <summary>A variable or a shock at a distance in time from the period of an equation.</summary>
internal readonly record struct Offset(int Index, int Periods);

/// <summary>
/// A model's equations for one period of a certain path: f(x[-1], x, x[+1], dated shocks) = 0. Without uncertainty a long lead
/// is a copy of its variable, where <see cref="ExpandedModel"/> must hide the whole term around it, so every element of x is some
/// variable at some date and the path's two ends give its values exactly. Shocks are read at any date, and observables dropped.
/// </summary>
internal sealed class DeterministicModel
{
    private readonly SymbolicModel declared;
    private readonly List<Expr> residuals = [], expectations = [];
    private readonly List<Offset> elements = [], shocks = [];

    public DeterministicModel(SymbolicModel declared)
    {
        this.declared = declared;
        residuals.AddRange(Traversal.Substitute([.. declared.Equations.Select(e => e.Residual)], SymbolKinds.Variable, symbol =>
            declared.Variables[symbol.Index].Predetermined ? symbol.Shift(-1) : null));
        elements.AddRange(declared.Variables.Select((_, i) => new Offset(i, 0)));
        for (int row = 0; row < residuals.Count; row++) residuals[row] = ReplaceExpectations(residuals[row]);
        for (int row = 0; row < residuals.Count; row++) residuals[row] = residuals[row].Substitute(SymbolKinds.Dated, Shorten);

        Pattern = new SparsePattern(residuals, 3 * Size, SymbolKinds.Variable, symbol => (symbol.Lag + 1) * Size + symbol.Index);
        Derivatives = Pattern.Differentiate();
        Divisors = [.. residuals.SelectMany((residual, row) => DivisorsIn(residual).Select(divisor => (row, divisor)))];
        ResidualsAndDivisors = new Tape(residuals, [.. Divisors.Select(divisor => divisor.Value)]);
        JacobianAndMagnitudes = new Tape(Derivatives, Magnitudes.Of(residuals, SymbolKinds.Variable | SymbolKinds.Local));
    }

    public SymbolicModel Declared => declared;

    /// <summary>The equations alone, for the steady state under other shocks than a closed form assumes.</summary>
    public ModelDefinition Bare => field ??= new InterpretedDefinition(Variants.Bare(declared) with { Targets = [] });

    /// <summary>The length of x.</summary>
    public int Size => elements.Count;

    /// <summary>What each element of x is: a declared variable or, after those, an expectation, and its date.</summary>
    public IReadOnlyList<Offset> Elements => elements;

    /// <summary>The shock and date behind each Local symbol.</summary>
    public IReadOnlyList<Offset> Shocks => shocks;

    public IReadOnlyList<Expr> Residuals => residuals;

    /// <summary>The columns are x[-1], x and x[+1].</summary>
    public SparsePattern Pattern { get; }

    public Expr[] Derivatives { get; }

    /// <summary>What the equations divide by.</summary>
    public (int Row, Expr Value)[] Divisors { get; }

    public Tape ResidualsAndDivisors { get; }

    public Tape JacobianAndMagnitudes { get; }

    public bool LooksBack => Array.Exists(Pattern.Columns, column => column < Size);

    public bool LooksAhead => Array.Exists(Pattern.Columns, column => column >= 2 * Size);

    public static DeterministicModel Of(ModelDefinition model) =>
        PerModelCache<DeterministicModel>.Get(model, () => new(model.Declared));

    /// <summary>The declared variables at rest, followed by the expectations that they imply.</summary>
    public double[] WithExpectations(double[] variables, double[] shockValues, double[] parameters)
    {
        List<double> values = [.. variables];
        var at = new Evaluation(symbol => symbol.Op switch
        {
            Op.Shock => shockValues[symbol.Index],
            Op.Parameter => parameters[symbol.Index],
            _ => values[symbol.Index],
        });
        foreach (Expr expectation in expectations) values.Add(at[expectation]);
        return [.. values];
    }

    /// <summary>The elements of x[-1], or of x[+1], that the equations read.</summary>
    public IEnumerable<Offset> ElementsAt(int lag) =>
        Pattern.Columns.Where(column => column / Size == lag + 1).Distinct().Order().Select(column => elements[column % Size]);

    public string EquationName(int row) => row < declared.Equations.Count ? declared.Equations[row].Name : ElementName(row);

    public string ElementName(int element) => Formula(declared.Graph.Variable(element));

    public string Formula(Expr node) =>
        new FormulaPrinter(NameOf).Print(node.Substitute(SymbolKinds.Variable | SymbolKinds.Local, AsDeclared), maxLength: 100);

    private static IEnumerable<Expr> DivisorsIn(Expr residual) => Traversal.PostOrder([residual])
        .Select(node => node.Op switch
        {
            Op.Divide => node.B,
            Op.Power => node.Graph.If(node.Graph.Make(Op.Less, node.B, node.Graph.Zero), node.A, node.Graph.One),
            _ => node.Graph.One,
        })
        .Where(divisor => divisor.Has(SymbolKinds.Variable))
        .Distinct();

    private Expr AsDeclared(Expr symbol) => symbol.Op == Op.Local
        ? symbol.Graph.Shock(shocks[symbol.Index].Index, shocks[symbol.Index].Periods)
        : symbol.Graph.Variable(elements[symbol.Index].Index, elements[symbol.Index].Periods + symbol.Lag);

    private string NameOf(Expr symbol) => symbol.Op == Op.Variable && symbol.Index >= declared.Variables.Count
        ? "{" + new FormulaPrinter(NameOf).Print(expectations[symbol.Index - declared.Variables.Count], maxLength: 40) + "}"
        : declared.NameOf(symbol);

    // E[-k](g) is a[-k], where a = g[+k]. It differs from g only when it was formed before the path became known.
    private Expr ReplaceExpectations(Expr residual) => Traversal.Rewrite([residual], SymbolKinds.Dated, (_, node) =>
    {
        if (node.Op != Op.Expectation) return node;
        expectations.Add(node.A.Shift(-node.Lag));
        return Add(new Offset(Size, 0), expectations[^1]).Shift(node.Lag);
    })[0];

    private Expr? Shorten(Expr symbol)
    {
        if (symbol.Op == Op.Shock)
        {
            var dated = new Offset(symbol.Index, symbol.Lag);
            if (!shocks.Contains(dated)) shocks.Add(dated);
            return symbol.Graph.Local(shocks.IndexOf(dated));
        }

        if (Math.Abs(symbol.Lag) <= 1) return null;
        int step = Math.Sign(symbol.Lag);
        var copy = new Offset(symbol.Index, symbol.Lag - step);
        int known = elements.IndexOf(copy);
        return (known >= 0 ? symbol.Graph.Variable(known) : Add(copy, symbol.Shift(-step))).Shift(step);
    }

    private Expr Add(Offset element, Expr definition)
    {
        Expr variable = declared.Graph.Variable(Size);
        elements.Add(element);
        residuals.Add(variable - definition);
        return variable;
    }
}
