using DsgeGen.Symbolics;

namespace DsgeGen.Filtering;

/// <summary>A shock's standard deviation in one period, counted from 0, or the factor on its usual one.</summary>
internal readonly record struct Volatility(int Period, int Shock, double Value, bool IsFactor);

/// <summary>
/// What a .mod file can change about the start and the shocks. Only the plain filter takes these, without a gradient.
/// </summary>
internal sealed record FilterAdjustments
{
    /// <summary>Dynare's Harvey_scale_factor.</summary>
    public double WideVariance { get; init; } = InitialState.WideVariance;

    /// <summary>For the first variables, whether the start is stated for the logarithm.</summary>
    public bool[] InLogs { get; init; } = [];

    /// <summary>The means of lagged variables before the first period, in terms of the parameters.</summary>
    public (int Variable, Expr Level)[] InitialLevels { get; init; } = [];

    public Volatility[] Volatilities { get; init; } = [];
}
