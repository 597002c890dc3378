using DsgeGen;
using static System.Math;

/// <summary>
/// The economy of NkCapital, rewritten by hand for risk-adjusted linearisation: in logs, with one exponential in each expectation
/// and so a variable for each term of a sum. DsgeGen does not need that form. It shows what happens to NkCapital when its
/// variables are put in logs, and gives the same results.
/// </summary>
[DsgeModel]
public partial class NkCapitalRal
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

    /// <summary>The log of output.</summary>
    [Variable] Dated Y;

    /// <summary>The log of consumption.</summary>
    [Variable] Dated C;

    /// <summary>The log of investment.</summary>
    [Variable] Dated X;

    /// <summary>The log of capital at the end of the period.</summary>
    [Variable] Dated K;

    /// <summary>The log of hours.</summary>
    [Variable] Dated L;

    /// <summary>The log of the real wage.</summary>
    [Variable] Dated W;

    /// <summary>The log of the rental rate of capital.</summary>
    [Variable] Dated Rk;

    /// <summary>The log of the price of installed capital.</summary>
    [Variable] Dated Q;

    /// <summary>The log of real marginal cost.</summary>
    [Variable] Dated Mc;

    /// <summary>The log of gross inflation.</summary>
    [Variable] Dated Infl;

    /// <summary>The log of the relative reset price.</summary>
    [Variable] Dated Pstar;

    /// <summary>The log of the present value of costs in the reset price.</summary>
    [Variable] Dated S1;

    /// <summary>The log of the present value of sales in the reset price.</summary>
    [Variable] Dated S2;

    /// <summary>The log of price dispersion.</summary>
    [Variable] Dated V;

    /// <summary>The log of the gross nominal interest rate.</summary>
    [Variable] Dated R;

    /// <summary>The log of marginal utility.</summary>
    [Variable] Dated Mu;

    /// <summary>The log of today's value of next period's rental rate.</summary>
    [Variable] Dated DRent;

    /// <summary>The log of today's value of next period's price of capital.</summary>
    [Variable] Dated DResale;

    /// <summary>The log of today's value of next period's Q exp(EtaK) times the cube of investment growth.</summary>
    [Variable] Dated DCube;

    /// <summary>The log of the same with the square of investment growth.</summary>
    [Variable] Dated DSquare;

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

    double LogDiscountFactor => Log(Beta) + Mu[+1] - Mu;
    double InvestmentGrowth => Exp(X - X[-1]);
    double AdjustmentCost => Chi / 2 * Pow(InvestmentGrowth - 1, 2);
    double NextInvestmentTerm(double power) => Exp(LogDiscountFactor + Q[+1] + EtaK[+1] + power * (X[+1] - X));

    // Households

    [Equation] bool MarginalUtility() => Mu == EtaBeta - Gamma * C;
    [Equation] bool LabourSupply() => W == Log(Varphi) + EtaL + Nu * L + Gamma * C;
    [Equation] bool Bonds() => 1 == Exp(LogDiscountFactor + R - Infl[+1]);
    [Equation] bool Rent() => Exp(DRent) == Exp(LogDiscountFactor + Rk[+1]);
    [Equation] bool Resale() => Exp(DResale) == Exp(LogDiscountFactor + Q[+1]);
    [Equation] bool ValueOfCapital() => Exp(Q) == Exp(DRent) + (1 - Delta) * Exp(DResale);
    [Equation] bool CubicTerm() => Exp(DCube) == NextInvestmentTerm(3);
    [Equation] bool SquareTerm() => Exp(DSquare) == NextInvestmentTerm(2);

    [Equation]
    bool Investment() =>
        1 == Exp(Q + EtaK) * (1 - AdjustmentCost - Chi * (InvestmentGrowth - 1) * InvestmentGrowth)
            + Chi * (Exp(DCube) - Exp(DSquare));

    [Equation] bool Accumulation() => Exp(K) == (1 - Delta) * Exp(K[-1]) + Exp(EtaK + X) * (1 - AdjustmentCost);

    // Firms

    [Equation] bool MarginalCost() => Mc == (1 - Alpha) * (W - Log(1 - Alpha)) + Alpha * (Rk - Log(Alpha)) - EtaA;
    [Equation] bool FactorDemand() => K[-1] - L == Log(Alpha / (1 - Alpha)) + W - Rk;
    [Equation] bool ResetPrice() => Pstar == Log(Epsilon / (Epsilon - 1)) + S1 - S2;
    [Equation] bool Costs() => Exp(S1) - Exp(Mc + Y) == Theta * Exp(LogDiscountFactor + Epsilon * Infl[+1] + S1[+1]);
    [Equation] bool Sales() => Exp(S2) - Exp(Y) == Theta * Exp(LogDiscountFactor + (Epsilon - 1) * Infl[+1] + S2[+1]);

    // The price level, markets and policy

    [Equation] bool PriceLevel() => 1 == (1 - Theta) * Exp((1 - Epsilon) * Pstar) + Theta * Exp((Epsilon - 1) * Infl);
    [Equation] bool Dispersion() => Exp(V) == (1 - Theta) * Exp(-Epsilon * Pstar) + Theta * Exp(Epsilon * Infl + V[-1]);
    [Equation] bool Production() => V + Y == EtaA + Alpha * K[-1] + (1 - Alpha) * L;
    [Equation] bool Resources() => Exp(Y) == Exp(C) + Exp(X);

    [Equation]
    bool Policy() =>
        R == PhiR * R[-1] + (1 - PhiR) * (Log(PiBar / Beta) + PhiPi * (Infl - Log(PiBar)) + PhiY * (Y - Y[-1])) + EtaR;

    // Driving processes

    [Equation] bool Patience() => EtaBeta == RhoBeta * EtaBeta[-1] + SigmaBeta * EBeta;
    [Equation] bool Disutility() => EtaL == RhoL * EtaL[-1] + SigmaL * EL;
    [Equation] bool Technology() => EtaA == RhoA * EtaA[-1] + SigmaA * EA;
    [Equation] bool InvestmentEfficiency() => EtaK == RhoK * EtaK[-1] + SigmaK * EK;
    [Equation] bool PolicyDisturbance() => EtaR == RhoR * EtaR[-1] + SigmaR * ER;

    [SteadyState]
    void WithoutRisk()
    {
        EtaBeta = EtaL = EtaA = EtaK = EtaR = Q = 0;
        Infl = Log(PiBar);
        R = Log(PiBar / Beta);
        Rk = Log(1 / Beta - 1 + Delta);
        Pstar = Log((1 - Theta * Pow(PiBar, Epsilon - 1)) / (1 - Theta)) / (1 - Epsilon);
        V = Log((1 - Theta) / (1 - Theta * Pow(PiBar, Epsilon))) - Epsilon * Pstar;
        double costDiscount = 1 - Theta * Beta * Pow(PiBar, Epsilon), salesDiscount = 1 - Theta * Beta * Pow(PiBar, Epsilon - 1);
        Mc = Pstar + Log((Epsilon - 1) / Epsilon * costDiscount / salesDiscount);

        double capitalPerHour = Pow(Alpha * Exp(Mc - Rk), 1 / (1 - Alpha));
        double consumptionPerHour = Pow(capitalPerHour, Alpha) / Exp(V) - Delta * capitalPerHour;
        W = Log(1 - Alpha) + Mc + Alpha * Log(capitalPerHour);
        L = (W - Log(Varphi) - Gamma * Log(consumptionPerHour)) / (Nu + Gamma);
        K = Log(capitalPerHour) + L;
        C = Log(consumptionPerHour) + L;
        X = Log(Delta) + K;
        Y = Log(Exp(C) + Exp(X));
        Mu = -Gamma * C;
        S1 = Mc + Y - Log(costDiscount);
        S2 = Y - Log(salesDiscount);
        DRent = Log(Beta) + Rk;
        DResale = DCube = DSquare = Log(Beta);
    }
}
