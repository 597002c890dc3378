namespace DsgeGen.Dynare;

/// <summary>
/// The options that a file gives its first stoch_simul, estimation and perfect-foresight commands. Null where it gives none.
/// </summary>
public sealed record ModFileDefaults
{
    /// <summary>The length of impulse responses: <c>stoch_simul(irf = ...)</c>, if above zero.</summary>
    public int? ResponsePeriods { get; init; }

    /// <summary>The order of approximation for simulations: <c>stoch_simul(order = ...)</c>.</summary>
    public int? Order { get; init; }

    /// <summary>The length of a stochastic simulation: <c>stoch_simul(periods = ...)</c>, if above zero.</summary>
    public int? SimulationPeriods { get; init; }

    /// <summary>The smoothing of the filter for moments: <c>stoch_simul(hp_filter = ...)</c>, if above zero.</summary>
    public double? HpFilter { get; init; }

    /// <summary>The last lag of the autocorrelations: <c>stoch_simul(ar = ...)</c>.</summary>
    public int? AutocorrelationLags { get; init; }

    /// <summary>The seed: <c>set_dynare_seed(...)</c>. The draws are not Dynare's.</summary>
    public int? Seed { get; init; }

    /// <summary>
    /// The length of a perfect-foresight path: <c>periods</c> in <c>perfect_foresight_setup</c> or <c>simul</c>.
    /// </summary>
    public int? ForesightPeriods { get; init; }

    /// <summary>
    /// The path of <c>datafile</c>, taken from the model's folder and completed by the extension of a file that exists.
    /// </summary>
    public string? DataFile { get; init; }

    /// <summary>The workbook's sheet: <c>xls_sheet</c>.</summary>
    public string? DataSheet { get; init; }

    /// <summary>The workbook's cells: <c>xls_range</c>.</summary>
    public string? DataCells { get; init; }

    /// <summary>The first row of the data to use, counted from 1: <c>first_obs</c>.</summary>
    public int? FirstObservation { get; init; }

    /// <summary>The number of rows to use: <c>nobs</c>.</summary>
    public int? ObservationCount { get; init; }

    /// <summary>The periods that are filtered but left out of the likelihood: <c>presample</c>.</summary>
    public int? Presample { get; init; }

    /// <summary>Whether each series is to have its mean over the window taken out: <c>prefilter = 1</c>.</summary>
    public bool Demean { get; init; }

    /// <summary>How the filter starts: <c>lik_init</c> or <c>diffuse_filter</c>.</summary>
    public FilterStart? FilterStart { get; init; }

    /// <summary>The draws kept in each chain: <c>mh_replic</c>, less the share <c>mh_drop</c>.</summary>
    public int? Draws { get; init; }

    /// <summary>The draws dropped from each chain: the share <c>mh_drop</c>, a half unless given, of <c>mh_replic</c>.</summary>
    public int? Warmup { get; init; }

    /// <summary>The number of chains: <c>mh_nblocks</c>.</summary>
    public int? Chains { get; init; }

    /// <summary>The length of a forecast: <c>estimation(forecast = ...)</c> or <c>forecast(periods = ...)</c>.</summary>
    public int? ForecastPeriods { get; init; }
}
