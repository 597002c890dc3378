using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// One matrix of estim_params_. A row has one or two indices, then the start, the two bounds, the prior's shape, its four
/// parameters and the scale of a jump.
/// </summary>
/// <param name="Kind">What its rows estimate.</param>
/// <param name="Field">Its name in estim_params_.</param>
/// <param name="Counter">The field that counts its rows.</param>
/// <param name="Group">Its name in oo_.posterior_mode and the like.</param>
/// <param name="Indices">The number of indices.</param>
internal sealed record EstimatedTable(QuantityKind Kind, string Field, string Counter, string Group, int Indices)
{
    /// <summary>In the order of Dynare's vector of estimates.</summary>
    public static readonly EstimatedTable[] All =
    [
        new(QuantityKind.ShockDeviation, "var_exo", "nvx", "shocks_std", 1),
        new(QuantityKind.MeasurementDeviation, "var_endo", "nvn", "measurement_errors_std", 1),
        new(QuantityKind.ShockCorrelation, "corrx", "ncx", "shocks_corr", 2),
        new(QuantityKind.MeasurementCorrelation, "corrn", "ncn", "measurement_errors_corr", 2),
        new(QuantityKind.Parameter, "param_vals", "np", "parameters", 1),
    ];

    /// <summary>By Dynare's number for each.</summary>
    public static readonly PriorShape?[] Shapes =
    [
        null, PriorShape.Beta, PriorShape.Gamma, PriorShape.Normal, PriorShape.InverseGamma, PriorShape.Uniform,
        PriorShape.InverseGamma2, null, PriorShape.Weibull,
    ];

    public int Columns => Indices + 9;

    public string Path => $"estim_params_.{Field}";

    public bool IsOfErrors => Kind is QuantityKind.MeasurementDeviation or QuantityKind.MeasurementCorrelation;

    public static EstimatedTable Of(QuantityKind kind) => Array.Find(All, table => table.Kind == kind)!;
}
