using System.Text.Json.Serialization;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;

namespace DsgeGen.Runs;

/// <summary>The end of a search, so fully described that a report needs no model. It is part of the stored format.</summary>
/// <param name="Point">The estimates.</param>
/// <param name="LogLikelihood">The log likelihood there.</param>
/// <param name="LogPrior">The log prior there; zero for maximum likelihood.</param>
/// <param name="Converged">Whether the gradient and the Hessian confirm a maximum.</param>
/// <param name="Obstacle">If not, what lay just beyond, where the model has no solution there.</param>
/// <param name="Shape">What the Hessian says.</param>
internal sealed record StoredMaximum(
    double[] Point, double LogLikelihood, double LogPrior, bool Converged, ModelFailure Obstacle, MaximumShape Shape)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Surroundings? Surroundings { get; init; }

    /// <summary>Null at a peak that is curved in every direction.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Standstill? Standstill { get; init; }

    /// <inheritdoc cref="EdgesAtBounds.Of" path="/summary"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ModelFailure[]? BeyondBounds { get; init; }

    /// <summary>Why the likelihood there cannot be trusted, if so.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Doubt { get; init; }

    public static StoredMaximum Of(LocalMaximum end, LogPosterior density, bool hasPriors)
    {
        var there = density.Evaluate(end.Point);
        var shape = MaximumShape.Of(end, hasPriors);
        return new(end.Point, there.LogLikelihood, there.LogPrior, end.Converged, end.Obstacle, shape)
        {
            Doubt = density.Likelihood.Doubt(end.Point),
            Surroundings = Surroundings.Of(end, shape, density),
            BeyondBounds = EdgesAtBounds.Of(density, end.Point, end.ReachedBounds),
            Standstill = end.Converged && shape.Undetermined is [] ? null : Standstill.Of(end, density),
        };
    }

    public double Value() => LogLikelihood + LogPrior;

    /// <summary>Whether it describes this many quantities.</summary>
    public bool Fits(int count) =>
        Point.Length == count && Shape.StandardErrors.Length == count && Shape.ReachedBounds.Length == count
        && Shape.Undetermined.All(index => index >= 0 && index < count)
        && (Surroundings is null || Surroundings.PoleShares.Length == 2 * count) && Standstill?.Fits(count) != false;
}
