namespace DsgeGen;

/// <summary>What a sweep computes at each point.</summary>
public enum SweepKind
{
    /// <summary>The steady state; under risk adjustment, the stochastic one.</summary>
    SteadyState = 0,

    /// <summary>Means, standard deviations and autocorrelations at lag 1.</summary>
    Moments = 1,

    /// <summary>Only whether there is one stable solution.</summary>
    Determinacy = 2,

    /// <summary>Whether a VAR can recover the shocks.</summary>
    Invertibility = 3,
}

/// <summary>What to compute in a sweep, and where to store it. An option that the kind would ignore is refused.</summary>
public sealed record SweepOptions
{
    /// <summary>What is computed; the steady state by default.</summary>
    public SweepKind Of { get; init; }

    /// <summary>The variables whose steady state or moments are kept; all by default.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>For invertibility, the series of the VAR: observables or variables. The model's observables by default.</summary>
    public IReadOnlyList<string> Observables { get; init; } = [];

    /// <summary>
    /// For the steady state, a sum of variables such as "y". Its long-run change for each unit of <see cref="Per"/> is added, as
    /// the first axis moves: see <see cref="SweepExtensions.LongRunMultiplier(IModel, string, string, string)"/>.
    /// </summary>
    public string? Multiplier { get; init; }

    /// <summary>The multiplier's denominator, such as "y - c".</summary>
    public string? Per { get; init; }

    /// <inheritdoc cref="MomentOptions.HpFilter"/>
    public double? HpFilter { get; init; }

    /// <inheritdoc cref="MomentOptions.SimulatedPeriods"/>
    public int? SimulatedPeriods { get; init; }

    /// <summary>Periods simulated from the steady state before the sample starts; 100 by default.</summary>
    public int? BurnIn { get; init; }

    /// <summary>The seed of the simulation, the same at every point; 0 by default.</summary>
    public long? Seed { get; init; }

    /// <summary>The most threads to use; one for each core by default.</summary>
    public int? Threads { get; init; }

    /// <summary>A folder in which the sweep is stored as it goes. A run that is already there is never overwritten.</summary>
    public string? Directory { get; init; }

    /// <summary>Continues the same sweep in <see cref="Directory"/>, or begins it if there is none.</summary>
    public bool Resume { get; init; }
}
