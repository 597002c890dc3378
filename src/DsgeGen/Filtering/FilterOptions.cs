using DsgeGen.Data;
using DsgeGen.Filtering;

namespace DsgeGen;

/// <summary>What the filter assumes of the variables before it has seen any data.</summary>
public enum FilterStart
{
    /// <summary>Their unconditional distribution. The model must have no unit root.</summary>
    Stationary = 0,

    /// <summary>
    /// 10·I as the first period's forecast covariance of the lagged and the observed variables, as with Dynare's
    /// <c>lik_init=2</c>.
    /// </summary>
    Wide = 1,

    /// <summary>Nothing of the unit roots, exactly, and the unconditional distribution of the rest.</summary>
    Diffuse = 2,
}

/// <summary>How the likelihood is computed.</summary>
public sealed record FilterOptions
{
    /// <summary>The first periods, which are filtered but left out of the likelihood.</summary>
    public int Presample { get; init; }

    /// <summary>
    /// By default <see cref="FilterStart.Stationary"/>, or <see cref="FilterStart.Diffuse"/> if the model has a unit root.
    /// </summary>
    public FilterStart? Start { get; init; }

    /// <summary>Dynare's prefilter: the filter sees each series less its mean, and levels in results get it back.</summary>
    internal bool Demean { get; init; }

    /// <summary>Dynare's loglinear without logdata: the observables are logarithms, and the data are levels.</summary>
    internal bool TakeLogs { get; init; }

    internal FilterAdjustments? Adjustments { get; init; }

    /// <summary>These were made from a .mod file's own, so whatever differs from those is the caller's choice.</summary>
    internal bool HasFilesOptions { get; init; }

    /// <summary>The data as the filter is to see them.</summary>
    internal ObservedData Prepare(ObservedData data)
    {
        if (TakeLogs) data = data.Logged();
        return Demean ? data.Demeaned() : data;
    }
}
