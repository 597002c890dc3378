using DsgeGen;
using static System.Math;

/// <summary>
/// Real zero-coupon bonds in an endowment economy with long-run risk and square-root volatility. Log prices are affine in X and
/// V, so the risk-adjusted linearisation is exact: docs/nonlinear.md gives the closed form.
/// </summary>
[DsgeModel]
public partial class BondPricing
{
    /// <summary>The discount factor.</summary>
    [Parameter] public double Beta { get; init; } = 0.99;

    /// <summary>Relative risk aversion.</summary>
    [Parameter] public double Gamma { get; init; } = 5;

    /// <summary>Mean growth.</summary>
    [Parameter] public double GBar { get; init; } = 0.015;

    /// <summary>The persistence of expected growth.</summary>
    [Parameter] public double RhoX { get; init; } = 0.8;

    /// <summary>The persistence of the variance.</summary>
    [Parameter] public double RhoV { get; init; } = 0.85;

    /// <summary>The fall in growth per unit of surprise in the variance.</summary>
    [Parameter] public double Kappa { get; init; } = 0.04;

    /// <summary>The log growth of consumption.</summary>
    [Variable] Dated G;

    /// <summary>The persistent part of growth.</summary>
    [Variable] Dated X;

    /// <summary>The variance of all three shocks, relative to its mean.</summary>
    [Variable] Dated V;

    /// <summary>The log price of a bond that pays 1 after that many periods.</summary>
    [Variable] Dated P1, P2, P3, P4, P5;

    /// <summary>The log yield per period on a bond of that maturity.</summary>
    [Variable] Dated Y1, Y5;

    /// <summary>The term spread.</summary>
    [Variable] Dated Slope;

    /// <summary>The innovation to growth.</summary>
    [Shock(0.025)] Dated EG;

    /// <summary>The innovation to expected growth.</summary>
    [Shock(0.006)] Dated EX;

    /// <summary>The innovation to the variance.</summary>
    [Shock(0.15)] Dated EV;

    double Volatility => Sqrt(V[-1]);
    double DiscountFactor => Beta * Exp(-Gamma * G[+1]);

    [Equation] bool Growth() => G == GBar + X[-1] + Volatility * (EG - Kappa * EV);
    [Equation] bool ExpectedGrowth() => X == RhoX * X[-1] + Volatility * EX;
    [Equation] bool Variance() => V == 1 - RhoV + RhoV * V[-1] + Volatility * EV;

    [Equation] bool Bond1() => Exp(P1) == DiscountFactor;
    [Equation] bool Bond2() => Exp(P2) == DiscountFactor * Exp(P1[+1]);
    [Equation] bool Bond3() => Exp(P3) == DiscountFactor * Exp(P2[+1]);
    [Equation] bool Bond4() => Exp(P4) == DiscountFactor * Exp(P3[+1]);
    [Equation] bool Bond5() => Exp(P5) == DiscountFactor * Exp(P4[+1]);

    [Equation] bool ShortYield() => Y1 == -P1;
    [Equation] bool LongYield() => Y5 == -P5 / 5;
    [Equation] bool Spread() => Slope == Y5 - Y1;

    [SteadyState]
    void WithoutRisk()
    {
        G = GBar;
        X = Slope = 0;
        V = 1;
        Y1 = Y5 = Gamma * GBar - Log(Beta);
        P1 = -Y1;
        P2 = 2 * P1;
        P3 = 3 * P1;
        P4 = 4 * P1;
        P5 = 5 * P1;
    }
}
