using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>What an entry of mshocks multiplies: the value that the shock would otherwise have, or that of initval.</summary>
internal enum ShockBasis { None, Current, Initial }

/// <summary>A shock's value or factor in one period. The shock is counted among those of varexo and then varexo_det.</summary>
internal readonly record struct KnownShock(int Shock, int Period, double Value, ShockBasis Basis);

/// <summary>M_.det_shocks, which has an element for each period or range that a shocks or mshocks block gives a value.</summary>
internal static class ShockPaths
{
    private const string Path = "M_.det_shocks";
    private static readonly string[] Fields = ["exo_det", "exo_id", "multiplicative", "periods", "value"];

    public static void Read(Session session, ShocksBlock block)
    {
        var basis = block.Header.Name == "shocks" ? ShockBasis.None
            : block.Header.Has("relative_to_initval") ? ShockBasis.Initial : ShockBasis.Current;
        List<(Symbol Shock, Struct Entry)> added = [];
        int length = 0;
        foreach (var path in block.Paths)
        {
            session.Messages.Try(() =>
            {
                if (ShockMoments.Find(session, path.Shock) is not { } shock) return;
                if (!shock.IsShock)
                    throw SymbolTable.WrongKind(path.Shock, shock, "only an exogenous variable can be given a path");
                if (shock.Kind == SymbolKind.DeterministicShock) length = Math.Max(length, path.Periods.Max(range => range.To));
                added.AddRange(
                    path.Periods.Zip(path.Values, (range, value) => (shock, Entry(session, shock, basis, range, value))));
            });
        }
        session.Set("M_.exo_det_length", Numbers.Of(length));

        bool overwrite = block.Header.Has("overwrite");
        if (overwrite) session.Set(Path, session.Matlab.Doubt is { } doubt ? new Unknown(doubt) : Numbers.Empty);
        if (added.Count == 0 || session.Peek(Path) is Unknown) return;
        Struct[] all = [.. Entries(session), .. added.OrderBy(one => one.Shock.Index).Select(one => one.Entry)];
        session.Matlab.Reserve(all.Length, block.At);
        session.Set(Path, StructArray.Of([all.Length, 1], Fields, all));
    }

    /// <summary>All that M_.det_shocks holds, in its order.</summary>
    /// <exception cref="NoValue">A value is unknown.</exception>
    public static IEnumerable<KnownShock> Known(Session session)
    {
        int stochastic = session.Declared.StochasticCount, deterministic = session.Declared.Shocks.Length - stochastic;
        foreach (var entry in Entries(session))
        {
            double[] Get(string field) => entry[field] switch
            {
                Unknown unknown => throw new NoValue(unknown.Cause),
                Numbers numbers => numbers.Data,
                _ => throw Misfit(session),
            };

            double[] periods = Get("periods"), values = Get("value");
            if ((Get("exo_det"), Get("exo_id"), Get("multiplicative"))
                is not ([var isDeterministic], [var id], [var basis and (0 or 1 or 2)])
                || !double.IsInteger(id) || id < 1 || id > (isDeterministic == 0 ? stochastic : deterministic)
                || (values.Length != 1 && values.Length != periods.Length)
                || !Array.TrueForAll(periods, period => double.IsInteger(period) && period is >= 0 and <= int.MaxValue))
                throw Misfit(session);
            int shock = (int)id - 1 + (isDeterministic == 0 ? 0 : stochastic);
            foreach (var (i, period) in periods.Index())
                yield return new KnownShock(shock, (int)period, values[i % values.Length], (ShockBasis)(int)basis);
        }
    }

    private static Struct[] Entries(Session session) => session.Find(Path) switch
    {
        Struct one => [one],
        StructArray many => many.Items,
        null or { Count: 0 } => [],
        _ => throw Misfit(session),
    };

    private static SourceError Misfit(Session session) => new(session.PlaceOf(Path), Ids.Invalid,
        "Each element of M_.det_shocks needs a shock's number, whole periods, and one value or one for each period. "
        + "Correct what it is set to, or use a shocks block.");

    private static Struct Entry(Session session, Symbol shock, ShockBasis basis, (int From, int To) range, Node node)
    {
        int count = range.To - range.From + 1;
        session.Matlab.Reserve(count, node.At);
        var outcome = session.Matlab.Evaluate(node, Dialect.Dynare);
        Value value = outcome.Value is Numbers { Cause: null, Imaginary: null } numbers
            && (numbers.Count == 1 || numbers.Count == count) && Array.TrueForAll(numbers.Data, double.IsFinite)
            ? numbers
            : new Unknown(new Cause(outcome.Cause?.Placed(node.At).At ?? node.At, outcome.Cause?.Id ?? Ids.Invalid,
                $"The path of '{shock.Name}' has no value. "
                + (outcome.Cause?.Text ?? "Give one finite number, or one for each period of the range.")));
        Value[] values =
        [
            Numbers.Of(shock.Kind == SymbolKind.Shock ? 0 : 1), Numbers.Of(session.Layout.SlotOf(shock).Index + 1),
            Numbers.Of((int)basis), Numbers.Of(1, count, (_, t) => range.From + t), value,
        ];
        return Struct.Of(Fields.Zip(values));
    }
}
