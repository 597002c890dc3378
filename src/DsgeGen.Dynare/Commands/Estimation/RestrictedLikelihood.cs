using DsgeGen.Estimation;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;

namespace DsgeGen.Dynare.Commands;

/// <summary>A likelihood with the parts of the prior that need its solution. Unlike a plain one, it allocates.</summary>
internal sealed class RestrictedLikelihood(GaussianLikelihood likelihood, PriorRestrictions restrictions) : ILikelihood
{
    public bool HasExactGradient => likelihood.HasExactGradient && restrictions.AreFlat;

    public ObjectiveValue Evaluate(ReadOnlySpan<double> point) => Restricted(likelihood.Evaluate(point), point);

    public ObjectiveValue Evaluate(ReadOnlySpan<double> point, Span<double> gradient) =>
        Restricted(likelihood.Evaluate(point, gradient), point);

    public double[]? ForecastErrors(ReadOnlySpan<double> point, int observations) =>
        likelihood.ForecastErrors(point, observations);

    public ModelException? Explain(ReadOnlySpan<double> point) =>
        likelihood.Explain(point) ?? (Evaluate(point).Succeeded ? null : new(
            ModelFailure.OutOfBounds,
            "These values have no weight under irf_calibration, moment_calibration or another restriction of the prior. "
            + "Start from values that meet it."));

    public string? Doubt(ReadOnlySpan<double> point) => likelihood.Doubt(point);

    public ILikelihood Copy() => new RestrictedLikelihood((GaussianLikelihood)likelihood.Copy(), restrictions);

    private ObjectiveValue Restricted(ObjectiveValue plain, ReadOnlySpan<double> point)
    {
        if (!plain.Succeeded) return plain;
        double added = restrictions.LogDensity(likelihood.Model, point);
        return double.IsFinite(added) ? new(plain.Value + added) : ObjectiveValue.Failed(ModelFailure.OutOfBounds);
    }
}
