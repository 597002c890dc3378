using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>Stores the moments of oo_.endo_simul after the dropped periods. The means are those before any filter.</summary>
internal sealed class SimulatedMoments
{
    private readonly Session session;
    private readonly Policy policy;
    private readonly int[] variables;
    private readonly StochasticTables tables;
    private readonly int drop;
    private readonly Func<double[], double[]>? filter;
    private readonly double[][] series, cycles;
    private readonly bool[] isConstant;

    /// <summary>NaN for a variable that does not move.</summary>
    private readonly double[] variances;

    public SimulatedMoments(Session session, Policy policy, int[] variables, StochasticTables tables)
    {
        (this.session, this.policy, this.variables, this.tables) = (session, policy, variables, tables);
        var path = session.Array("oo_.endo_simul");
        drop = session.Count("options_.drop");
        filter = Spectra.SampleFilter(session, path.Columns - drop);
        series = Array.ConvertAll(variables, variable => RandomPaths.Series(path, variable, drop));
        cycles = Array.ConvertAll(series, Cycle);
        double tolerance = session.Number("options_.zero_moments_tolerance");
        variances = Array.ConvertAll(cycles, cycle => MeanProduct(cycle, cycle));
        isConstant = Array.ConvertAll(variances, variance => Math.Sqrt(variance) < tolerance);
        for (int i = 0; i < variances.Length; i++) variances[i] = isConstant[i] ? double.NaN : variances[i];
    }

    /// <param name="draws">The standard normal draws behind the simulation's shocks.</param>
    public void Store(Matrix draws)
    {
        int count = variables.Length;
        double[] means = Array.ConvertAll(series, Mean);
        double[] skewness =
            [.. cycles.Select((cycle, i) => cycle.Sum(x => x * x * x) / cycle.Length / Math.Pow(variances[i], 1.5))];
        double[] kurtosis =
            [.. cycles.Select((cycle, i) => cycle.Sum(x => x * x * x * x) / cycle.Length / Math.Pow(variances[i], 2) - 3)];
        var covariance =
            Numbers.Of(count, count, (i, j) => isConstant[i] || isConstant[j] ? 0 : MeanProduct(cycles[i], cycles[j]));
        session.Merge("oo_", ("mean", Numbers.Column(means)), ("var", covariance),
            ("skewness", Numbers.Column(skewness)), ("kurtosis", Numbers.Column(kurtosis)));
        tables.AddMoments("Moments of the simulation", means, covariance, skewness, kurtosis);

        if (!session.IsOn("options_.nocorr"))
        {
            var correlations = Numbers.Of(count, count, (i, j) => covariance[i, j] / Math.Sqrt(variances[i] * variances[j]));
            if (session.IsOn("options_.contemporaneous_correlation"))
                session.Set("oo_.contemporaneous_correlation", correlations);
            tables.AddCorrelations(correlations);
        }
        StoreAutocorrelations();
        if (!session.IsOn("options_.nodecomposition")) StoreShares(draws);
        if (session.Array("options_.conditional_variance_decomposition").Count > 0)
            session.Warn("As in Dynare, simulated moments have no conditional variance decomposition. Give periods=0.");
    }

    private static double MeanProduct(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Dense.Dot(x, y) / x.Length;

    private static double Mean(double[] x) => x.Sum() / x.Length;

    private static double[] Centred(double[] x)
    {
        double mean = Mean(x);
        return Array.ConvertAll(x, value => value - mean);
    }

    private static double SampleVariance(double[] x) => Centred(x).Sum(value => value * value) / (x.Length - 1);

    private double[] Cycle(double[] levels) => filter is null ? Centred(levels) : filter(levels);

    /// <summary>Every lag uses the same periods of the later series: all but the first options_.ar.</summary>
    private void StoreAutocorrelations()
    {
        int lags = session.Count("options_.ar"), length = Math.Max(0, cycles[0].Length - lags);
        if (lags == 0) return;
        RandomPaths.ReserveLags(session, lags, variables.Length, copies: 1);
        Range Window(int lag) => length == 0 ? ..0 : (lags - lag)..^lag;
        double[] Deviations(int lag) =>
            [.. cycles.Select((cycle, i) => isConstant[i] ? double.NaN : Math.Sqrt(SampleVariance(cycle[Window(lag)])))];

        double[] now = Deviations(0);
        var matrices = new Value[lags];
        for (int lag = 1; lag <= lags; lag++)
        {
            var (then, window) = (Deviations(lag), Window(lag));
            matrices[lag - 1] = Numbers.Of(now.Length, now.Length,
                (i, j) => MeanProduct(cycles[i].AsSpan(Window(0)), cycles[j].AsSpan(window)) / (now[i] * then[j]));
        }
        DynareArrays.SetFirstCells(session, "oo_.autocorr", matrices);
        tables.AddAutocorrelations(matrices);
    }

    /// <summary>Simulates again with one orthogonalised shock at a time.</summary>
    private void StoreShares(Matrix draws)
    {
        Matrix factor = policy.Linear.ShockFactor;
        if (factor.Rows == 1)
        {
            session.Set("oo_.variance_decomposition", Numbers.Filled(variables.Length, 1, 100));
            return;
        }

        var parts = new Matrix(variables.Length, factor.Rows);
        for (int j = 0; j < factor.Rows; j++)
        {
            if (factor[j, j] == 0) continue;
            Matrix shocks = draws.ColumnRange(j, 1) * factor.ColumnRange(j, 1).Transpose();
            var path = policy.Simulate(RandomPaths.Start(session, policy), shocks, session.IsOn("options_.pruning"));
            for (int i = 0; i < parts.Rows; i++)
                parts[i, j] = SampleVariance(Cycle(RandomPaths.Series(path, variables[i], drop)));
        }
        var percent = Numbers.Of(parts.Rows, parts.Columns, (i, j) => 100 * parts[i, j] / variances[i]);
        session.Set("oo_.variance_decomposition", percent);
        tables.AddShares(percent, variables, withErrors: false);
        tables.AddNote("Each shock is simulated alone. The shares miss 100 by chance, and above first order as shocks interact.");
        StoreMeasuredShares(parts);
    }

    private void StoreMeasuredShares(Matrix parts)
    {
        var (listed, observed) = DynareArrays.Measured(session, variables);
        if (listed.Length == 0) return;
        int count = session.Array("options_.varobs_id").Count;
        Matrix errors =
            DynareArrays.Factor(session, "M_.H", count) * RandomPaths.Draw(session, series[0].Length, count).Transpose();
        double[][] noise = Array.ConvertAll(observed, row => Cycle(errors.Row(row).ToArray()));
        double[] totals =
            [.. listed.Select((place, i) => cycles[place].Zip(noise[i], (x, e) => (x + e) * (x + e)).Sum() / noise[i].Length)];
        var measured = Numbers.Of(listed.Length, parts.Columns + 1,
            (i, j) => 100 * (j < parts.Columns ? parts[listed[i], j] : SampleVariance(noise[i])) / totals[i]);
        session.Set("oo_.variance_decomposition_ME", measured);
        tables.AddShares(measured, Array.ConvertAll(listed, i => variables[i]), withErrors: true);
    }
}
