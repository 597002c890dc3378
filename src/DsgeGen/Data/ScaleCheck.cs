using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace DsgeGen.Data;

/// <summary>
/// Looks for data in other units than the model's: percent for fractions, annual rates for quarterly ones. Starting values are
/// rough, so a factor of 4 needs two witnesses: the mean and the spread, or the spread and the other series.
/// </summary>
internal static class ScaleCheck
{
    private const int FewestValues = 8;

    /// <summary>Nothing if the model has no solution: the caller has the better message for that.</summary>
    public static IReadOnlyList<string> Warnings(IModel model, ObservedData data)
    {
        List<Comparison> all;
        try
        {
            all = Compare(model, data);
        }
        catch (ModelException)
        {
            return [];
        }
        return [.. all.Select(one => Warning(one, [.. all.Where(other => other != one)])).OfType<string>()];
    }

    private static List<Comparison> Compare(IModel model, ObservedData data)
    {
        var observed = ObservedSystem.Of(model.Solve());
        var (stable, drifts) = observed.System.WithoutUnitRoots(_ => true);
        double[] variances = stable.Variances();
        var comparisons = new List<Comparison>();
        for (int i = 0; i < data.Count; i++)
        {
            // A series with a trend or a unit root has no mean and spread to compare.
            double[] values = [.. data.Series(i).Where(double.IsFinite)];
            if (values.Length < FewestValues || drifts[i] || model.Definition.Declared.Observables[i].Trend is not null) continue;
            double spread = Math.Sqrt(variances[i]) * Math.Abs(observed.Units[i]);
            if (spread > 0)
                comparisons.Add(new(data.Names[i], values.Mean(), values.StandardDeviation(), observed.Means[i], spread));
        }
        return comparisons;
    }

    private static string? Warning(Comparison one, Comparison[] others)
    {
        bool larger = one.SpreadRatio > 1;
        double spread = larger ? one.SpreadRatio : 1 / one.SpreadRatio;
        double? mean = larger ? one.MeanRatio : 1 / one.MeanRatio;
        bool othersFit = others.Length >= 2 && others.All(other => other.SpreadRatio is > 0.4 and < 2.5);
        string side = larger ? "larger" : "smaller";

        string? suspicion =
            one.Spread == 0 ? "The series is constant."
            : spread > 25 || (mean > 25 && spread > 4)
                ? $"The data look about 100 times {side}: is one in percent and the other in fractions?"
            : mean is null ? (spread > 3.2 && othersFit ? Quadrupled() : Shifted())
            : mean > 2.8 && spread > 2 ? Quadrupled() : Shifted();
        return suspicion is null ? null : Invariant(
            $"'{one.Name}' has mean {one.Mean:g3} and standard deviation {one.Spread:g3} in the data, ")
            + Invariant($"but {one.ModelMean:g3} and {one.ModelSpread:g3} in the model at its starting values. {suspicion}");

        string Quadrupled() => $"The data look about 4 times {side}: is one an annual rate and the other a quarterly one?";

        string? Shifted() => Math.Abs(one.Mean - one.ModelMean) > 5 * Math.Max(one.Spread, one.ModelSpread)
            ? "The means are far apart: is one gross and the other net, or only one of them demeaned?"
            : null;
    }

    private sealed record Comparison(string Name, double Mean, double Spread, double ModelMean, double ModelSpread)
    {
        public double SpreadRatio => Spread / ModelSpread;

        /// <summary>Null where a mean is too near zero to say anything about units.</summary>
        public double? MeanRatio =>
            Mean * ModelMean > 0 && Math.Abs(ModelMean) > 0.1 * ModelSpread && Math.Abs(Mean) > 0.1 * Spread
                ? Mean / ModelMean
                : null;
    }
}
