namespace DsgeGen;

/// <summary>
/// Why a model has no answer. Inner loops return it as a status; entry points throw it in a <see cref="ModelException"/>.
/// </summary>
public enum ModelFailure
{
    /// <summary>Nothing failed.</summary>
    None = 0,

    /// <summary>The model's source has an error, or the model does not suit the method asked for.</summary>
    InvalidModel = 1,

    /// <summary>No steady state was found, or the given one does not satisfy the equations.</summary>
    NoSteadyState = 2,

    /// <summary>A derivative or a result is infinite or not a number.</summary>
    NotFinite = 3,

    /// <summary>Too few unstable roots: there are many stable solutions.</summary>
    Indeterminate = 4,

    /// <summary>Too many unstable roots: every solution explodes.</summary>
    NoStableSolution = 5,

    /// <summary>The count of roots is right, but the Blanchard-Kahn rank condition fails.</summary>
    RankFailure = 6,

    /// <summary>The linearised equations do not determine the variables.</summary>
    SingularModel = 7,

    /// <summary>A unit root leaves no unconditional distribution.</summary>
    NotStationary = 8,

    /// <summary>The covariance of the forecast errors is singular.</summary>
    SingularForecast = 9,

    /// <summary>Standard deviations and correlations form no covariance matrix.</summary>
    InvalidCovariance = 10,

    /// <summary>A parameter lies outside its bounds or its prior's support.</summary>
    OutOfBounds = 11,

    /// <summary>An iteration stopped before it converged.</summary>
    NoConvergence = 12,
}
