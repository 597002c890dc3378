using DsgeGen.Optimization;
using DsgeGen.Priors;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Posteriors;

/// <summary>A log posterior as searches and samplers take it.</summary>
internal sealed class EstimationProblem(ILikelihood likelihood, EstimatedSet quantities)
{
    public EstimatedSet Quantities => quantities;

    /// <summary>For the calling thread; other threads take a copy.</summary>
    public LogPosterior Density { get; } = new(likelihood, quantities);

    /// <summary>Doubts about the data and what they determine, known before any estimate.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Ridges is [] ? field : [.. field, .. RidgeWords.Of(Ridges, quantities)];
        init;
    } = [];

    /// <summary>What the likelihood does not determine.</summary>
    public Ridge[] Ridges { get => field ??= new RidgeSearch((LogPosterior)Density.Copy(), Cancellation).Run(); init; }

    /// <summary>The symbols of the quantities, if they are a model's.</summary>
    public Glossary? Glossary { get; init; }

    /// <summary>Stops the search for <see cref="Ridges"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The density of the transformed quantities, with workspaces of its own.</summary>
    public TransformedDensity UnconstrainedDensity() => new(Density.Copy(), quantities.Transforms);

    /// <summary>The declared start, moved off any bound to where the model has a solution.</summary>
    public double[] Start()
    {
        if (quantities.Items.FirstOrDefault(item => !item.Bounds.Contains(item.Start)) is { } outside)
        {
            throw new ModelException(
                ModelFailure.OutOfBounds,
                Invariant($"The search would start '{outside.Name}' at {outside.Start}, but its bounds and prior allow only ")
                + $"{outside.Bounds}. Give it a starting value or a calibration inside, or widen the range.");
        }

        // The usual step inside, then a longer and a far shorter one.
        double[] shares = [Coordinate.StepInside, 1e-1, 1e-5];
        double[][] candidates = [.. shares.Select(share => quantities.Items.Select(item => item.InnerStart(share)).ToArray())];
        return candidates.FirstOrDefault(point => Density.Evaluate(point).Succeeded)
            ?? throw Explain(candidates[0], "The search cannot begin at the starting values.");
    }

    public ModelException Explain(double[] point, string context)
    {
        var cause = Density.Explain(point);
        return new(cause.Failure, $"{context} {cause.Message}", cause);
    }
}
