using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Tests.Estimation.Gradient;

/// <summary>Models in which every number is estimated, and data for them.</summary>
internal static class GradientModels
{
    private const int Periods = 45;

    /// <summary>
    /// A business-cycle model with habits. Technology and a cost are assigned, a target sets the weight of leisure, and the rest
    /// of the steady state is searched for. Output has a trend; hours are observed beside their steady state.
    /// </summary>
    public static IModel Economy(int shocks, int measurementErrors)
    {
        var b = new ModelBuilder();
        Expr y = b.Variable("y"), c = b.Variable("c"), k = b.Variable("k", 10), n = b.Variable("n", 0.3);
        Expr z = b.Variable("z"), g = b.Variable("g"), marginal = b.Variable("marginal");
        Expr alpha = b.Parameter("alpha", 0.33), beta = b.Parameter("beta", 0.97), delta = b.Parameter("delta", 0.04);
        Expr rho = b.Parameter("rho", 0.8), habit = b.Parameter("habit", 0.4), sigma = b.Parameter("sigma", 1.5);
        Expr level = b.Parameter("level", 0.2), hours = b.Parameter("hours", 0.3), slope = b.Parameter("slope", 0.02);
        EstimateAll(b.Parameters.Count, QuantityKind.Parameter, b);
        Expr psi = b.Parameter("psi", 2), cost = b.Parameter("cost", 0);
        Expr Shock(int i) => i < shocks ? b.Shock($"e{i}", 0.02 + 0.01 * i) : b.Graph.Zero;

        b.Equation("technology", z, (1 - rho) * level + rho * z.Shift(-1) + Shock(0));
        b.Equation("spending", g, 0.5 * g.Shift(-1) + 0.2 * rho * g.Shift(-2) + Shock(1));
        b.Equation("utility", marginal, (c - habit * c.Shift(-1)).Pow(-sigma));
        b.Equation("euler", marginal, beta * marginal.Shift(1) * (alpha * y.Shift(1) / k + 1 - delta));
        b.Equation("labour", psi / (1 - n) * Shock(2).Apply(Op.Exp), (1 - alpha) * y / n * marginal);
        b.Equation("output", y, z.Apply(Op.Exp) * k.Shift(-1).Pow(alpha) * n.Pow(1 - alpha));
        b.Equation("capital", k, y - c - cost * y.AtRest() * g.Apply(Op.Exp) + (1 - delta) * k.Shift(-1));
        b.Assign(z, level);
        b.Assign(cost, level * delta + 0.1);
        b.Targets.Add(new TargetDeclaration("hours", psi.Index, n, hours));

        Expr[] observed = [y.Apply(Op.Log), (c / c.Shift(-1)).Apply(Op.Log), n / n.AtRest() + k / 20];
        for (int i = 0; i < observed.Length; i++)
        {
            b.Observables.Add(new ObservableDeclaration($"y{i}", observed[i])
            {
                MeasurementError = i < measurementErrors ? 0.02 : 0,
                Trend = i == 0 ? slope * alpha * c.AtRest() : null,
            });
        }

        EstimateAll(shocks, QuantityKind.ShockDeviation, b);
        EstimateAll(measurementErrors, QuantityKind.MeasurementDeviation, b);
        if (shocks > 1) Correlate(b.ShockCorrelations, QuantityKind.ShockCorrelation, b);
        if (measurementErrors > 1) Correlate(b.MeasurementCorrelations, QuantityKind.MeasurementCorrelation, b);
        return InterpretedDefinition.Model(b.Build());
    }

    /// <summary>
    /// A level with a drifting slope, a second random walk and a forward-looking cycle. The directions of the unit roots move
    /// with the parameters, and the third observable reveals none of them.
    /// </summary>
    public static IModel Trends(bool measurementErrors, bool driftingSlope)
    {
        var b = new ModelBuilder();
        Expr level = b.Variable("level"), drift = b.Variable("drift"), walk = b.Variable("walk");
        Expr cycle = b.Variable("cycle"), stock = b.Variable("stock");
        Expr a = b.Parameter("a", 0.5), f = b.Parameter("f", 0.3), share = b.Parameter("share", 0.7);
        Expr adjust = b.Parameter("adjust", 0.4), mean = b.Parameter("mean", 0.3);
        b.Equation("level", level, level.Shift(-1) + share * drift.Shift(-1) + b.Shock("e0", 0.3));
        b.Equation("drift", drift, (driftingSlope ? drift.Shift(-1) : a * drift.Shift(-1)) + b.Shock("e1", 0.1));
        b.Equation("walk", walk, walk.Shift(-1) + f * cycle.Shift(-1) + 0.5 * b.Graph.Shock(1));
        b.Equation("cycle", cycle, a * cycle.Shift(-1) + f * cycle.Shift(1) + b.Shock("e2", 0.2));
        b.Equation("stock", stock, (1 - adjust) * stock.Shift(-1) + share * level + a * walk + cycle);
        Expr[] observed = [stock + mean, share * level - walk + cycle, cycle - mean * mean];
        for (int i = 0; i < observed.Length; i++)
            b.Observables.Add(new ObservableDeclaration($"y{i}", observed[i]) { MeasurementError = measurementErrors ? 0.2 : 0 });
        EstimateAll(b.Parameters.Count, QuantityKind.Parameter, b);
        EstimateAll(b.Shocks.Count, QuantityKind.ShockDeviation, b);
        if (measurementErrors) EstimateAll(observed.Length, QuantityKind.MeasurementDeviation, b);
        return InterpretedDefinition.Model(b.Build());
    }

    /// <summary>Noise around the given means.</summary>
    public static DataSet Sample(double spread, bool gaps, params double[] means)
    {
        var random = new Random(1);
        return Table(means.Length, gaps, (i, _) => means[i] + spread * (random.NextDouble() - 0.5));
    }

    /// <summary>Data that an economy could have given: unlikely ones would drown a finite difference in rounding.</summary>
    public static DataSet Simulated(IModel economy, bool gaps)
    {
        Solution solution = economy.Solve();
        (NamedSeries path, NamedValues steady) = (solution.Simulate(Periods + 1, seed: 1), solution.SteadyState);
        return Table(3, gaps, (i, t) => i switch
        {
            0 => Math.Log(path["y"][t + 1]) + 0.02 * 0.33 * steady["c"] * (t + 1),
            1 => Math.Log(path["c"][t + 1] / path["c"][t]),
            _ => path["n"][t + 1] / steady["n"] + path["k"][t + 1] / 20,
        });
    }

    public static void EstimateAll(int count, QuantityKind kind, ModelBuilder builder)
    {
        for (int i = 0; i < count; i++) builder.Estimated.Add(new(new(kind, i), new PriorDeclaration(PriorShape.Normal, 0.5, 1)));
    }

    /// <summary>With gaps: a ragged start, one missing value and one missing period.</summary>
    private static DataSet Table(int columns, bool gaps, Func<int, int, double> value)
    {
        bool IsGap(int i, int t) => gaps && ((t < 2 && i != 1) || (t == 15 && i == 0) || t == 29);
        double[] Column(int i) => [.. Enumerable.Range(0, Periods).Select(t => IsGap(i, t) ? double.NaN : value(i, t))];
        return DataSet.FromColumns([.. Enumerable.Range(0, columns).Select(i => ($"y{i}", Column(i)))]);
    }

    private static void Correlate(List<Correlation> list, QuantityKind kind, ModelBuilder builder)
    {
        list.Add(new Correlation(0, 1, 0.3));
        builder.Estimated.Add(new(new(kind, 0, 1), null));
    }
}
