namespace DsgeGen.Models;

/// <summary>Where a calibration's steady state is looked for, and what counts as one. Its arrays never change.</summary>
/// <param name="Guesses">One for each declared variable, in place of the definition's.</param>
/// <param name="Tolerance">A residual up to this size passes, however small the terms of its equation are.</param>
internal sealed record SteadyStart(double[] Guesses, double Tolerance)
{
    /// <summary>What the model gives of its steady state is taken on trust, and the guesses stand for the rest.</summary>
    public bool IsUnchecked { get; init; }

    /// <summary>What the model's steady-state program makes of the parameters where the guesses are settled.</summary>
    public double[]? Assigned { get; init; }

    /// <summary>The parameters and the shocks' means at which the guesses are the steady state, and need no search.</summary>
    private (double[] Parameters, double[] ShockMeans)? Settled { get; init; }

    public SteadyStart SettledAt(Calibration calibration, double[] values) =>
        this with { Guesses = values, Settled = ([.. calibration.Parameters], [.. calibration.ShockMeans]) };

    public bool IsSettledFor(Calibration calibration) => Settled is var (parameters, means)
        && calibration.Parameters.SequenceEqual(parameters) && calibration.ShockMeans.AsSpan().SequenceEqual(means);
}
