using DsgeGen;

/// <summary>
/// Saccal (2023), "A role for confidence: volition regimes and news", MPRA paper 117484, log-linearised and calibrated for the
/// United States with high volition. Permanent technology is a random walk, so the model has a unit root.
/// </summary>
[DsgeModel]
public partial class ConfidenceModel
{
    /// <summary>The discount factor.</summary>
    [Parameter] public double Beta { get; init; } = 0.99;

    /// <summary>Habit in consumption.</summary>
    [Parameter] public double H { get; init; } = 0.69;

    /// <summary>The inverse of the elasticity of intertemporal substitution.</summary>
    [Parameter] public double SigmaC { get; init; } = 1.62;

    /// <summary>The inverse of the elasticity of labour supply.</summary>
    [Parameter] public double SigmaL { get; init; } = 2.45;

    /// <summary>The rate of depreciation.</summary>
    [Parameter] public double Delta { get; init; } = 0.025;

    /// <summary>The probability that a price is not reset.</summary>
    [Parameter] public double Xi { get; init; } = 0.87;

    /// <summary>The indexation of prices to past inflation.</summary>
    [Parameter] public double Tau { get; init; } = 0.66;

    /// <summary>Capital's share in production.</summary>
    [Parameter] public double Alpha { get; init; } = 0.24;

    /// <summary>How far news and noise move confidence. The paper's regimes are 1, 0.5 and 0.0001.</summary>
    [Parameter] public double Volition { get; init; } = 1;

    /// <summary>The persistence of noise.</summary>
    [Parameter] public double RhoN { get; init; } = 0.65;

    /// <summary>The persistence of transitory technology.</summary>
    [Parameter] public double RhoT { get; init; } = 0.95;

    /// <summary>The persistence of productivity.</summary>
    [Parameter] public double RhoA { get; init; } = 0.822;

    /// <summary>Interest rate smoothing.</summary>
    [Parameter] public double RhoRn { get; init; } = 0.88;

    /// <summary>The policy rate's response to inflation.</summary>
    [Parameter] public double PhiPi { get; init; } = 1.48;

    /// <summary>The policy rate's response to the change in inflation.</summary>
    [Parameter] public double PhiDpi { get; init; } = 0.24;

    /// <summary>The policy rate's response to output.</summary>
    [Parameter] public double PhiY { get; init; } = 0.08;

    /// <summary>The policy rate's response to output growth.</summary>
    [Parameter] public double PhiDy { get; init; } = 0.24;

    /// <summary>The elasticity of utilisation to the rental rate.</summary>
    [Parameter] public double Omega { get; init; } = 3.23;

    /// <summary>The rental rate of capital in the steady state.</summary>
    [Parameter] public double RkSs { get; init; } = 0.0351;

    /// <summary>Consumption's share of output.</summary>
    [Parameter] public double CY { get; init; } = 0.65;

    /// <summary>The ratio of capital to output.</summary>
    [Parameter] public double KY { get; init; } = 6.8;

    /// <summary>Confidence.</summary>
    [Variable, Observable] Dated Confidence;

    /// <summary>Consumption, relative to permanent technology.</summary>
    [Variable, Observable] Dated C;

    /// <summary>Hours.</summary>
    [Variable] Dated L;

    /// <summary>Capital at the end of the period, relative to permanent technology.</summary>
    [Variable] Dated K;

    /// <summary>Output, relative to permanent technology.</summary>
    [Variable, Observable] Dated Y;

    /// <summary>The real wage, relative to permanent technology.</summary>
    [Variable] Dated W;

    /// <summary>The rental rate of capital.</summary>
    [Variable] Dated Rk;

    /// <summary>Inflation.</summary>
    [Variable] Dated Pi;

    /// <summary>Real marginal cost.</summary>
    [Variable] Dated Mc;

    /// <summary>The nominal interest rate.</summary>
    [Variable] Dated Rn;

    /// <summary>Permanent technology.</summary>
    [Variable] Dated Permanent;

    /// <summary>Transitory technology.</summary>
    [Variable] Dated Transitory;

    /// <summary>Noise, which moves confidence and not productivity.</summary>
    [Variable] Dated Noise;

    /// <summary>Productivity, which follows technology a period later.</summary>
    [Variable] Dated A;

    /// <summary>The innovation to permanent technology.</summary>
    [Shock(0.01)] Dated EPermanent;

    /// <summary>The innovation to transitory technology.</summary>
    [Shock(0.01)] Dated ETransitory;

    /// <summary>The innovation to noise.</summary>
    [Shock(0.01)] Dated ENoise;

    // The levels of the variables that are declared relative to permanent technology
    Dated Consumption => C + Permanent;
    Dated Output => Y + Permanent;
    Dated Capital => K + Permanent;
    Dated Wage => W + Permanent;

    double Kappa => (1 - Xi) * (1 - Beta * Xi) / Xi;

    [Equation] bool PermanentTechnology() => Permanent == Permanent[-1] + EPermanent;
    [Equation] bool TransitoryTechnology() => Transitory == RhoT * Transitory[-1] + ETransitory;
    [Equation] bool NoiseProcess() => Noise == RhoN * Noise[-1] + ENoise;
    [Equation] bool Productivity() => A == RhoA * A[-1] + Permanent[-1] + Transitory[-1];
    [Equation] bool Beliefs() => Confidence == Volition * (Permanent + Transitory + Noise);

    [Equation] bool PhillipsCurve() => (1 + Beta * Tau) * Pi == Kappa * Mc + Beta * Pi[+1] + Tau * Pi[-1];
    [Equation] bool LabourSupply() => Wage == SigmaL * L + SigmaC / (1 - H) * (Consumption - H * Consumption[-1]) - Confidence;
    [Equation] bool LabourDemand() => L == (1 + Omega) * Rk + Capital[-1] - Wage;

    [Equation]
    bool Euler() =>
        (1 + H) * Consumption == (1 - H) / SigmaC * (Confidence + Pi[+1] - Rn) + H * Consumption[-1] + Consumption[+1];

    [Equation]
    bool Policy() => Rn == RhoRn * Rn[-1]
        + (1 - RhoRn) * (PhiPi * Pi + PhiDpi * (Pi - Pi[-1]) + PhiY * Output + PhiDy * (Output - Output[-1]));

    [Equation] bool Production() => Output == A + Alpha * (Omega * Rk + Capital[-1]) + (1 - Alpha) * (Confidence + L);
    [Equation] bool MarginalCost() => Mc == Alpha * Rk + (1 - Alpha) * (Wage - Confidence) - A;
    [Equation] bool Accumulation() => Capital == (1 - Delta) * Capital[-1];
    [Equation] bool Resources() => Output == CY * Consumption + KY * RkSs * Omega * Rk;
}
