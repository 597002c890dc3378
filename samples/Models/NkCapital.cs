using DsgeGen;
using static System.Math;

/// <summary>
/// A New Keynesian model with capital, Calvo prices and investment adjustment costs, in levels: from notes that follow
/// Fernández-Villaverde and Levintal (2018), with the corrections that docs/papers/nk-capital.md points to.
/// </summary>
[DsgeModel]
public partial class NkCapital
{
    /// <summary>The discount factor.</summary>
    [Parameter] public double Beta { get; init; } = 0.99;

    /// <summary>Relative risk aversion.</summary>
    [Parameter] public double Gamma { get; init; } = 3.8;

    /// <summary>The weight on the disutility of work.</summary>
    [Parameter] public double Varphi { get; init; } = 1;

    /// <summary>The inverse of the Frisch elasticity.</summary>
    [Parameter] public double Nu { get; init; } = 1;

    /// <summary>The curvature of the cost of adjusting investment.</summary>
    [Parameter] public double Chi { get; init; } = 4;

    /// <summary>The rate of depreciation.</summary>
    [Parameter] public double Delta { get; init; } = 0.025;

    /// <summary>Capital's share in production.</summary>
    [Parameter] public double Alpha { get; init; } = 0.33;

    /// <summary>The elasticity of substitution between goods.</summary>
    [Parameter] public double Epsilon { get; init; } = 10;

    /// <summary>The probability that a price is not reset.</summary>
    [Parameter] public double Theta { get; init; } = 0.7;

    /// <summary>The gross inflation target.</summary>
    [Parameter] public double PiBar { get; init; } = 1;

    /// <summary>Interest rate smoothing.</summary>
    [Parameter] public double PhiR { get; init; } = 0.5;

    /// <summary>The policy rate's response to inflation.</summary>
    [Parameter] public double PhiPi { get; init; } = 1.3;

    /// <summary>The policy rate's response to output growth.</summary>
    [Parameter] public double PhiY { get; init; } = 0.25;

    /// <summary>The persistence of the disturbance to the discount factor.</summary>
    [Parameter] public double RhoBeta { get; init; } = 0.1;

    /// <summary>The persistence of the disturbance to the disutility of work.</summary>
    [Parameter] public double RhoL { get; init; } = 0.1;

    /// <summary>The persistence of the disturbance to technology.</summary>
    [Parameter] public double RhoA { get; init; } = 0.9;

    /// <summary>The persistence of the disturbance to the efficiency of investment.</summary>
    [Parameter] public double RhoK { get; init; } = 0.5;

    /// <summary>The persistence of the disturbance to monetary policy.</summary>
    [Parameter] public double RhoR { get; init; } = 0;

    /// <summary>The scale of the innovation to the discount factor.</summary>
    [Parameter] public double SigmaBeta { get; init; } = 0.01;

    /// <summary>The scale of the innovation to the disutility of work.</summary>
    [Parameter] public double SigmaL { get; init; } = 0.01;

    /// <summary>The scale of the innovation to technology.</summary>
    [Parameter] public double SigmaA { get; init; } = 0.01;

    /// <summary>The scale of the innovation to the efficiency of investment.</summary>
    [Parameter] public double SigmaK { get; init; } = 0.01;

    /// <summary>The scale of the innovation to monetary policy.</summary>
    [Parameter] public double SigmaR { get; init; } = 0.01;

    /// <summary>Output.</summary>
    [Variable] Dated Y;

    /// <summary>Consumption.</summary>
    [Variable] Dated C;

    /// <summary>Investment.</summary>
    [Variable] Dated X;

    /// <summary>Capital at the end of the period.</summary>
    [Variable] Dated K;

    /// <summary>Hours.</summary>
    [Variable] Dated L;

    /// <summary>The real wage.</summary>
    [Variable] Dated W;

    /// <summary>The rental rate of capital.</summary>
    [Variable] Dated Rk;

    /// <summary>The price of installed capital.</summary>
    [Variable] Dated Q;

    /// <summary>Real marginal cost.</summary>
    [Variable] Dated Mc;

    /// <summary>Gross inflation.</summary>
    [Variable] Dated Pi;

    /// <summary>The reset price, relative to the price level.</summary>
    [Variable] Dated Pstar;

    /// <summary>The present value of costs in the reset price.</summary>
    [Variable] Dated S1;

    /// <summary>The present value of sales in the reset price.</summary>
    [Variable] Dated S2;

    /// <summary>Price dispersion.</summary>
    [Variable] Dated V;

    /// <summary>The gross nominal interest rate.</summary>
    [Variable] Dated R;

    /// <summary>The marginal utility of consumption, with the disturbance to the discount factor.</summary>
    [Variable] Dated Mu;

    /// <summary>The log disturbance to the discount factor.</summary>
    [Variable] Dated EtaBeta;

    /// <summary>The log disturbance to the disutility of work.</summary>
    [Variable] Dated EtaL;

    /// <summary>The log disturbance to technology.</summary>
    [Variable] Dated EtaA;

    /// <summary>The log disturbance to the efficiency of investment.</summary>
    [Variable] Dated EtaK;

    /// <summary>The log disturbance to monetary policy.</summary>
    [Variable] Dated EtaR;

    /// <summary>The innovation to the discount factor.</summary>
    [Shock] Dated EBeta;

    /// <summary>The innovation to the disutility of work.</summary>
    [Shock] Dated EL;

    /// <summary>The innovation to technology.</summary>
    [Shock] Dated EA;

    /// <summary>The innovation to the efficiency of investment.</summary>
    [Shock] Dated EK;

    /// <summary>The innovation to monetary policy.</summary>
    [Shock] Dated ER;

    double DiscountFactor => Beta * Mu[+1] / Mu;
    Dated InvestmentGrowth => X / X[-1];
    double AdjustmentCost(double growth) => Chi / 2 * Pow(growth - 1, 2);
    double MarginalAdjustmentCost(double growth) => Chi * (growth - 1);

    // Households

    [Equation] bool MarginalUtility() => Mu == Exp(EtaBeta) * Pow(C, -Gamma);
    [Equation] bool LabourSupply() => W == Varphi * Exp(EtaL) * Pow(L, Nu) * Pow(C, Gamma);
    [Equation] bool Bonds() => 1 == DiscountFactor * R / Pi[+1];
    [Equation] bool ValueOfCapital() => Q == DiscountFactor * (Rk[+1] + (1 - Delta) * Q[+1]);

    [Equation]
    bool Investment()
    {
        double now = InvestmentGrowth, next = InvestmentGrowth[+1];
        return 1 == Q * Exp(EtaK) * (1 - AdjustmentCost(now) - MarginalAdjustmentCost(now) * now)
            + DiscountFactor * Q[+1] * Exp(EtaK[+1]) * MarginalAdjustmentCost(next) * Pow(next, 2);
    }

    [Equation] bool Accumulation() => K == (1 - Delta) * K[-1] + Exp(EtaK) * (1 - AdjustmentCost(InvestmentGrowth)) * X;

    // Firms

    [Equation] bool MarginalCost() => Mc == Pow(W / (1 - Alpha), 1 - Alpha) * Pow(Rk / Alpha, Alpha) / Exp(EtaA);
    [Equation] bool FactorDemand() => K[-1] / L == Alpha / (1 - Alpha) * W / Rk;
    [Equation] bool ResetPrice() => Pstar == Epsilon / (Epsilon - 1) * S1 / S2;
    [Equation] bool Costs() => S1 == Mc * Y + Theta * DiscountFactor * Pow(Pi[+1], Epsilon) * S1[+1];
    [Equation] bool Sales() => S2 == Y + Theta * DiscountFactor * Pow(Pi[+1], Epsilon - 1) * S2[+1];

    // The price level, markets and policy

    [Equation] bool PriceLevel() => 1 == (1 - Theta) * Pow(Pstar, 1 - Epsilon) + Theta * Pow(Pi, Epsilon - 1);
    [Equation] bool Dispersion() => V == (1 - Theta) * Pow(Pstar, -Epsilon) + Theta * Pow(Pi, Epsilon) * V[-1];
    [Equation] bool Production() => V * Y == Exp(EtaA) * Pow(K[-1], Alpha) * Pow(L, 1 - Alpha);
    [Equation] bool Resources() => Y == C + X;

    [Equation]
    bool Policy() => R * Beta / PiBar
        == Pow(R[-1] * Beta / PiBar, PhiR) * Pow(Pow(Pi / PiBar, PhiPi) * Pow(Y / Y[-1], PhiY), 1 - PhiR) * Exp(EtaR);

    // Driving processes

    [Equation] bool Patience() => EtaBeta == RhoBeta * EtaBeta[-1] + SigmaBeta * EBeta;
    [Equation] bool Disutility() => EtaL == RhoL * EtaL[-1] + SigmaL * EL;
    [Equation] bool Technology() => EtaA == RhoA * EtaA[-1] + SigmaA * EA;
    [Equation] bool InvestmentEfficiency() => EtaK == RhoK * EtaK[-1] + SigmaK * EK;
    [Equation] bool PolicyDisturbance() => EtaR == RhoR * EtaR[-1] + SigmaR * ER;

    [SteadyState]
    void ClosedForm()
    {
        EtaBeta = EtaL = EtaA = EtaK = EtaR = 0;
        Pi = PiBar;
        R = PiBar / Beta;
        Q = 1;
        Rk = 1 / Beta - 1 + Delta;
        Pstar = Pow((1 - Theta * Pow(Pi, Epsilon - 1)) / (1 - Theta), 1 / (1 - Epsilon));
        V = (1 - Theta) * Pow(Pstar, -Epsilon) / (1 - Theta * Pow(Pi, Epsilon));
        double costDiscount = 1 - Theta * Beta * Pow(Pi, Epsilon), salesDiscount = 1 - Theta * Beta * Pow(Pi, Epsilon - 1);
        Mc = (Epsilon - 1) / Epsilon * Pstar * costDiscount / salesDiscount;

        double capitalPerHour = Pow(Alpha * Mc / Rk, 1 / (1 - Alpha));
        double consumptionPerHour = Pow(capitalPerHour, Alpha) / V - Delta * capitalPerHour;
        W = (1 - Alpha) * Mc * Pow(capitalPerHour, Alpha);
        L = Pow(W / (Varphi * Pow(consumptionPerHour, Gamma)), 1 / (Nu + Gamma));
        K = capitalPerHour * L;
        C = consumptionPerHour * L;
        X = Delta * K;
        Y = C + X;
        Mu = Pow(C, -Gamma);
        S1 = Mc * Y / costDiscount;
        S2 = Y / salesDiscount;
    }
}
