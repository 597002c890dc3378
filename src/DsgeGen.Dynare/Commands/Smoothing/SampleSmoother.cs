using DsgeGen.Dynare.Running;
using DsgeGen.Filtering;
using DsgeGen.Models;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// Smooths a sample at any calibration of its model. It reads the session only when made, so threads can share it.
/// </summary>
internal sealed class SampleSmoother(Session session, Sample sample)
{
    private readonly double tolerance = session.Number("options_.kalman_tol");

    public Sample Sample => sample;

    public bool[] InLogs { get; } = LinearRule.InLogs(session);

    /// <summary>The variable that each observable is.</summary>
    public int[] Observed { get; } = [.. session.Layout.Observed.Select(symbol => symbol.Index)];

    /// <summary>The number of the shocks of varexo.</summary>
    public int Shocks { get; } = session.Declared.StochasticCount;

    /// <param name="calibration">Of the sample's model, or of that model with estimated quantities.</param>
    /// <exception cref="ModelException">The model has no unique solution there.</exception>
    public SmoothedSample At(Calibration calibration)
    {
        var model = new ModelLikelihood(calibration, sample.Observed, sample.Filter);
        return new(this, model, new FullHistory(model, tolerance));
    }
}
