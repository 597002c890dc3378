using DsgeGen;
using static System.Math;

/// <summary>
/// The small New Keynesian model of Schorfheide's lectures (2019), log-linearised. With Psi2 = RhoR = 0 it has a closed-form
/// solution. The bounds are those of maximum likelihood on samples/data/us_small.csv.
/// </summary>
[DsgeModel]
public partial class SmallNk
{
    /// <summary>The discount factor.</summary>
    [Parameter] public double Beta { get; init; } = 1 / 1.01;

    /// <summary>The gross growth rate of technology.</summary>
    [Parameter] public double Gam { get; init; } = Exp(0.005);

    /// <summary>The net price mark-up, which sets the labour share.</summary>
    [Parameter, Bounds(0.1, 1.5, Start = 0.75)] public double Markup { get; init; } = 0.15;

    /// <summary>The gross inflation target.</summary>
    [Parameter] public double PiStar { get; init; } = Exp(0.005);

    /// <summary>The probability that a price is not reset.</summary>
    [Parameter, Bounds(0.01, 0.99)] public double Zeta { get; init; } = 0.65;

    /// <summary>The inverse of the elasticity of labour supply.</summary>
    [Parameter] public double Nu { get; init; } = 0;

    /// <summary>The policy rate's response to output growth.</summary>
    [Parameter] public double Psi2 { get; init; } = 0;

    /// <summary>Interest rate smoothing.</summary>
    [Parameter] public double RhoR { get; init; } = 0;

    /// <summary>The persistence of the disutility of work.</summary>
    [Parameter, Bounds(0, 0.999)] public double RhoPhi { get; init; } = 0.94;

    /// <summary>The persistence of the mark-up.</summary>
    [Parameter, Bounds(0, 0.999)] public double RhoLambda { get; init; } = 0.88;

    /// <summary>The persistence of technology growth.</summary>
    [Parameter, Bounds(0, 0.999)] public double RhoZ { get; init; } = 0.13;

    /// <summary>Output, relative to technology.</summary>
    [Variable] Dated X;

    /// <summary>The labour share, which is real marginal cost.</summary>
    [Variable] Dated Lsh;

    /// <summary>Inflation.</summary>
    [Variable] Dated Pi;

    /// <summary>The nominal interest rate.</summary>
    [Variable] Dated R;

    /// <summary>The disutility of work.</summary>
    [Variable] Dated Phi;

    /// <summary>The price mark-up.</summary>
    [Variable] Dated Lambda;

    /// <summary>The growth of technology.</summary>
    [Variable] Dated Z;

    /// <summary>The growth of output, with its trend.</summary>
    [Variable, Observable] Dated Dy;

    /// <summary>The log of the labour share.</summary>
    [Variable, Observable] Dated Share;

    /// <summary>The log of gross inflation.</summary>
    [Variable, Observable] Dated Inflation;

    /// <summary>The log of the gross nominal rate.</summary>
    [Variable, Observable] Dated Rate;

    /// <summary>The innovation to the disutility of work.</summary>
    [Shock(0.01), Bounds(0.0001, 0.5)] Dated EPhi;

    /// <summary>The innovation to the mark-up.</summary>
    [Shock(0.01), Bounds(0.0001, 0.5)] Dated ELambda;

    /// <summary>The innovation to technology growth.</summary>
    [Shock(0.01), Bounds(0.0001, 0.5)] Dated EZ;

    /// <summary>The monetary policy shock.</summary>
    [Shock(0.01), Bounds(0.0001, 0.5)] Dated ER;

    double Kappa => (1 - Zeta * Beta) * (1 - Zeta) / Zeta;

    // This response to inflation makes expected inflation drop out, which gives the closed form.
    double Psi1 => 1 / Beta;

    [Equation] bool Euler() => X == X[+1] - (R - Pi[+1]) + Z[+1];
    [Equation] bool PhillipsCurve() => Pi == Beta * Pi[+1] + Kappa * (Lsh + Lambda);
    [Equation] bool Policy() => R == RhoR * R[-1] + (1 - RhoR) * (Psi1 * Pi + Psi2 * (X - X[-1] + Z)) + ER;
    [Equation] bool LabourSupply() => Lsh == (1 + Nu) * X + Phi;

    [Equation] bool Disutility() => Phi == RhoPhi * Phi[-1] + EPhi;
    [Equation] bool PriceMarkUp() => Lambda == RhoLambda * Lambda[-1] + ELambda;
    [Equation] bool Technology() => Z == RhoZ * Z[-1] + EZ;

    [Equation] bool OutputGrowth() => Dy == X - X[-1] + Z + Log(Gam);
    [Equation] bool ObservedShare() => Share == Lsh - Log(1 + Markup);
    [Equation] bool ObservedInflation() => Inflation == Pi + Log(PiStar);
    [Equation] bool ObservedRate() => Rate == R + Log(PiStar * Gam / Beta);
}
