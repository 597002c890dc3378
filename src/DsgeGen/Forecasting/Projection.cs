using DsgeGen.Filtering;
using DsgeGen.Kernels;

namespace DsgeGen.Forecasting;

/// <summary>The forecast at one calibration, which is exactly Gaussian.</summary>
/// <param name="Series">By series and period: the level, or its logarithm. The mean is NaN where the data leave it open.</param>
/// <param name="Shocks">By shock and period: the expected value.</param>
internal sealed record Projection(Gaussian[,] Series, double[,] Shocks)
{
    public static Projection Of(ModelLikelihood filtered, ForecastRequest request)
    {
        var outlook = new Outlook(filtered);
        if (request.Announced is { } announced) outlook.Announce(announced, request.Periods);
        int conditioned = request.ConditionedPeriods;
        bool[] undetermined = outlook.Undetermined(request.Periods);
        if (request.Conditions.Find(condition => undetermined[condition.Series]) is { } open)
        {
            throw new ModelException(
                ModelFailure.NotStationary,
                $"The condition on {open.Label} concerns a level that the data do not determine. Set its growth instead.");
        }

        // Conditions join all their periods' shocks in square matrices: the factor, its copy and the rows' identity.
        double joint = 3.0 * sizeof(double) * Math.Pow(outlook.Sources(conditioned), 2);
        MemoryLimit.Require(
            $"Conditions on {conditioned} periods of {outlook.Shocks} shocks", joint,
            new Amount("the number of periods with conditions", conditioned, joint / Math.Max(1, conditioned)) { Power = 2 });
        Matrix mean = outlook.SourceMean(conditioned), factor = outlook.SourceFactor(conditioned);
        if (conditioned > 0) Conditioning.Impose(outlook, request, mean, factor, filtered.Calibration.Definition.Shocks);

        double[,] variances = Variances(outlook, factor, request);
        var series = new Gaussian[outlook.Series, request.Periods];
        foreach (var (t, path) in outlook.Paths(mean).Take(request.Periods).Index())
        {
            for (int i = 0; i < outlook.Series; i++)
                series[i, t] = outlook.Report(i, t, undetermined[i] ? double.NaN : path[i, 0], Math.Sqrt(variances[i, t]));
        }

        var shocks = new double[outlook.Shocks, request.Periods];
        for (int t = 0; t < conditioned; t++)
        {
            for (int j = 0; j < outlook.Shocks; j++) shocks[j, t] = mean[outlook.Sources(t) + j, 0];
        }
        return new Projection(series, shocks);
    }

    /// <summary>
    /// What the sources leave uncertain, and for each period after the conditions its own shocks' squared responses.
    /// </summary>
    private static double[,] Variances(Outlook outlook, Matrix factor, ForecastRequest request)
    {
        var variances = new double[outlook.Series, request.Periods];
        foreach (var (t, path) in outlook.Paths(factor).Take(request.Periods).Index())
        {
            for (int i = 0; i < outlook.Series; i++) variances[i, t] = Dense.Dot(path.Row(i), path.Row(i));
        }

        Matrix impulses = outlook.SourceFactor(1).ColumnRange(outlook.Sources(0), outlook.Sources(1) - outlook.Sources(0));
        var sums = new double[outlook.Series];
        foreach (var (lag, response) in outlook.Paths(impulses).Take(request.Periods - request.ConditionedPeriods).Index())
        {
            for (int i = 0; i < outlook.Series; i++)
            {
                sums[i] += Dense.Dot(response.Row(i), response.Row(i));
                variances[i, request.ConditionedPeriods + lag] += sums[i];
            }
        }
        return variances;
    }
}
