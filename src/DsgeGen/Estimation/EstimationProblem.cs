namespace DsgeGen.Estimation;

/// <summary>What is estimated, its density, and how to say in a user's words why a point has no value.</summary>
internal sealed class EstimationProblem(EstimatedSet quantities, ILogDensity density, Func<double[], ModelException> explain)
{
    public EstimatedSet Quantities => quantities;

    /// <summary>For the calling thread; other threads take a copy.</summary>
    public ILogDensity Density => density;

    /// <summary>Doubts about the data, known before any estimate.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The density of the transformed quantities, with workspaces of its own.</summary>
    public TransformedDensity CopyOnLine() => new(density.Copy(), quantities.Transforms, withJacobian: true);

    public ModelException Explain(double[] point, string context)
    {
        var cause = explain(point);
        return new(cause.Failure, $"{context} {cause.Message}", cause);
    }
}
