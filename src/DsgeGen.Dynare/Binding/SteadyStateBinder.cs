using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>The steady_state_model block, where a name means what the lines above gave it.</summary>
internal class SteadyStateBinder(ModelBuilder builder, ModSyntax syntax, Messages messages)
    : ExpressionBinder(builder.Graph, syntax.Symbols, messages)
{
    private readonly Dictionary<string, Expr> assigned = [];

    public void Add(NameAssignment step)
    {
        var value = Bind(step.Value);
        builder.Assign(Target(step.Name), value);
    }

    /// <summary>The symbol for a name on the left of a line, which the lines below may then read.</summary>
    protected Expr Target(NameNode name)
    {
        var symbol = Symbols.Find(name.Name);
        if (symbol is { IsShock: true }) throw SymbolTable.WrongKind(name, symbol, "its steady state belongs in initval");
        return assigned.GetValueOrDefault(name.Name) ?? (assigned[name.Name] = symbol?.Kind switch
        {
            SymbolKind.Variable => Graph.Steady(symbol.Index),
            SymbolKind.Parameter => Graph.Parameter(symbol.Index),
            _ => Local(name.Name),
        });
    }

    protected Expr Local(string name) => builder.Local(name);

    protected override Expr Name(NameNode name, IReadOnlyList<Node>? brackets, int shift)
    {
        var symbol = Symbols.Find(name.Name);
        if (brackets is not null)
        {
            if (symbol is null && !assigned.ContainsKey(name.Name)) throw UnknownFunction(name);
            throw new SourceError(name.At, Ids.Timing,
                $"'{name.Name}' takes no lead or lag in steady_state_model. Remove the brackets, or put '*' before them.");
        }
        if (assigned.TryGetValue(name.Name, out var known)) return known;
        if (symbol?.Kind == SymbolKind.Parameter) return Graph.Parameter(symbol.Index);
        if (symbol is { IsShock: true }) return Graph.Shock(symbol.Index);
        if (Constant(name.Name) is { } constant) return constant;
        // The line that assigns it may be one that could not be read.
        if (syntax.IsIncomplete) return Graph.Constant(double.NaN);
        if (symbol is null && !syntax.SteadyState!.Exists(step => step.Name.Name == name.Name))
            throw Symbols.Undeclared(name, "parameters");
        throw new SourceError(name.At, Ids.ReadBeforeAssigned,
            $"'{name.Name}' is read before steady_state_model gives it a value. Assign it on an earlier line of the block.");
    }
}
