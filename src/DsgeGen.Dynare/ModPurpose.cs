namespace DsgeGen.Dynare;

/// <summary>What a .mod file is read for. It decides which of its features matter, and which cannot be carried out.</summary>
public enum ModPurpose
{
    /// <summary>A solution, and what follows from it without data.</summary>
    Solve = 0,

    /// <summary>A stochastic simulation.</summary>
    Simulate = 1,

    /// <summary>A perfect-foresight path. The file is taken at its first perfect_foresight_solver or simul.</summary>
    Foresight = 2,

    /// <summary>The likelihood and smoothing. The file is taken at its first estimation or calib_smoother.</summary>
    Filter = 3,

    /// <summary>Estimation and identification. The file is taken at its first estimation.</summary>
    Estimate = 4,

    /// <summary>Writing the model as a class.</summary>
    Import = 5,

    /// <summary>A forecast. The file is taken at its first forecast or estimation.</summary>
    Forecast = 6,

    /// <summary>Bands or forecasts over the draws of an estimation. The file is taken as it is for that estimation.</summary>
    StoredRun = 7,
}
