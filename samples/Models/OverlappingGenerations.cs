using DsgeGen;
using static System.Math;
using static DsgeGen.DsgeMath;

/// <summary>Sixty yearly cohorts of equal size, who work, save in capital and draw a pay-as-you-go pension.</summary>
[DsgeModel]
public partial class OverlappingGenerations
{
    // Age 0 is the first year of work. The oldest cohort leaves nothing behind.
    const int Ages = 60, Retirement = 45;

    /// <summary>Capital's share of output.</summary>
    [Parameter] public double Alpha = 0.36;
    /// <summary>The discount factor.</summary>
    [Parameter] public double Beta = 0.98;
    /// <summary>The rate of depreciation.</summary>
    [Parameter] public double Delta = 0.08;
    /// <summary>Relative risk aversion.</summary>
    [Parameter] public double Sigma = 2;
    /// <summary>The payroll tax that pays for pensions.</summary>
    [Parameter] public double Tau = 0.1;
    /// <summary>The persistence of technology.</summary>
    [Parameter] public double Rho = 0.8;

    /// <summary>Output per head.</summary>
    [Variable(Guess = 1.5)] Dated Y;
    /// <summary>Capital per head at the end of the year.</summary>
    [Variable(Guess = 4)] Dated K;
    /// <summary>The gross return on capital.</summary>
    [Variable(Guess = 1.05)] Dated R;
    /// <summary>The wage of a unit of skill.</summary>
    [Variable(Guess = 1)] Dated W;
    /// <summary>The log of technology.</summary>
    [Variable] Dated Z;
    /// <summary>Consumption.</summary>
    [Variable(Guess = 1)] Dated[] C = new Dated[Ages];
    /// <summary>Assets at the end of the year.</summary>
    [Variable(Guess = 4)] Dated[] A = new Dated[Ages - 1];
    /// <summary>The innovation to technology.</summary>
    [Shock(0.015)] Dated E;

    static double Skill(int age) => Exp(0.04 * age - 0.0007 * age * age);
    static double Labour => Sum(Retirement, Skill) / Ages;
    double Pension => Tau * W * Labour * Ages / (Ages - Retirement);
    double Income(int age) => age < Retirement ? (1 - Tau) * W * Skill(age) : Pension;
    Dated Assets(int age) => age < 0 || age == Ages - 1 ? 0 : A[age];

    [Equation] bool Budget([Over(Ages)] int age) => C[age] + Assets(age) == R * Assets(age - 1)[-1] + Income(age);
    [Equation] bool Euler([Over(Ages - 1)] int age) => Pow(C[age], -Sigma) == Beta * R[+1] * Pow(C[age + 1][+1], -Sigma);
    [Equation] bool Capital() => K == A.Sum() / Ages;
    [Equation] bool Production() => Y == Exp(Z) * Pow(K[-1], Alpha) * Pow(Labour, 1 - Alpha);
    [Equation] bool Return() => R == 1 + Alpha * Y / K[-1] - Delta;
    [Equation] bool Wage() => W == (1 - Alpha) * Y / Labour;
    [Equation] bool Technology() => Z == Rho * Z[-1] + E;
}
