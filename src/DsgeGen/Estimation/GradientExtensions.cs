using DsgeGen.Data;
using DsgeGen.Estimation;
using DsgeGen.Models;
using DsgeGen.Posteriors;
using DsgeGen.Priors;

namespace DsgeGen;

/// <summary>Differentiates a model's log posterior.</summary>
public static class GradientExtensions
{
    /// <summary>The log likelihood, the log prior and the exact gradient of their sum, at the model's calibration.</summary>
    /// <param name="model">A model with observables, and with priors or bounds on the quantities to differentiate in.</param>
    /// <param name="data">A column for each observable. Any value may be missing.</param>
    /// <param name="options">The presample and the start.</param>
    /// <exception cref="ModelException">Nothing is estimated, or the log posterior has no finite value and slope.</exception>
    /// <exception cref="InputException">A column is missing, or the options do not fit the data.</exception>
    public static PosteriorGradient Gradient(this IModel model, DataSet data, FilterOptions? options = null)
    {
        var calibration = Calibration.Of(model);
        var estimated = EstimatedSet.Of(model);
        VariantChanges.ThrowIfAllFixed(model);
        if (estimated.Count == 0)
        {
            throw new ModelException(
                ModelFailure.InvalidModel,
                "The gradient is taken in the estimated parameters, and this model has none. Give some a prior or [Bounds], "
                + "or list them in the estimated_params block of a .mod file.");
        }

        var observed = ObservedData.Bind(data, model);
        var likelihood = new GaussianLikelihood(new(calibration, observed, options ?? new()), estimated.Slots)
        {
            Implied = estimated.Implied,
        };
        var posterior = new LogPosterior(likelihood, estimated);
        double[] point = estimated.PointIn(calibration), gradient = new double[estimated.Count];
        Density density = posterior.Evaluate(point, gradient);
        if (!density.Succeeded) throw posterior.Explain(point);
        return new PosteriorGradient(
            density, new NamedValues(estimated.Names, gradient), [.. likelihood.Model.Data.Warnings, .. Warnings(likelihood)]);
    }

    private static IEnumerable<string> Warnings(GaussianLikelihood likelihood)
    {
        foreach (string warning in likelihood.Model.Steady.Warnings) yield return warning;
        if (!likelihood.HasExactGradient)
            yield return "This model has no exact gradient, so it was taken by central differences.";
        else if (likelihood.Gradient.UsedDifferences)
        {
            yield return "The likelihood depends on which of many steady states the search finds, so that part of the gradient "
                + "was taken by central differences. Assign the steady state, or use the diffuse start, to make it exact.";
        }
    }
}
