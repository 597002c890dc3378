using DsgeGen;
using static System.Math;

/// <summary>
/// The nonlinear economy behind SmetsWouters2003, in levels. With all but its six driving processes in logs it gives that model's
/// responses over 100, for Exact = 1 and IY = Tau * Alpha / (1 / Beta - 1 + Tau). The mark-up shocks multiply marginal cost and
/// the marginal disutility of work, which keeps the Calvo sums recursive and changes nothing at first order.
/// </summary>
[DsgeModel]
public partial class SmetsWouters2003Nonlinear
{
    /// <summary>The discount factor.</summary>
    [Parameter] public double Beta { get; init; } = 0.99;

    /// <summary>The rate of depreciation.</summary>
    [Parameter] public double Tau { get; init; } = 0.025;

    /// <summary>Capital's share in production.</summary>
    [Parameter] public double Alpha { get; init; } = 0.3;

    /// <summary>Consumption's share of output.</summary>
    [Parameter] public double CY { get; init; } = 0.6;

    /// <summary>The net wage mark-up.</summary>
    [Parameter] public double LambdaW { get; init; } = 0.5;

    /// <summary>The curvature of the cost of adjusting investment.</summary>
    [Parameter] public double Adj { get; init; } = 6.771;

    /// <summary>The inverse of the elasticity of intertemporal substitution.</summary>
    [Parameter] public double SigmaC { get; init; } = 1.353;

    /// <summary>Habit in consumption.</summary>
    [Parameter] public double H { get; init; } = 0.573;

    /// <summary>The inverse of the elasticity of labour supply.</summary>
    [Parameter] public double SigmaL { get; init; } = 2.4;

    /// <summary>One plus fixed costs' share of output.</summary>
    [Parameter] public double Phi { get; init; } = 1.408;

    /// <summary>The elasticity of the marginal cost of utilisation.</summary>
    [Parameter] public double Util { get; init; } = 0.169;

    /// <summary>The probability that a wage is not reset.</summary>
    [Parameter] public double XiW { get; init; } = 0.737;

    /// <summary>The probability that a price is not reset.</summary>
    [Parameter] public double XiP { get; init; } = 0.908;

    /// <summary>The indexation of wages to past inflation.</summary>
    [Parameter] public double GammaW { get; init; } = 0.763;

    /// <summary>The indexation of prices to past inflation.</summary>
    [Parameter] public double GammaP { get; init; } = 0.469;

    /// <summary>The policy rate's response to last quarter's inflation.</summary>
    [Parameter] public double RPi { get; init; } = 1.684;

    /// <summary>The policy rate's response to the change in inflation.</summary>
    [Parameter] public double RDpi { get; init; } = 0.14;

    /// <summary>Interest rate smoothing.</summary>
    [Parameter] public double Rho { get; init; } = 0.961;

    /// <summary>The policy rate's response to the output gap.</summary>
    [Parameter] public double RY { get; init; } = 0.099;

    /// <summary>The policy rate's response to the change in the output gap.</summary>
    [Parameter] public double RDy { get; init; } = 0.159;

    /// <summary>The persistence of the disturbance to productivity.</summary>
    [Parameter] public double RhoA { get; init; } = 0.823;

    /// <summary>The persistence of the disturbance to preferences.</summary>
    [Parameter] public double RhoB { get; init; } = 0.855;

    /// <summary>The persistence of the disturbance to government spending.</summary>
    [Parameter] public double RhoG { get; init; } = 0.949;

    /// <summary>The persistence of the disturbance to labour supply.</summary>
    [Parameter] public double RhoL { get; init; } = 0.889;

    /// <summary>The persistence of the disturbance to investment costs.</summary>
    [Parameter] public double RhoI { get; init; } = 0.927;

    /// <summary>The persistence of the inflation target.</summary>
    [Parameter] public double RhoPi { get; init; } = 0.924;

    /// <summary>Consumption.</summary>
    [Variable] Dated C;

    /// <summary>Investment.</summary>
    [Variable] Dated Inv;

    /// <summary>The value of installed capital.</summary>
    [Variable] Dated Q;

    /// <summary>Capital at the end of the period.</summary>
    [Variable] Dated K;

    /// <summary>Gross inflation.</summary>
    [Variable] Dated Pi;

    /// <summary>The real wage.</summary>
    [Variable] Dated W;

    /// <summary>Hours.</summary>
    [Variable] Dated L;

    /// <summary>Output.</summary>
    [Variable] Dated Y;

    /// <summary>The rental rate of capital.</summary>
    [Variable] Dated Rk;

    /// <summary>The utilisation of capital.</summary>
    [Variable] Dated Z;

    /// <summary>The gross nominal interest rate.</summary>
    [Variable] Dated R;

    /// <summary>The marginal utility of consumption.</summary>
    [Variable] Dated Lam;

    /// <summary>Real marginal cost.</summary>
    [Variable] Dated Mc;

    /// <summary>The reset price, relative to the price level.</summary>
    [Variable] Dated POpt;

    /// <summary>The present value of costs in the reset price.</summary>
    [Variable] Dated PNum;

    /// <summary>The present value of sales in the reset price.</summary>
    [Variable] Dated PDen;

    /// <summary>Price dispersion.</summary>
    [Variable] Dated Disp;

    /// <summary>The reset real wage.</summary>
    [Variable] Dated WOpt;

    /// <summary>The present value of the disutility of work in the reset wage.</summary>
    [Variable] Dated WNum;

    /// <summary>The present value of earnings in the reset wage.</summary>
    [Variable] Dated WDen;

    /// <summary>The same variable with flexible prices and wages and no mark-up or equity shocks.</summary>
    [Variable] Dated CF, InvF, QF, KF, WF, LF, YF, RkF, ZF;

    /// <summary>The gross real interest rate with flexible prices and wages.</summary>
    [Variable] Dated RrF;

    /// <summary>Marginal utility with flexible prices and wages.</summary>
    [Variable] Dated LamF;

    /// <summary>The disturbance to productivity.</summary>
    [Variable] Dated EpsA;

    /// <summary>The disturbance to preferences.</summary>
    [Variable] Dated EpsB;

    /// <summary>The disturbance to government spending.</summary>
    [Variable] Dated EpsG;

    /// <summary>The disturbance to labour supply.</summary>
    [Variable] Dated EpsL;

    /// <summary>The disturbance to investment costs.</summary>
    [Variable] Dated EpsI;

    /// <summary>The inflation target.</summary>
    [Variable] Dated PiTarget;

    /// <summary>The innovation to productivity.</summary>
    [Shock(0.00598)] Dated EtaA;

    /// <summary>The innovation to preferences.</summary>
    [Shock(0.023)] Dated EtaB;

    /// <summary>The innovation to government spending.</summary>
    [Shock(0.00325)] Dated EtaG;

    /// <summary>The innovation to labour supply.</summary>
    [Shock(0.0352)] Dated EtaL;

    /// <summary>The innovation to investment costs.</summary>
    [Shock(0.02)] Dated EtaI;

    /// <summary>The innovation to the inflation target.</summary>
    [Shock(0.00017)] Dated EtaPi;

    /// <summary>The innovation to the policy rate.</summary>
    [Shock(0.00081)] Dated EtaR;

    /// <summary>The innovation to the equity premium.</summary>
    [Shock(0.04)] Dated EtaQ;

    /// <summary>The innovation to the price mark-up.</summary>
    [Shock(0.23)] Dated EtaP;

    /// <summary>The innovation to the wage mark-up.</summary>
    [Shock(0.49)] Dated EtaW;

    double SteadyRental => 1 / Beta - 1 + Tau;
    double ThetaP => Phi / (Phi - 1);
    double ThetaW => (1 + LambdaW) / LambdaW;
    double FixedCost => (Phi - 1) * Y.Steady;
    double Government => (1 - CY - Tau * Alpha / SteadyRental + EpsG) * Y.Steady;

    // What both economies share

    double MarginalUtilityOf(Dated c) => Exp(EpsB) * Pow(c - H * c[-1], -SigmaC);
    double UnitCost(double w, double rk) => Pow(w / (1 - Alpha), 1 - Alpha) * Pow(rk / Alpha, Alpha) / Exp(EpsA);
    double Produced(double z, Dated k, double l) => Exp(EpsA) * Pow(z * k[-1], Alpha) * Pow(l, 1 - Alpha) - FixedCost;
    double UtilisationCost(double rk) => (rk - SteadyRental) / Util;
    double Payoff(Dated q, Dated z, Dated rk) => q[+1] * (1 - Tau) + z[+1] * rk[+1] - UtilisationCost(rk[+1]);
    double Installed(Dated inv) => inv * (1 - Adj / 2 * Pow(Exp(EpsI) * inv / inv[-1] - 1, 2));

    double MarginalValueOfInvestment(Dated inv, Dated q, Dated lam)
    {
        double now = Exp(EpsI) * inv / inv[-1], next = Exp(EpsI[+1]) * inv[+1] / inv;
        return q * (1 - Adj / 2 * Pow(now - 1, 2) - Adj * (now - 1) * now)
            + Beta * q[+1] * lam[+1] / lam * Adj * (next - 1) * next * inv[+1] / inv;
    }

    // The economy with sticky prices and wages

    // The change in the real value of a price or wage that is only indexed
    Dated PriceErosion => Pow(Pi[-1], GammaP) / Pi;
    Dated WageErosion => Pow(Pi[-1], GammaW) / Pi;
    Dated OutputGap => Log(Y / YF);

    [Equation] bool MarginalUtility() => Lam == MarginalUtilityOf(C);
    [Equation] bool Euler() => 1 == Beta * Lam[+1] / Lam * R / Pi[+1];
    [Equation] bool Utilisation() => Rk == SteadyRental * Exp(Util * (Z - 1));
    [Equation] bool ValueOfCapital() => Q == Exp(EtaQ) * Beta * Lam[+1] / Lam * Payoff(Q, Z, Rk);
    [Equation] bool Investment() => 1 == MarginalValueOfInvestment(Inv, Q, Lam);
    [Equation] bool Accumulation() => K == (1 - Tau) * K[-1] + Installed(Inv);
    [Equation] bool LabourDemand() => W * L / (Rk * Z * K[-1]) == (1 - Alpha) / Alpha;
    [Equation] bool MarginalCost() => Mc == UnitCost(W, Rk);

    [Equation] bool ResetPrice() => POpt == Phi * PNum / PDen;
    [Equation] bool Costs() => PNum == Lam * Y * Mc * Exp(EtaP) + Beta * XiP * Pow(PriceErosion[+1], -ThetaP) * PNum[+1];
    [Equation] bool Sales() => PDen == Lam * Y + Beta * XiP * Pow(PriceErosion[+1], 1 - ThetaP) * PDen[+1];
    [Equation] bool PriceLevel() => 1 == XiP * Pow(PriceErosion, 1 - ThetaP) + (1 - XiP) * Pow(POpt, 1 - ThetaP);
    [Equation] bool Dispersion() => Disp == (1 - XiP) * Pow(POpt, -ThetaP) + XiP * Pow(PriceErosion, -ThetaP) * Disp[-1];

    [Equation] bool ResetWage() => Pow(WOpt, 1 + ThetaW * SigmaL) == (1 + LambdaW) * WNum / WDen;

    [Equation]
    bool Disutility() => WNum == Exp(EpsB + EpsL + EtaW) * Pow(Pow(W, ThetaW) * L, 1 + SigmaL)
        + Beta * XiW * Pow(WageErosion[+1], -ThetaW * (1 + SigmaL)) * WNum[+1];

    [Equation] bool Earnings() => WDen == Lam * Pow(W, ThetaW) * L + Beta * XiW * Pow(WageErosion[+1], 1 - ThetaW) * WDen[+1];

    [Equation]
    bool WageLevel() => Pow(W, 1 - ThetaW) == XiW * Pow(W[-1] * WageErosion, 1 - ThetaW) + (1 - XiW) * Pow(WOpt, 1 - ThetaW);

    [Equation] bool Production() => Y * Disp == Produced(Z, K, L);
    [Equation] bool Resources() => Y == C + Inv + Government + UtilisationCost(Rk) * K[-1];

    [Equation]
    bool Policy() => Log(Beta * R) == Rho * Log(Beta * R[-1])
        + (1 - Rho) * (PiTarget + RPi * (Log(Pi[-1]) - PiTarget) + RY * OutputGap)
        + RDpi * Log(Pi / Pi[-1]) + RDy * (OutputGap - OutputGap[-1]) + EtaR;

    // The economy with flexible prices and wages, which defines potential output

    [Equation] bool FlexibleMarginalUtility() => LamF == MarginalUtilityOf(CF);
    [Equation] bool FlexibleEuler() => 1 == Beta * LamF[+1] / LamF * RrF;
    [Equation] bool FlexibleUtilisation() => RkF == SteadyRental * Exp(Util * (ZF - 1));
    [Equation] bool FlexibleValueOfCapital() => QF == Beta * LamF[+1] / LamF * Payoff(QF, ZF, RkF);
    [Equation] bool FlexibleInvestment() => 1 == MarginalValueOfInvestment(InvF, QF, LamF);
    [Equation] bool FlexibleAccumulation() => KF == (1 - Tau) * KF[-1] + Installed(InvF);
    [Equation] bool FlexibleLabourDemand() => WF * LF / (RkF * ZF * KF[-1]) == (1 - Alpha) / Alpha;
    [Equation] bool FlexiblePrices() => 1 / Phi == UnitCost(WF, RkF);
    [Equation] bool FlexibleWages() => WF * LamF == (1 + LambdaW) * Exp(EpsB + EpsL) * Pow(LF, SigmaL);
    [Equation] bool FlexibleProduction() => YF == Produced(ZF, KF, LF);
    [Equation] bool FlexibleResources() => YF == CF + InvF + Government + UtilisationCost(RkF) * KF[-1];

    // Driving processes

    [Equation] bool Productivity() => EpsA == RhoA * EpsA[-1] + EtaA;
    [Equation] bool Preferences() => EpsB == RhoB * EpsB[-1] + EtaB;
    [Equation] bool Spending() => EpsG == RhoG * EpsG[-1] + EtaG;
    [Equation] bool LabourSupply() => EpsL == RhoL * EpsL[-1] + EtaL;
    [Equation] bool InvestmentCosts() => EpsI == RhoI * EpsI[-1] + EtaI;
    [Equation] bool InflationTarget() => PiTarget == RhoPi * PiTarget[-1] + EtaPi;

    [SteadyState]
    void ClosedForm()
    {
        EpsA = EpsB = EpsG = EpsL = EpsI = PiTarget = 0;
        Q = QF = Z = ZF = Pi = POpt = Disp = 1;
        R = RrF = 1 / Beta;
        Rk = RkF = SteadyRental;
        Mc = 1 / Phi;
        W = WF = WOpt = Pow(Mc * Pow(Alpha, Alpha) * Pow(1 - Alpha, 1 - Alpha) / Pow(Rk, Alpha), 1 / (1 - Alpha));
        Y = YF = Pow(W * Pow((1 - H) * CY, -SigmaC) * Pow(W / (1 - Alpha), SigmaL) / (1 + LambdaW), 1 / (SigmaC + SigmaL));
        L = LF = (1 - Alpha) * Y / W;
        K = KF = Alpha * Y / Rk;
        Inv = InvF = Tau * K;
        C = CF = CY * Y;
        Lam = LamF = Pow((1 - H) * C, -SigmaC);
        PNum = Lam * Y * Mc / (1 - Beta * XiP);
        PDen = Lam * Y / (1 - Beta * XiP);
        WNum = Pow(Pow(W, ThetaW) * L, 1 + SigmaL) / (1 - Beta * XiW);
        WDen = Lam * Pow(W, ThetaW) * L / (1 - Beta * XiW);
    }
}
