using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>The periods before the first. M_ keeps only period 0, where the auxiliary variables hold the earlier ones.</summary>
internal static class Histval
{
    private static readonly string[] Fields = ["endo_histval", "exo_histval", "exo_det_histval"];

    /// <summary>What the block leaves out is zero, whatever initval or an earlier histval said.</summary>
    public static void Read(Session session, ValuesBlock block)
    {
        if (session.Runner.Rehearses)
            session.Messages.Note(block.At, "histval changes nothing here: simulate starts at the steady state.", Tasks.Simulate);
        List<DatedValue> given = [];
        Cause? unknown = session.Matlab.Doubt;
        ValueCommands.ForEach(session, block, (symbol, entry) =>
        {
            if (entry.Period > 0)
                throw new SourceError(entry.At, Ids.Timing, "histval gives periods before the first. Write 0, -1 and so on.");
            var value = session.Evaluate(entry.Value);
            unknown ??= value.Cause;
            given.Add(new DatedValue(symbol.IsShock, symbol.Index, entry.Period, value.Value));
        });

        if (!session.Runner.HasModel) return;
        int periods = Math.Max(1, AuxiliarySeries.LongestLag(session));
        double[][] variables = [.. session.Declared.Variables.Select(_ => new double[periods])];
        double[][] shocks = [.. session.Declared.Shocks.Select(_ => new double[periods])];
        foreach (var one in given.Where(one => one.Period > -periods))
            (one.IsShock ? shocks : variables)[one.Index][periods - 1 + one.Period] = one.Value;
        double[][] all = new AuxiliarySeries(session).Complete(variables, shocks);

        // An auxiliary variable that looks ahead has no past.
        Store(session, [.. all.Select(series => double.IsNaN(series[^1]) ? 0 : series[^1])],
            [.. shocks.Select(series => series[^1])]);
        if (unknown is not null) MakeUnknown(session, unknown);
        PathEnds.Of(session).SetHistory(given, block.At);
    }

    /// <summary>Takes the values in period 0.</summary>
    public static void Store(Session session, double[] variables, double[] shocks)
    {
        int columns = session.IsOn("M_.maximum_lag") ? 1 : 0, stochastic = session.Declared.StochasticCount;
        foreach (var (field, values) in Fields.Zip([variables, shocks[..stochastic], shocks[stochastic..]]))
        {
            if (values.Length > 0) session.Set($"M_.{field}", Numbers.Of(values.Length, columns, (i, _) => values[i]));
        }
    }

    public static void MakeUnknown(Session session, Cause cause)
    {
        foreach (string field in Fields) session.Set($"M_.{field}", new Unknown(cause));
    }
}
