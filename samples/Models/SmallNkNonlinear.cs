using DsgeGen;
using static System.Math;

/// <summary>
/// The nonlinear economy behind SmallNk (Schorfheide 2019), relative to technology, with government spending, price dispersion,
/// and prices indexed to a rate that need not be the target. Its steady state is left to the solver, from the guesses.
/// </summary>
[DsgeModel]
public partial class SmallNkNonlinear
{
    /// <summary>The discount factor.</summary>
    [Parameter] public double Beta { get; init; } = 1 / 1.01;

    /// <summary>The gross growth rate of technology.</summary>
    [Parameter] public double Gam { get; init; } = Exp(0.005);

    /// <summary>The net price mark-up.</summary>
    [Parameter] public double Markup { get; init; } = 0.15;

    /// <summary>The gross inflation target.</summary>
    [Parameter] public double PiStar { get; init; } = Exp(0.005);

    /// <summary>The gross rate by which a price that is not reset rises.</summary>
    [Parameter] public double PiIndex { get; init; } = 1;

    /// <summary>The probability that a price is not reset.</summary>
    [Parameter] public double Zeta { get; init; } = 0.65;

    /// <summary>The inverse of the elasticity of labour supply.</summary>
    [Parameter] public double Nu { get; init; } = 0.5;

    /// <summary>The policy rate's response to inflation.</summary>
    [Parameter] public double Psi1 { get; init; } = 1.5;

    /// <summary>The policy rate's response to output growth.</summary>
    [Parameter] public double Psi2 { get; init; } = 0.2;

    /// <summary>Interest rate smoothing.</summary>
    [Parameter] public double RhoR { get; init; } = 0.7;

    /// <summary>Output over consumption in the long run: the government buys the share 1 - 1 / GStar.</summary>
    [Parameter] public double GStar { get; init; } = 1.25;

    /// <summary>The persistence of the disutility of work.</summary>
    [Parameter] public double RhoPhi { get; init; } = 0.94;

    /// <summary>The persistence of the mark-up.</summary>
    [Parameter] public double RhoLambda { get; init; } = 0.88;

    /// <summary>The persistence of technology growth.</summary>
    [Parameter] public double RhoZ { get; init; } = 0.13;

    /// <summary>The persistence of government spending.</summary>
    [Parameter] public double RhoG { get; init; } = 0.9;

    /// <summary>Consumption.</summary>
    [Variable(Guess = 0.85)] Dated C;

    /// <summary>Output.</summary>
    [Variable(Guess = 1.05)] Dated Y;

    /// <summary>Hours.</summary>
    [Variable(Guess = 1.05)] Dated L;

    /// <summary>The real wage, which is real marginal cost.</summary>
    [Variable(Guess = 0.87)] Dated W;

    /// <summary>The gross nominal interest rate.</summary>
    [Variable(Guess = 1.02)] Dated R;

    /// <summary>Gross inflation.</summary>
    [Variable(Guess = 1.005)] Dated Pi;

    /// <summary>The reset price, relative to the price level.</summary>
    [Variable(Guess = 1)] Dated POpt;

    /// <summary>The present value of costs in the reset price.</summary>
    [Variable(Guess = 3.5)] Dated Num;

    /// <summary>The present value of sales in the reset price.</summary>
    [Variable(Guess = 3.5)] Dated Den;

    /// <summary>Price dispersion.</summary>
    [Variable(Guess = 1)] Dated D;

    /// <summary>The log of the disutility of work.</summary>
    [Variable] Dated Phi;

    /// <summary>The log of a disturbance to the mark-up.</summary>
    [Variable] Dated Lambda;

    /// <summary>The growth of technology, beyond its trend.</summary>
    [Variable] Dated Z;

    /// <summary>Output over consumption.</summary>
    [Variable(Guess = 1.25)] Dated G;

    /// <summary>The innovation to the disutility of work.</summary>
    [Shock(0.01)] Dated EPhi;

    /// <summary>The innovation to the mark-up.</summary>
    [Shock(0.01)] Dated ELambda;

    /// <summary>The innovation to technology growth.</summary>
    [Shock(0.01)] Dated EZ;

    /// <summary>The monetary policy shock.</summary>
    [Shock(0.0025)] Dated ER;

    /// <summary>The innovation to government spending.</summary>
    [Shock(0.01)] Dated EG;

    double Elasticity => (1 + Markup) / Markup;
    double TargetRate => Gam / Beta * PiStar * Pow(Pi / PiStar, Psi1) * Pow(Y / Y[-1] * Exp(Z), Psi2);

    [Equation] bool Euler() => 1 / C == Beta / C[+1] / (Gam * Exp(Z[+1])) * R / Pi[+1];
    [Equation] bool LabourSupply() => Exp(Phi) * Pow(L, Nu) == W / C;

    [Equation] bool ResetPrice() => POpt == Num / Den;

    [Equation]
    bool Costs() => Num == (1 + Markup) * Exp(Lambda) * W * Y / C + Zeta * Beta * Pow(Pi[+1] / PiIndex, Elasticity) * Num[+1];

    [Equation] bool Sales() => Den == Y / C + Zeta * Beta * Pow(Pi[+1] / PiIndex, Elasticity - 1) * Den[+1];
    [Equation] bool PriceLevel() => 1 == (1 - Zeta) * Pow(POpt, 1 - Elasticity) + Zeta * Pow(PiIndex / Pi, 1 - Elasticity);
    [Equation] bool Dispersion() => D == (1 - Zeta) * Pow(POpt, -Elasticity) + Zeta * Pow(Pi / PiIndex, Elasticity) * D[-1];

    [Equation] bool Production() => Y == L / D;
    [Equation] bool Resources() => Y == C * G;
    [Equation] bool Policy() => R == Pow(TargetRate, 1 - RhoR) * Pow(R[-1], RhoR) * Exp(ER);

    [Equation] bool Disutility() => Phi == RhoPhi * Phi[-1] + EPhi;
    [Equation] bool PriceMarkUp() => Lambda == RhoLambda * Lambda[-1] + ELambda;
    [Equation] bool Technology() => Z == RhoZ * Z[-1] + EZ;
    [Equation] bool Spending() => Log(G) == (1 - RhoG) * Log(GStar) + RhoG * Log(G[-1]) + EG;
}
