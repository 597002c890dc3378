using DsgeGen;

/// <summary>
/// Smets and Wouters (2003), "An estimated dynamic stochastic general equilibrium model of the euro area", Journal of the
/// European Economic Association 1(5), log-linearised, in percent, and calibrated at the paper's posterior mode.
/// The bounds are those of maximum likelihood on samples/data/euro_area.csv.
/// </summary>
[DsgeModel]
public partial class SmetsWouters2003
{
    /// <summary>The discount factor.</summary>
    [Parameter] public double Beta { get; init; } = 0.99;

    /// <summary>The rate of depreciation.</summary>
    [Parameter] public double Tau { get; init; } = 0.025;

    /// <summary>Capital's share in production.</summary>
    [Parameter] public double Alpha { get; init; } = 0.3;

    /// <summary>Consumption's share of output.</summary>
    [Parameter] public double CY { get; init; } = 0.6;

    /// <summary>Investment's share of output.</summary>
    [Parameter] public double IY { get; init; } = 0.22;

    /// <summary>The net wage mark-up.</summary>
    [Parameter] public double LambdaW { get; init; } = 0.5;

    /// <summary>0 for the equations as published; 1 for what the nonlinear model linearises to.</summary>
    [Parameter] public double Exact { get; init; } = 0;

    /// <summary>The curvature of the cost of adjusting investment.</summary>
    [Parameter] public double Adj { get; init; } = 6.771;

    /// <summary>The inverse of the elasticity of intertemporal substitution.</summary>
    [Parameter] public double SigmaC { get; init; } = 1.353;

    /// <summary>Habit in consumption.</summary>
    [Parameter, Bounds(0, 0.99)] public double H { get; init; } = 0.573;

    /// <summary>The inverse of the elasticity of labour supply.</summary>
    [Parameter] public double SigmaL { get; init; } = 2.4;

    /// <summary>One plus fixed costs' share of output.</summary>
    [Parameter] public double Phi { get; init; } = 1.408;

    /// <summary>The probability that a firm cannot adjust its employment.</summary>
    [Parameter, Bounds(0.1, 0.99)] public double XiE { get; init; } = 0.599;

    /// <summary>The elasticity of the marginal cost of utilisation.</summary>
    [Parameter] public double Util { get; init; } = 0.169;

    /// <summary>The probability that a wage is not reset.</summary>
    [Parameter, Bounds(0.1, 0.99)] public double XiW { get; init; } = 0.737;

    /// <summary>The probability that a price is not reset.</summary>
    [Parameter, Bounds(0.1, 0.99)] public double XiP { get; init; } = 0.908;

    /// <summary>The indexation of wages to past inflation.</summary>
    [Parameter, Bounds(0, 1)] public double GammaW { get; init; } = 0.763;

    /// <summary>The indexation of prices to past inflation.</summary>
    [Parameter, Bounds(0, 1)] public double GammaP { get; init; } = 0.469;

    /// <summary>The policy rate's response to last quarter's inflation.</summary>
    [Parameter] public double RPi { get; init; } = 1.684;

    /// <summary>The policy rate's response to the change in inflation.</summary>
    [Parameter, Bounds(-1, 1)] public double RDpi { get; init; } = 0.14;

    /// <summary>Interest rate smoothing.</summary>
    [Parameter, Bounds(0, 0.999)] public double Rho { get; init; } = 0.961;

    /// <summary>The policy rate's response to the output gap.</summary>
    [Parameter] public double RY { get; init; } = 0.099;

    /// <summary>The policy rate's response to the change in the output gap.</summary>
    [Parameter, Bounds(-1, 1)] public double RDy { get; init; } = 0.159;

    /// <summary>The persistence of the disturbance to productivity.</summary>
    [Parameter, Bounds(0, 0.999)] public double RhoA { get; init; } = 0.823;

    /// <summary>The persistence of the disturbance to preferences.</summary>
    [Parameter, Bounds(0, 0.999)] public double RhoB { get; init; } = 0.855;

    /// <summary>The persistence of the disturbance to government spending.</summary>
    [Parameter, Bounds(0, 0.999)] public double RhoG { get; init; } = 0.949;

    /// <summary>The persistence of the disturbance to labour supply.</summary>
    [Parameter, Bounds(0, 0.999)] public double RhoL { get; init; } = 0.889;

    /// <summary>The persistence of the disturbance to investment costs.</summary>
    [Parameter, Bounds(0, 0.999)] public double RhoI { get; init; } = 0.927;

    /// <summary>The persistence of the inflation target.</summary>
    [Parameter] public double RhoPi { get; init; } = 0.924;

    /// <summary>Consumption.</summary>
    [Variable, Observable] Dated C;

    /// <summary>Investment.</summary>
    [Variable, Observable] Dated Inv;

    /// <summary>The value of installed capital.</summary>
    [Variable] Dated Q;

    /// <summary>Capital at the end of the period.</summary>
    [Variable] Dated K;

    /// <summary>Inflation.</summary>
    [Variable, Observable] Dated Pi;

    /// <summary>The real wage.</summary>
    [Variable, Observable] Dated W;

    /// <summary>Hours.</summary>
    [Variable] Dated L;

    /// <summary>Output.</summary>
    [Variable, Observable] Dated Y;

    /// <summary>The rental rate of capital.</summary>
    [Variable] Dated Rk;

    /// <summary>The nominal interest rate.</summary>
    [Variable, Observable] Dated R;

    /// <summary>Employment.</summary>
    [Variable, Observable] Dated Emp;

    /// <summary>The same variable with flexible prices and wages and no mark-up or equity shocks.</summary>
    [Variable] Dated CF, InvF, QF, KF, WF, LF, YF, RkF;

    /// <summary>The real interest rate with flexible prices and wages.</summary>
    [Variable] Dated RrF;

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

    // The authors rescale the preference, investment, equity and mark-up shocks before they estimate.
    // These sizes are the paper's, converted roughly to the scale of the equations below.

    /// <summary>The innovation to productivity.</summary>
    [Shock(0.598), Bounds(0.01, 5)] Dated EtaA;

    /// <summary>The innovation to preferences.</summary>
    [Shock(2.3), Bounds(0.01, 20)] Dated EtaB;

    /// <summary>The innovation to government spending.</summary>
    [Shock(0.325), Bounds(0.01, 5)] Dated EtaG;

    /// <summary>The innovation to labour supply.</summary>
    [Shock(3.52), Bounds(0.01, 20)] Dated EtaL;

    /// <summary>The innovation to investment costs.</summary>
    [Shock(2.0), Bounds(0.01, 20)] Dated EtaI;

    /// <summary>The innovation to the inflation target.</summary>
    [Shock(0.017)] Dated EtaPi;

    /// <summary>The innovation to the policy rate.</summary>
    [Shock(0.081), Bounds(0.01, 5)] Dated EtaR;

    /// <summary>The innovation to the equity premium.</summary>
    [Shock(4.0), Bounds(0.01, 30)] Dated EtaQ;

    /// <summary>The innovation to the price mark-up.</summary>
    [Shock(23), Bounds(0.1, 200)] Dated EtaP;

    /// <summary>The innovation to the wage mark-up.</summary>
    [Shock(49), Bounds(0.1, 300)] Dated EtaW;

    double SteadyRental => 1 / Beta - 1 + Tau;
    double Psi => 1 / Util;
    double Eis => (1 - H) / ((1 + H) * SigmaC);
    double KappaP => (1 - Beta * XiP) * (1 - XiP) / XiP;
    double KappaW => (1 - Beta * XiW) * (1 - XiW) / ((1 + (1 + LambdaW) * SigmaL / LambdaW) * XiW);

    // As published, the resource constraint has no utilisation costs, and capital is built by last quarter's investment.
    double UtilisationCost => Exact * SteadyRental * IY / Tau * Psi;
    double NewCapital(Dated investment) => Exact * investment + (1 - Exact) * investment[-1];

    // The economy with sticky prices and wages

    double RealRate => R - Pi[+1];
    double MarginalCost => Alpha * Rk + (1 - Alpha) * W - EpsA;
    double WageMarkUp => W - SigmaL * L - SigmaC / (1 - H) * (C - H * C[-1]) - EpsL;
    Dated OutputGap => Y - YF;

    [Equation] bool Euler() => C == (H * C[-1] + C[+1]) / (1 + H) - Eis * RealRate + Eis * (EpsB - EpsB[+1]);
    [Equation] bool Investment() => Inv == (Inv[-1] + Beta * Inv[+1] + Q / Adj + Beta * EpsI[+1] - EpsI) / (1 + Beta);
    [Equation] bool ValueOfCapital() => Q == -RealRate + Beta * (1 - Tau) * Q[+1] + Beta * SteadyRental * Rk[+1] + EtaQ;
    [Equation] bool Accumulation() => K == (1 - Tau) * K[-1] + Tau * NewCapital(Inv);
    [Equation] bool Prices() => Pi == (Beta * Pi[+1] + GammaP * Pi[-1] + KappaP * (MarginalCost + EtaP)) / (1 + Beta * GammaP);

    [Equation]
    bool Wages() => W == (Beta * W[+1] + W[-1] + Beta * Pi[+1] - (1 + Beta * GammaW) * Pi + GammaW * Pi[-1]
        - KappaW * (WageMarkUp - EtaW)) / (1 + Beta);

    [Equation] bool LabourDemand() => L == -W + (1 + Psi) * Rk + K[-1];
    [Equation] bool Resources() => Y == CY * C + IY * Inv + UtilisationCost * Rk + EpsG;
    [Equation] bool Production() => Y == Phi * (EpsA + Alpha * K[-1] + Alpha * Psi * Rk + (1 - Alpha) * L);

    [Equation]
    bool Policy() => R == Rho * R[-1] + (1 - Rho) * (PiTarget + RPi * (Pi[-1] - PiTarget) + RY * OutputGap)
        + RDpi * (Pi - Pi[-1]) + RDy * (OutputGap - OutputGap[-1]) + EtaR;

    // The euro area has no series for hours: employment follows them with a Calvo lag.
    [Equation] bool Employment() => Emp - Emp[-1] == Beta * (Emp[+1] - Emp) + (1 - Beta * XiE) * (1 - XiE) / XiE * (L - Emp);

    // The economy with flexible prices and wages, which defines potential output

    [Equation] bool FlexibleEuler() => CF == (H * CF[-1] + CF[+1]) / (1 + H) - Eis * RrF + Eis * (EpsB - EpsB[+1]);
    [Equation] bool FlexibleInvestment() => InvF == (InvF[-1] + Beta * InvF[+1] + QF / Adj + Beta * EpsI[+1] - EpsI) / (1 + Beta);
    [Equation] bool FlexibleValueOfCapital() => QF == -RrF + Beta * (1 - Tau) * QF[+1] + Beta * SteadyRental * RkF[+1];
    [Equation] bool FlexibleAccumulation() => KF == (1 - Tau) * KF[-1] + Tau * NewCapital(InvF);
    [Equation] bool FlexiblePrices() => EpsA == Alpha * RkF + (1 - Alpha) * WF;
    [Equation] bool FlexibleWages() => WF == SigmaL * LF + SigmaC / (1 - H) * (CF - H * CF[-1]) + EpsL;
    [Equation] bool FlexibleLabourDemand() => LF == -WF + (1 + Psi) * RkF + KF[-1];
    [Equation] bool FlexibleResources() => YF == CY * CF + IY * InvF + UtilisationCost * RkF + EpsG;
    [Equation] bool FlexibleProduction() => YF == Phi * (EpsA + Alpha * KF[-1] + Alpha * Psi * RkF + (1 - Alpha) * LF);

    // Driving processes

    [Equation] bool Productivity() => EpsA == RhoA * EpsA[-1] + EtaA;
    [Equation] bool Preferences() => EpsB == RhoB * EpsB[-1] + EtaB;
    [Equation] bool Spending() => EpsG == RhoG * EpsG[-1] + EtaG;
    [Equation] bool LabourSupply() => EpsL == RhoL * EpsL[-1] + EtaL;
    [Equation] bool InvestmentCosts() => EpsI == RhoI * EpsI[-1] + EtaI;
    [Equation] bool InflationTarget() => PiTarget == RhoPi * PiTarget[-1] + EtaPi;
}
