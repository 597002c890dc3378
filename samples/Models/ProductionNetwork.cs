using DsgeGen;
using static System.Math;
using static DsgeGen.DsgeMath;

/// <summary>
/// Sectors that buy each other's goods, each with sticky prices of its own. For another sector, add a member to the enum, an
/// entry to each list, and a row and a column to the matrix. The numbers are illustrative.
/// </summary>
[DsgeModel]
public partial class ProductionNetwork
{
    public enum Sector { Energy, Materials, Goods, Services }

    /// <summary>The share of the column's good in the costs of the row's sector. Labour has the rest.</summary>
    [Parameter, Shape(typeof(Sector), typeof(Sector))]
    public double[,] Omega =
    {
        { 0.30, 0.10, 0.05, 0.15 },
        { 0.15, 0.25, 0.05, 0.15 },
        { 0.04, 0.25, 0.15, 0.16 },
        { 0.02, 0.03, 0.05, 0.25 },
    };

    /// <summary>The weight in consumption.</summary>
    [Parameter, Shape(typeof(Sector))] public double[] Weight = [0.05, 0.05, 0.25, 0.65];

    /// <summary>The share of prices that stay unchanged in a quarter.</summary>
    [Parameter, Shape(typeof(Sector))] public double[] Theta = [0.1, 0.45, 0.65, 0.8];

    /// <summary>The discount factor.</summary>
    [Parameter] public double Beta = 0.99;

    /// <summary>The elasticity of substitution within a sector.</summary>
    [Parameter] public double Epsilon = 8;

    /// <summary>The Frisch elasticity of hours.</summary>
    [Parameter] public double Frisch = 1;

    /// <summary>The persistence of technology.</summary>
    [Parameter] public double Rho = 0.9;

    /// <summary>The interest rule's response to inflation.</summary>
    [Parameter] public double PhiPi = 1.5;

    /// <summary>The interest rule's smoothing.</summary>
    [Parameter] public double RhoR = 0.7;

    /// <summary>Consumption, which is all of GDP.</summary>
    [Variable(Guess = 1)] Dated C;

    /// <summary>Hours.</summary>
    [Variable(Guess = 1)] Dated N;

    /// <summary>The real wage.</summary>
    [Variable(Guess = 1)] Dated W;

    /// <summary>The gross nominal interest rate.</summary>
    [Variable] Dated R;

    /// <summary>Gross inflation of consumer prices.</summary>
    [Variable] Dated Inflation;

    /// <summary>Gross output.</summary>
    [Variable(Guess = 0.5), Shape(typeof(Sector))] Dated[] Y;

    /// <summary>The price relative to consumer prices.</summary>
    [Variable(Guess = 1), Shape(typeof(Sector))] Dated[] P;

    /// <summary>Gross inflation.</summary>
    [Variable, Shape(typeof(Sector))] Dated[] Pi;

    /// <summary>The log of technology.</summary>
    [Variable, Shape(typeof(Sector))] Dated[] Z;

    /// <summary>The innovation to technology.</summary>
    [Shock(0.01), Shape(typeof(Sector))] Dated[] E;

    /// <summary>The monetary shock.</summary>
    [Shock(0.0025)] Dated Money;

    double LabourShare(int i) => 1 - Sum(P.Length, j => Omega[i, j]);

    // Real marginal cost under a Cobb-Douglas technology.
    double Cost(int i) => Exp(-Z[i]) * Pow(W, LabourShare(i)) * Product(P.Length, j => Pow(P[j], Omega[i, j]));

    // Rotemberg's cost of changing a price, set to give the slope of Calvo's Phillips curve.
    double Phi(int i) => (Epsilon - 1) * Theta[i] / ((1 - Theta[i]) * (1 - Beta * Theta[i]));

    Dated Adjustment(int i) => Phi(i) * (Pi[i] - 1) * Pi[i] * P[i] * Y[i] / C;

    [Equation]
    bool Pricing([Over(nameof(P))] int i) =>
        Adjustment(i) == (Epsilon * Cost(i) - (Epsilon - 1) * P[i]) * Y[i] / C + Beta * Adjustment(i)[+1];

    [Equation]
    bool Market([Over(nameof(P))] int i) => P[i] * Y[i] * (1 - Phi(i) / 2 * Pow(Pi[i] - 1, 2))
        == Weight[i] / Weight.Sum() * C + Sum(P.Length, buyer => Omega[buyer, i] * Cost(buyer) * Y[buyer]);

    [Equation] bool RelativePrice([Over(nameof(P))] int i) => P[i] == P[i][-1] * Pi[i] / Inflation;
    [Equation] bool Technology([Over(nameof(P))] int i) => Z[i] == Rho * Z[i][-1] + E[i];

    [Equation] bool PriceIndex() => Sum(P.Length, i => Weight[i] * Log(P[i])) == 0;
    [Equation] bool LabourDemand() => W * N == Sum(P.Length, i => LabourShare(i) * Cost(i) * Y[i]);
    [Equation] bool LabourSupply() => W == C * Pow(N, 1 / Frisch);
    [Equation] bool Euler() => 1 / C == Beta * R / (C[+1] * Inflation[+1]);
    [Equation] bool Policy() => Beta * R == Pow(Beta * R[-1], RhoR) * Pow(Inflation, (1 - RhoR) * PhiPi) * Exp(Money);

    // Prices and quantities are left to the solver.
    [SteadyState]
    void StablePrices()
    {
        (Inflation, R) = (1, 1 / Beta);
        for (int i = 0; i < P.Length; i++) (Pi[i], Z[i]) = (1, 0);
    }
}
