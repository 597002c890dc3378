using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Binding;

/// <summary>The model's variables, shocks and parameters in Dynare's order. Making it gives each symbol its index.</summary>
internal sealed class Declared
{
    public Declared(SymbolTable symbols)
    {
        Symbols = symbols;
        Variables = Number(SymbolKind.Variable);
        Shocks = Number(SymbolKind.Shock, SymbolKind.DeterministicShock);
        Parameters = Number(SymbolKind.Parameter);
        StochasticCount = Shocks.Count(shock => shock.Kind == SymbolKind.Shock);
        if (Shocks.Length > Limits.Shocks)
            throw Limits.Exceeded(Shocks[^1].At, "The number of shocks", Limits.Shocks, "Declare fewer.");
    }

    public SymbolTable Symbols { get; }

    public Symbol[] Variables { get; }

    /// <summary>Those of varexo, then those of varexo_det.</summary>
    public Symbol[] Shocks { get; }

    public Symbol[] Parameters { get; }

    public int StochasticCount { get; }

    private Symbol[] Number(params SymbolKind[] kinds)
    {
        Symbol[] found = [.. kinds.SelectMany(kind => Symbols.All.Where(symbol => symbol.Kind == kind))];
        for (int i = 0; i < found.Length; i++) found[i].Index = i;
        return found;
    }
}
