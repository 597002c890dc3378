using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// Moves parameters and shocks to new values in steps, each search starting from the last steady state. A row of
/// options_.homotopy_values has the kind of a name, its number, its start or NaN, and its end.
/// </summary>
internal sealed class Homotopy
{
    private const string Table = "options_.homotopy_values";

    /// <summary>Mode 3 gives up at a step of this share of the way.</summary>
    private const double ShortestStep = 1e-8;

    private readonly Session session;
    private readonly Symbol[] symbols;
    private readonly double[] starts, ends;
    private double[]? reached;

    private Homotopy(Session session, Numbers table)
    {
        this.session = session;
        int[] rows = [.. Enumerable.Range(0, table.Rows)];
        symbols = [.. rows.Select(i => SymbolOf(table, i))];
        starts = [.. rows.Select(i => double.IsNaN(table[i, 2]) ? Present(symbols[i]) : table[i, 2])];
        ends = [.. rows.Select(i => table[i, 3])];
    }

    public static void Setup(Session session, ValuesBlock block)
    {
        var table = Numbers.Filled(block.Entries.Count, 4, double.NaN);
        foreach (var (i, entry) in block.Entries.Index())
        {
            var symbol = session.Symbols.Find(entry.Name.Name) ?? throw session.Symbols.Undeclared(entry.Name, "parameters");
            if (KindOf(symbol) == 0) throw SymbolTable.WrongKind(entry.Name, symbol, "homotopy_setup cannot give that a value");
            Setting Of(double number) => Setting.Of(number, entry.At);
            table = table.With(
                (i, Of(KindOf(symbol))), (i + table.Rows, Of(session.Layout.SlotOf(symbol).Index + 1)),
                (i + 2 * table.Rows, entry.Start is null ? Of(double.NaN) : session.Evaluate(entry.Start)),
                (i + 3 * table.Rows, session.Evaluate(entry.Value)));
        }
        session.Set(Table, table);
    }

    /// <summary>Leaves the parameters, the shocks and oo_.steady_state at the end of the way, if steady asks for one.</summary>
    public static void Follow(Session session)
    {
        int mode = session.Count("options_.homotopy_mode", most: 3);
        var table = session.Array(Table);
        if (table.Count == 0) return;
        if (mode == 0)
        {
            session.Warn("Without homotopy_mode this command ignores homotopy_setup, as in Dynare. "
                + "To reach its values, write steady(homotopy_mode=1).");
            return;
        }
        var homotopy = new Homotopy(session, table);
        int steps = session.Count("options_.homotopy_steps", least: 1);
        if (!(mode switch { 1 => homotopy.Together(steps), 2 => homotopy.InTurn(steps), _ => homotopy.Adaptively(steps) }))
            homotopy.StopShort();
    }

    private static int KindOf(Symbol symbol) =>
        symbol.Kind switch { SymbolKind.Shock => 1, SymbolKind.DeterministicShock => 2, SymbolKind.Parameter => 4, _ => 0 };

    private double Present(Symbol symbol) =>
        session.Read(symbol, session.At) is var value && value.Cause is { } cause ? throw new NoValue(cause) : value.Value;

    private Symbol SymbolOf(Numbers table, int row) => session.Declared.Shocks.Concat(session.Declared.Parameters)
        .FirstOrDefault(x => table.Columns == 4 && KindOf(x) == table[row, 0]
            && session.Layout.SlotOf(x).Index + 1 == table[row, 1])
        ?? throw new SourceError(session.PlaceOf(Table), Ids.Invalid, $"{Table} names nothing to move. Use homotopy_setup.");

    private double[] At(double share) => share >= 1 ? ends : [.. starts.Zip(ends, (start, end) => start + share * (end - start))];

    private bool Together(int steps) => Enumerable.Range(0, steps + 1).All(step => Reach(At((double)step / steps)));

    private bool InTurn(int steps)
    {
        double[] point = [.. starts];
        bool found = Reach([.. point]);
        for (int i = 0; i < point.Length; i++)
        {
            for (int step = 1; step <= steps; step++)
            {
                point[i] = At((double)step / steps)[i];
                found = Reach([.. point]);
            }
        }
        return found;
    }

    /// <summary>A step doubles after a success and halves after a failure. The start counts as one of the attempts.</summary>
    private bool Adaptively(int attempts)
    {
        if (!Reach(starts)) return false;
        double done = 0, step = 1;
        bool found = true;
        for (int attempt = 1; attempt < attempts && done < 1 && step > ShortestStep; attempt++)
        {
            found = Reach(At(done + step));
            (done, step) = found ? (done + step, 2 * step) : (done, step / 2);
        }
        if (found && done < 1)
            session.Warn($"As in Dynare, the homotopy stops at {Words(reached!)}, short of its end. Raise homotopy_steps.");
        return found;
    }

    private bool Reach(double[] point)
    {
        session.Output.Cancellation.ThrowIfCancellationRequested();
        Put(point);
        var outcome = SteadyStates.TryFind(session, SteadyCommands.Inputs(session));
        if (outcome.Failure is not null) return false;
        session.Set("oo_.steady_state", Numbers.Column(outcome.Found.Values));
        session.Set("M_.params", outcome.Parameters);
        reached = point;
        return true;
    }

    private void Put(double[] point)
    {
        foreach (var (symbol, value) in symbols.Zip(point)) session.Write(symbol, Setting.Of(value, session.At));
    }

    private void StopShort()
    {
        if (reached is null)
        {
            throw session.Failure($"The homotopy finds no steady state at its start, {Words(starts)}. "
                + "Start it at values for which initval is near the steady state.");
        }
        Put(reached);
        string text = $"The homotopy finds no steady state beyond {Words(reached)}.";
        if (!session.IsOn("options_.homotopy_force_continue"))
            throw session.Failure($"{text} Raise homotopy_steps, or check that there is one at the end.");
        session.Warn($"{text} As homotopy_force_continue asks, the run goes on with these values.");
    }

    private string Words(double[] point) =>
        string.Join(", ", symbols.Zip(point, (symbol, value) => $"{symbol.Name} = {PlainTable.Number(value)}"));
}
