using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;

namespace DsgeGen.Dynare.Commands;

/// <summary>moments_varendo: oo_.PosteriorTheoreticalMoments.dsge. Shares of a variance are fractions.</summary>
internal sealed class PosteriorMoments : PosteriorObjects
{
    private const string Path = "oo_.PosteriorTheoreticalMoments.dsge";
    private const string Horizons = "options_.conditional_variance_decomposition";

    private readonly (int First, int Second)[] pairs, distinctPairs;
    private readonly int[] horizons;
    private readonly DrawnSeries covariances, autocorrelations, shares;
    private readonly DrawnSeries? correlations, conditionalShares, measuredShares, conditionalMeasuredShares;

    public PosteriorMoments(Session session, EstimationSetup setup, int[] variables) : base(session, setup, variables)
    {
        pairs = [.. from i in variables from j in variables select (i, j)];
        distinctPairs = [.. from i in Enumerable.Range(0, variables.Length) from j in variables[i..] select (variables[i], j)];
        double[] steps = session.Array(Horizons).Data;
        if (!steps.All(step => double.IsInteger(step) && step is >= 1 and <= Limits.Periods))
            throw new SourceError(session.PlaceOf(Horizons), Ids.Invalid, "A horizon counts periods. Give whole numbers from 1.");
        horizons = [.. steps.Select(step => (int)step)];
        var all = session.Layout.Model.Variables;
        string[] Named((int First, int Second)[] some) =>
            [.. some.Select(pair => $"{all[pair.First].Name}.{all[pair.Second].Name}")];
        DrawnSeries Field(string name, string[] names, int length) =>
            Keep(new($"{Path}.{name}", names, length) { VarianceField = "Variance" });
        string[] byShock = [.. from name in Names from shock in Shocks select $"{name}.{shock}"];
        covariances = Field("covariance", Named(distinctPairs), 1);
        autocorrelations = Field("correlation", Named(pairs), session.Count("options_.ar"));
        shares = Field("VarianceDecomposition", byShock, 1);

        // The spelling is Dynare's.
        if (session.IsOn("options_.contemporaneous_correlation"))
            correlations = Field("contemporeaneous_correlation", Named(distinctPairs), 1);
        if (horizons is not [])
        {
            conditionalShares = Field("ConditionalVarianceDecomposition", byShock, horizons.Length);
            session.Set($"{conditionalShares.Path}.Steps", session.Array(Horizons));
        }
        if (Dense.MaxAbs(setup.Likelihood.Model.Space.MeasurementCovariance) == 0) return;
        string[] bySource = [.. from one in Measured from source in Shocks.Append("ME") select $"{one.Name}.{source}"];
        if (bySource is []) return;
        measuredShares = Field("VarianceDecompositionME", bySource, 1);
        if (horizons is []) return;
        conditionalMeasuredShares = Field("ConditionalVarianceDecompositionME", bySource, horizons.Length);
        session.Set($"{conditionalMeasuredShares.Path}.Steps", session.Array(Horizons));
    }

    /// <summary>False for filtered moments, which are left unknown.</summary>
    public static bool AreComputed(Session session)
    {
        bool areComputed = !PriorRestrictions.FiltersMoments(session);
        session.Set(Path, areComputed ? null : new Unknown(new(session.At, Ids.Unsupported,
            "moments_varendo is not carried out for filtered moments. Use stoch_simul after estimation.")));
        return areComputed;
    }

    protected override void Add(double[] point)
    {
        var dynamics = Solve(point);
        var factor = ShockCovariance.Factor(Setup.Likelihood.Model.Calibration);
        PointDynamics[] alone =
            [.. Shocks.Select((_, j) => factor.ColumnsAt([j])).Select(own => dynamics.Under(own * own.Transpose()))];
        double[] Shares(int i, Func<PointDynamics, int, double[]> variances)
        {
            var (variable, shock) = (Variables[i / alone.Length], i % alone.Length);
            return [.. variances(alone[shock], variable).Zip(variances(dynamics, variable), (part, whole) => part / whole)];
        }

        double[] MeasuredShares(int i, Func<PointDynamics, int, double[]> variances)
        {
            var ((_, variable, observable), source) = (Measured[i / (alone.Length + 1)], i % (alone.Length + 1));
            double error = Setup.Likelihood.Model.Space.MeasurementCovariance[observable, observable];
            double[]? parts = source < alone.Length ? variances(alone[source], variable) : null;
            return [.. variances(dynamics, variable).Select((whole, k) => (parts?[k] ?? error) / (whole + error))];
        }

        double[] Unconditional(PointDynamics of, int variable) => [of.Covariance(variable, variable)];
        double[] Conditional(PointDynamics of, int variable) => [.. horizons.Select(h => of.ForecastVariance(variable, h))];

        covariances.Add(i => [dynamics.Covariance(distinctPairs[i].First, distinctPairs[i].Second)]);
        correlations?.Add(i => [dynamics.Correlation(distinctPairs[i].First, distinctPairs[i].Second)]);
        autocorrelations.Add(i =>
            [.. Enumerable.Range(1, autocorrelations.Periods).Select(lag =>
                dynamics.Correlation(pairs[i].First, pairs[i].Second, lag))]);
        shares.Add(i => Shares(i, Unconditional));
        conditionalShares?.Add(i => Shares(i, Conditional));
        measuredShares?.Add(i => MeasuredShares(i, Unconditional));
        conditionalMeasuredShares?.Add(i => MeasuredShares(i, Conditional));
    }

    protected override ResultDescription Describe()
    {
        var description = new ResultDescription("Posterior moments");
        void Table(string kind, string title, DrawnSeries series, int period) => description.Matrix(
            [kind], kind, title, new NamedMatrix(Shown, Shocks, (i, j) => series.Mean(i * Shocks.Length + j, period)), "variable",
            "F2", 100);

        Table("shares", "Posterior mean of the shares of the variance, in percent", shares, 0);
        foreach (var (k, horizon) in horizons.Index())
        {
            Table(FormattableString.Invariant($"shares-{k + 1}"), FormattableString.Invariant(
                $"Posterior mean of the shares of the forecast variance at horizon {horizon}, in percent"), conditionalShares!,
                k);
        }
        return description;
    }
}
