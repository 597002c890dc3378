using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Commands;

/// <summary>The blocks that give variables and shocks their values.</summary>
internal static class ValueCommands
{
    public static void Register(Handlers handlers)
    {
        handlers.Block<ValuesBlock>("initval", Initval);
        handlers.Block<Block>("endval", UnlessSurprise<ValuesBlock>(Endval));
        handlers.Block<ValuesBlock>("histval", Histval.Read);
        handlers.Block<Block>("shocks", UnlessSurprise<ShocksBlock>(Shocks));
        handlers.Block<Block>("mshocks", UnlessSurprise<ShocksBlock>(ShockPaths.Read));
        handlers.Block<CovarianceTriangle>("sigma_e", (session, block) => new ShockMoments(session).Read(block));
        handlers.Command("periods", Periods);
    }

    /// <summary>Calls the action for each line that names a variable or a shock.</summary>
    public static void ForEach(Session session, ValuesBlock block, Action<Symbol, NameAssignment> action)
    {
        foreach (var entry in block.Entries)
        {
            session.Messages.Try(() =>
            {
                if (Subject(session, block, entry) is { } symbol) action(symbol, entry);
            });
        }
        if (block.Header["all_values_required"] is not { } option) return;
        string[] missing =
        [
            .. session.Declared.Variables.Concat(session.Declared.Shocks[..session.Declared.StochasticCount])
                .Select(symbol => symbol.Name).Except(block.Entries.Select(entry => entry.Name.Name))
                .Except(session.File.Structure.Logarithms.Select(pair => pair.Value.Name)),
        ];
        if (missing.Length == 0) return;
        throw new SourceError(option.At, Ids.NoValue,
            $"This {block.Header.Name} block gives no value to {Names.List(missing)}. Add one, or remove all_values_required.");
    }

    /// <summary>What is learnt later, or comes as a surprise, is only noted, for the commands that need it.</summary>
    private static Action<Session, Block> UnlessSurprise<TBlock>(Action<Session, TBlock> read) => (session, block) =>
    {
        if (block is TBlock known) read(session, known);
        else PathEnds.Of(session).Surprises.Add(block.Header);
    };

    private static void Initval(Session session, ValuesBlock block)
    {
        session.Set("options_.initval_file", Numbers.Of(false));
        Assign(session, block);
        int lag = session.IsOn("M_.maximum_lag") ? 1 : 0;
        foreach (string kind in (string[])["exo", "exo_det"])
        {
            if (session.Peek($"oo_.{kind}_steady_state") is not Numbers { Count: > 0 } values) continue;
            session.Set($"oo_.{kind}_simul", lag == 0
                ? Numbers.Filled(0, values.Count, 0)
                : new Numbers([1, values.Count], values.Raw) { Origins = values.Origins });
        }
    }

    /// <summary>The values so far become the initial ones, so a second endval starts from the end that the first gave.</summary>
    private static void Endval(Session session, ValuesBlock block)
    {
        var ends = PathEnds.Of(session);
        var start = ends.Here();
        Value? Kept(string path) => session.Matlab.Doubt is { } doubt ? new Unknown(doubt) : session.Peek(path);
        session.Set("ys0_", Kept("oo_.steady_state"));
        session.Set("ex0_", Kept("oo_.exo_steady_state"));
        ends.SetInitial(start, block.At);
        Assign(session, block);
    }

    private static void Shocks(Session session, ShocksBlock block)
    {
        new ShockMoments(session).Read(block);
        ShockPaths.Read(session, block);
    }

    private static void Periods(Session session, Command command)
    {
        if (command.Rest.FindAll(token => !token.Is("=")) is not [{ Kind: TokenKind.Number } count, _])
            throw new SourceError(command.At, Ids.Syntax, "periods needs one whole number. Write, for example, periods 100;.");
        Value value = session.Matlab.Doubt is { } doubt ? new Unknown(doubt) : Numbers.Of(count.Number);
        session.Set("options_.periods", value);
        // "periods = 100;" reads as an assignment too, and later lines may take it for one.
        if (command.Rest[0].Is("=")) session.Matlab.Base.Set("periods", new Outcome(value, []));
        session.Matlab.Assigned["options_.periods"] = count.At;
    }

    private static void Assign(Session session, ValuesBlock block)
    {
        ForEach(session, block, (symbol, entry) => session.Write(symbol, session.Evaluate(entry.Value) with { At = entry.At }));
        var steps = session.Layout.AuxiliarySteadyState;
        if (steps.Count == 0) return;

        // Whatever is unknown among the inputs stops the commands that read the result, since they read those too.
        var given = session.Elements("oo_.steady_state", session.Layout.VariableCount, 1);
        var here = PathEnds.Snapshot(session);
        double[] values = [.. given.Raw];
        session.Layout.CompleteAuxiliaries(values, here.Shocks, here.Parameters);
        session.Set("oo_.steady_state", given.With(
            [.. steps.Select(step => (step.Target.Index, Setting.Of(values[step.Target.Index], block.At)))]));
    }

    private static Symbol? Subject(Session session, ValuesBlock block, NameAssignment entry)
    {
        var symbol = session.Symbols.Find(entry.Name.Name);
        if (symbol is null)
        {
            session.Messages.Warn(entry.At,
                $"'{entry.Name.Name}' is not declared, so this line of {block.Header.Name} is ignored, as under Dynare's "
                + $"nostrict.{Hints.Nearest(entry.Name.Name, session.Symbols.All.Select(known => known.Name))} "
                + "Correct or remove it.");
        }
        if (symbol is null or { Kind: SymbolKind.Removed }) return null;
        return symbol.Index < 0 || symbol.Kind == SymbolKind.Parameter
            ? throw SymbolTable.WrongKind(entry.Name, symbol, $"{block.Header.Name} cannot give that a value")
            : symbol;
    }
}
