using DsgeGen.Data;
using DsgeGen.Estimation;
using DsgeGen.Models;
using static System.FormattableString;

namespace DsgeGen.Forecasting;

/// <summary>Computes something at each of a posterior's draws.</summary>
internal static class PosteriorDraws
{
    /// <param name="posterior">The draws.</param>
    /// <param name="model">The model to calibrate at them.</param>
    /// <param name="draws">How many to take.</param>
    /// <param name="periods">The length of the results.</param>
    /// <param name="numbersEach">The numbers of one draw in each period.</param>
    /// <param name="numbersBeside">Its other numbers.</param>
    /// <exception cref="InputException">The draws are of another model, or their results would not fit in memory.</exception>
    public static IReadOnlyList<IModel> Models(
        Posterior posterior, IModel model, int draws, int periods, double numbersEach, double numbersBeside = 0)
    {
        ArgumentNullException.ThrowIfNull(posterior);
        if (draws < 1) throw new InputException(Invariant($"The number of draws is {draws}. It must be at least 1."));
        IReadOnlyList<IModel> models = posterior.AtDraws(model, draws);

        // The bands take as much as this many draws more, while they are arranged.
        const int Summaries = 8;
        double perDraw = sizeof(double) * (periods * numbersEach + numbersBeside);
        MemoryLimit.Require(
            $"The results of {models.Count:N0} draws over {periods:N0} periods", (models.Count + Summaries) * perDraw,
            new("options.Draws", models.Count, perDraw),
            new("options.Periods", periods, (models.Count + Summaries) * sizeof(double) * numbersEach));
        return models;
    }

    /// <summary>The posterior's own warnings, and those of a model that is no longer the one that was sampled.</summary>
    public static IEnumerable<string> Warnings(Posterior posterior, IModel model)
    {
        IEnumerable<string> warnings = posterior.Warnings.Concat(SampledVariant.Warnings(model, posterior.Manifest));
        return ModelFingerprint.Of(model) == posterior.Manifest.Subject.ModelFingerprint
            ? warnings
            : warnings.Append(
                "The model's equations, priors or calibration differ from those with which the posterior was sampled. "
                + "Unless that is meant, use the same model file and the same values in With(). "
                + "Estimated quantities come from the draws in any case.");
    }

    /// <summary>A constant that was estimated beside a trend holds only for that trend's origin.</summary>
    public static IEnumerable<string> TrendWarnings(Posterior posterior, IModel model, ObservedData data)
    {
        string sampled = posterior.Manifest.Subject.From;
        if (!model.Definition.Declared.HasTrends || sampled == data.Dates[0]) yield break;
        yield return $"The posterior was sampled on data from {sampled}, and these start at {data.Dates[0]}. That moves the "
            + $"origin of observation_trends, and so the level of the trends. Start the data at {sampled}.";
    }

    /// <summary>Unless told otherwise, the filter starts as it did in the estimation.</summary>
    public static FilterOptions AsSampled(FilterOptions filter, Posterior? posterior) =>
        filter.Start is null && Enum.TryParse(posterior?.Manifest.Subject.Init, ignoreCase: true, out FilterStart start)
            ? filter with { Start = start }
            : filter;

    /// <summary>
    /// A draw that fails is an error: leaving it out would bias the bands, and the sampler found a solution there.
    /// </summary>
    public static T[] Map<T>(IReadOnlyList<IModel> models, Func<double[], T> compute, CancellationToken cancellation)
    {
        var results = new T[models.Count];
        for (int draw = 0; draw < results.Length; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                results[draw] = compute(Calibration.Of(models[draw]).Values);
            }
            catch (ModelException error) when (models.Count > 1)
            {
                throw new ModelException(
                    error.Failure, Invariant($"At draw {draw + 1} of {models.Count}: {error.Message}"), error);
            }
        }
        return results;
    }
}
