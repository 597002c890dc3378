using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>The blocks that give variables and shocks their values.</summary>
internal static class ValueCommands
{
    public static void Register(Handlers handlers)
    {
        handlers.Block<ValuesBlock>("initval", Assign);
        handlers.Block<ShocksBlock>("shocks", (session, block) => new ShockMoments(session).Read(block));
        handlers.Block<CovarianceTriangle>("sigma_e", (session, block) => new ShockMoments(session).Read(block));
    }

    private static void Assign(Session session, ValuesBlock block)
    {
        foreach (var entry in block.Entries)
        {
            session.Messages.Try(() =>
            {
                if (Subject(session, block, entry) is { } symbol) session.Write(symbol, session.Evaluate(entry.Value) with { At = entry.At });
            });
        }
    }

    private static Symbol? Subject(Session session, ValuesBlock block, NameAssignment entry)
    {
        var symbol = session.Symbols.Find(entry.Name.Name);
        if (symbol is null)
        {
            session.Messages.Warn(entry.At,
                $"'{entry.Name.Name}' is not declared, so this line of {block.Header.Name} is ignored, as under Dynare's nostrict."
                + $"{Hints.Nearest(entry.Name.Name, session.Symbols.All.Select(known => known.Name))} Correct or remove it.");
        }
        if (symbol is null or { Kind: SymbolKind.Removed }) return null;
        return symbol.Index < 0 || symbol.Kind == SymbolKind.Parameter
            ? throw SymbolTable.WrongKind(entry.Name, symbol, $"{block.Header.Name} cannot give that a value")
            : symbol;
    }
}
