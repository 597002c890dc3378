namespace DsgeGen;

/// <summary>How a VAR's residuals are turned into independent shocks.</summary>
public enum VarIdentification
{
    /// <summary>
    /// The rotation that brings the VAR's impact responses nearest to the model's: the best case for the VAR. It needs one series
    /// for each shock.
    /// </summary>
    ModelImpact = 0,

    /// <summary>Cholesky's method in the order of the series. Each shock is named after the first series that it moves.</summary>
    Recursive = 1,
}

/// <summary>The experiment of fitting a VAR to data simulated from a solution.</summary>
public sealed record StructuralVarOptions
{
    /// <summary>The series, observables or variables; the model's observables unless given.</summary>
    public IReadOnlyList<string> Observables { get; init; } = [];

    /// <summary>The order of the VAR.</summary>
    public int Lags { get; init; } = 4;

    /// <summary>The length of the simulated sample.</summary>
    public int SamplePeriods { get; init; } = 10_000;

    /// <summary>The seed of the simulation.</summary>
    public long Seed { get; init; }

    /// <summary>Unless given, by the model's impact if there is one series for each shock, and recursive otherwise.</summary>
    public VarIdentification? Identification { get; init; }
}
