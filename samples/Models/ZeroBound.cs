using DsgeGen;
using static System.Math;

/// <summary>
/// A three-equation New Keynesian model with a lower bound on the policy rate, for perfect foresight. docs/papers/schorfheide.md
/// uses it to compare the spending multiplier at the bound and away from it.
/// </summary>
[DsgeModel]
public partial class ZeroBound
{
    /// <summary>The discount factor.</summary>
    [Parameter] public double Beta { get; init; } = 0.99;

    /// <summary>The slope of the Phillips curve.</summary>
    [Parameter] public double Kappa { get; init; } = 0.1;

    /// <summary>The inverse of the elasticity of intertemporal substitution.</summary>
    [Parameter] public double Sigma { get; init; } = 1;

    /// <summary>The policy rate's response to inflation.</summary>
    [Parameter] public double PhiPi { get; init; } = 1.5;

    /// <summary>The policy rate's response to the output gap.</summary>
    [Parameter] public double PhiX { get; init; } = 0.125;

    /// <summary>The persistence of the natural rate and of spending.</summary>
    [Parameter] public double Rho { get; init; } = 0.8;

    /// <summary>Interest rate smoothing.</summary>
    [Parameter] public double RhoR { get; init; } = 0.5;

    /// <summary>The spending multiplier under flexible prices.</summary>
    [Parameter] public double FlexMultiplier { get; init; } = 0.4;

    /// <summary>Output, in percent off its steady state.</summary>
    [Variable] Dated X;

    /// <summary>Inflation, in percent a period.</summary>
    [Variable] Dated Pi;

    /// <summary>The policy rate, in percent a period.</summary>
    [Variable] Dated R;

    /// <summary>The natural rate, off its steady state.</summary>
    [Variable] Dated Natural;

    /// <summary>Extra government spending, in percent of steady-state output.</summary>
    [Variable] Dated G;

    /// <summary>The innovation to the natural rate.</summary>
    [Shock(0.5)] Dated ENatural;

    /// <summary>The innovation to the policy rate.</summary>
    [Shock(0.25)] Dated ER;

    /// <summary>The innovation to spending.</summary>
    [Shock(1)] Dated EG;

    double RestingRate => 100 * (1 / Beta - 1);
    double Gap => X - FlexMultiplier * G;
    double DesiredRate => RhoR * R[-1] + (1 - RhoR) * (RestingRate + PhiPi * Pi + PhiX * Gap) + ER;

    [Equation] bool Demand() => X - G == X[+1] - G[+1] - (R - RestingRate - Pi[+1] - Natural) / Sigma;
    [Equation] bool Phillips() => Pi == Beta * Pi[+1] + Kappa * Gap;
    [Equation] bool Policy() => R == Max(0, DesiredRate);
    [Equation] bool NaturalRate() => Natural == Rho * Natural[-1] + ENatural;
    [Equation] bool Spending() => G == Rho * G[-1] + EG;

    // The model also rests at the bound, with deflation. This picks the steady state that policy aims at.
    [SteadyState]
    void OnTarget()
    {
        X = Pi = Natural = G = 0;
        R = RestingRate;
    }
}
