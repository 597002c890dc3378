using DsgeGen.Data;
using DsgeGen.Estimation;
using DsgeGen.Filtering;
using DsgeGen.Models;

namespace DsgeGen.Testing;

/// <summary>Holds the exact gradient at a model's calibration against extrapolated differences of the log posterior.</summary>
internal static class GradientCheck
{
    private const double LongestStep = 8e-3, Tolerance = 1e-6;

    /// <summary>Also asserts that the gradient changes no value, allocates nothing and depends on the point alone.</summary>
    public static LogPosterior AssertExact(IModel model, DataSet data, FilterOptions options = null)
    {
        var likelihood = new ModelLikelihood(Calibration.Of(model), ObservedData.Bind(data, model), options ?? new());
        var posterior = new LogPosterior(likelihood, EstimatedSet.Of(model));
        double[] point = [.. posterior.Estimated.Slots.Select(slot => likelihood.Calibration.Values[slot])];
        double[] gradient = new double[point.Length], again = new double[point.Length];
        Density density = posterior.Evaluate(point, gradient);
        if (!density.Succeeded) throw posterior.Explain(point);
        Assert.Equal(posterior.Evaluate(point), density);

        for (int i = 0; i < point.Length; i++)
        {
            // In units of the quantity's own size, where one tolerance suits all.
            double size = Math.Max(Math.Abs(point[i]), 0.01);
            double expected = Slope(step => FiniteDifferences.ValueAt(posterior, point, i, step), LongestStep * size);
            Close.To(expected * size, gradient[i] * size, Tolerance, posterior.Estimated.Names[i]);
        }

        posterior.Evaluate([.. point.Select(x => 0.99 * x)], again);
        Assert.Equal(0, Allocations.After(() => posterior.Evaluate(point, again), warmUps: 1, calls: 2));
        Assert.Equal(gradient, again);
        return posterior;
    }

    /// <summary>
    /// Central differences at halving steps, extrapolated to tenth order. Where two neighbours agree best, neither curvature nor
    /// rounding has spoilt them. The order must be high because only long steps will do under the wide start, whose variance of 10
    /// cancels down to the shocks' and leaves rounding errors of 1e-10 in the likelihood.
    /// </summary>
    private static double Slope(Func<double, double> value, double longest)
    {
        double[] slopes =
            [.. Enumerable.Range(0, 9).Select(k => longest / (1 << k)).Select(h => (value(h) - value(-h)) / (2 * h))];
        foreach (int gain in new[] { 4, 16, 64, 256 })
            slopes = [.. slopes.Zip(slopes[1..], (far, near) => (gain * near - far) / (gain - 1))];
        return slopes.Zip(slopes[1..]).Where(pair => double.IsFinite(pair.First + pair.Second))
            .MinBy(pair => Math.Abs(pair.First - pair.Second)).Second;
    }
}
