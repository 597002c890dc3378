using DsgeGen.Optimization;

namespace DsgeGen.Posteriors;

/// <summary>
/// A log likelihood as a function of the estimated quantities: all that a posterior knows of a filter. It is evaluated only
/// within the bounds, on one thread, and keeps the promises of <see cref="ILogDensity"/>. Gradient and batch are optional.
/// </summary>
internal interface ILikelihood
{
    /// <summary>Without one, the posterior takes differences.</summary>
    bool HasExactGradient => false;

    /// <summary>The log likelihood, or why there is none.</summary>
    ObjectiveValue Evaluate(ReadOnlySpan<double> point);

    /// <summary>The same value, and its exact gradient.</summary>
    ObjectiveValue Evaluate(ReadOnlySpan<double> point, Span<double> gradient) => throw new NotSupportedException();

    /// <summary>
    /// Adds the likelihood to each result that has not failed; the points lie one after another. It may be quicker than one by
    /// one, and never differs.
    /// </summary>
    void AddToBatch(ReadOnlySpan<double> points, Span<Density> results)
    {
        for (int i = 0, n = points.Length / Math.Max(1, results.Length); i < results.Length; i++)
            if (results[i].Succeeded) results[i] = results[i].With(Evaluate(points.Slice(i * n, n)));
    }

    /// <summary>
    /// Numbers through which alone the likelihood depends on the point, for about this many of the first observations. Null where
    /// there is no likelihood, and if it has no such form: then only the Hessian can show a ridge. It may allocate.
    /// </summary>
    double[]? ForecastErrors(ReadOnlySpan<double> point, int observations) => null;

    /// <summary>Why there is no likelihood at this point, in a user's words. Null if there is one.</summary>
    ModelException? Explain(ReadOnlySpan<double> point);

    /// <summary>Why the value at this point cannot be trusted. Null if it can, or if there is none.</summary>
    string? Doubt(ReadOnlySpan<double> point) => null;

    /// <summary>The same likelihood with workspaces of its own, for another thread.</summary>
    ILikelihood Copy();
}
