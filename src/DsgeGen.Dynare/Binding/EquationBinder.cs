using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>Expressions of the model block, where names have dates.</summary>
internal sealed class EquationBinder(Graph graph, ModSyntax syntax, Messages messages)
    : ExpressionBinder(graph, syntax.Symbols, messages)
{
    private readonly Dictionary<(Symbol, int), Expr?> definitions = [];

    /// <summary>The longest lead or lag so far of each name. Every period of one becomes a hidden variable.</summary>
    private readonly Dictionary<(object Dated, bool IsLead), int> reach = [];
    private readonly Budget periods = new(Limits.Symbols, "The sum of the model's leads and lags", "Shorten them.");

    protected override Expr Name(NameNode name, IReadOnlyList<Node>? brackets, int shift)
    {
        if (Symbols.Find(name.Name) is not { } symbol)
        {
            if (brackets is not null && syntax.ExternalFunctions.Contains(name.Name)) throw UnknownFunction(name);
            if (brackets is not null && WholeNumber(brackets) is null
                && Hints.Nearest(name.Name, Symbols.All.Select(known => known.Name)) == "")
                throw UnknownFunction(name);
            return Constant(name.Name) ?? throw Symbols.Undeclared(name, "var, varexo or parameters");
        }
        int lag = brackets is null ? 0 : WholeNumber(brackets) ?? throw new SourceError(name.At, Ids.Timing,
            $"The brackets after '{name.Name}' must hold a whole number of periods, as in {name.Name}(-1). "
            + "For a product, put '*' before them.");
        if (symbol.Kind == SymbolKind.Variable || symbol.IsShock) Reach(symbol, Checked(lag + shift, name.At), name.At);
        return symbol.Kind switch
        {
            // Dynare accepts a date on a parameter, and ignores it.
            SymbolKind.Parameter => Graph.Parameter(symbol.Index),
            SymbolKind.Variable => Variable(symbol, lag + shift, name.At),
            SymbolKind.Shock or SymbolKind.DeterministicShock => Graph.Shock(symbol.Index, lag + shift),
            SymbolKind.Trend => Trend(symbol, Checked(lag + shift, name.At), name.At),
            SymbolKind.ModelLocal when lag != 0 => throw new SourceError(name.At, Ids.Timing,
                $"#{name.Name} cannot take a lead or lag. Define a second one from the dated variables, or make it a variable."),
            SymbolKind.ModelLocal when syntax.Locals.TryGetValue(name.Name, out var local) =>
                Definition(symbol, local.Value, shift, name.At),
            SymbolKind.ModelLocal when syntax.IsIncomplete => Graph.Constant(double.NaN),
            SymbolKind.ModelLocal =>
                throw new SourceError(name.At, Ids.Undeclared, $"'{name.Name}' is never defined. Add #{name.Name} = ...;."),
            _ => throw new SourceError(name.At, Ids.Undeclared,
                $"'{name.Name}' was removed from the model, but is still used here. Keep it."),
        };
    }

    protected override Expr? Special(CallNode call, int shift)
    {
        if (call.Target is CallNode { Target: NameNode } expectation)
        {
            return WholeNumber(expectation.Arguments) is { } knownAt && call.Arguments is [var expected]
                ? Expectation(Checked(knownAt + shift, call.At), Bind(expected, shift), call.At)
                : throw new SourceError(call.At, Ids.Syntax,
                    "EXPECTATION takes a period and an expression. Write EXPECTATION(-1)(x(+1)).");
        }
        return ((call.Target as NameNode)?.Name.ToLowerInvariant(), call.Arguments) switch
        {
            ("steady_state", [var operand]) => AtRest(Bind(operand), call.At),
            ("diff", [var operand]) => Bind(operand, shift) - Bind(operand, shift - 1),
            (("steady_state" or "diff" or "expectation") and var name, _) => throw new SourceError(call.At, Ids.Syntax,
                $"The arguments do not fit {name}. Write STEADY_STATE(x), diff(x) or EXPECTATION(-1)(x)."),
            (("var_expectation" or "pac_expectation" or "pac_target_nonstationary") and var name, _) =>
                throw new SourceError(call.At, Ids.Unsupported, $"The operator {name} is not supported. Write its terms out."),
            _ => null,
        };
    }

    private static int Checked(int lag, Place at) =>
        Math.Abs(lag) <= Limits.LeadOrLag ? lag : throw Limits.Exceeded(at, "This lead or lag", Limits.LeadOrLag, "Shorten it.");

    private void Reach(object dated, int lag, Place at)
    {
        int known = reach.GetValueOrDefault((dated, lag > 0), 1);
        if (Math.Abs(lag) <= known) return;
        periods.Spend(Math.Abs(lag) - known, at);
        reach[(dated, lag > 0)] = Math.Abs(lag);
    }

    private Expr Expectation(int knownAt, Expr expected, Place at)
    {
        Reach(expected, knownAt, at);
        return Graph.Expectation(knownAt, expected);
    }

    private Expr AtRest(Expr operand, Place at)
    {
        Terms.Spend(Traversal.PostOrder([operand], node => node.Has(SymbolKinds.Dated)).Count, at);
        return operand.Has(SymbolKinds.Shock)
            ? throw new SourceError(at, Ids.Invalid,
                "STEADY_STATE cannot contain an exogenous variable. Write its value instead.")
            : operand.AtRest();
    }

    /// <summary>
    /// A nonstationary variable is its stationary part times its deflator, which is dated at the end of the period.
    /// </summary>
    private Expr Variable(Symbol symbol, int lag, Place at)
    {
        var variable = Graph.Variable(symbol.Index, lag);
        if (symbol.Trend is null) return variable;
        var deflator = Definition(symbol, symbol.Trend, symbol.Predetermined ? lag - 1 : lag, at);
        return symbol.TrendIsAdditive ? variable + deflator : variable * deflator;
    }

    /// <summary>Today's trend is normalised to one, or to zero in logs; other dates follow from its growth.</summary>
    private Expr Trend(Symbol symbol, int lag, Place at)
    {
        var level = symbol.TrendIsAdditive ? Graph.Zero : Graph.One;
        for (int date = Math.Min(0, lag) + 1; date <= Math.Max(0, lag) && symbol.Trend is not null; date++)
        {
            Terms.Spend(1, at);
            var growth = Definition(symbol, symbol.Trend, date, at);
            level = symbol.TrendIsAdditive ? level + growth : level * growth;
        }
        return lag >= 0 ? level : symbol.TrendIsAdditive ? -level : 1 / level;
    }

    private Expr Definition(Symbol symbol, Node value, int shift, Place at)
    {
        if (definitions.TryGetValue((symbol, shift), out var known))
            return known ?? throw new SourceError(at, Ids.Invalid,
                $"'{symbol.Name}' is defined in terms of itself. Make it a variable with an equation.");
        definitions[(symbol, shift)] = null;
        return definitions[(symbol, shift)] = Bind(value, shift);
    }
}
