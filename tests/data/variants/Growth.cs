// The model of growth.mod, and derived classes for its variants.
using DsgeGen;
using static System.Math;

[DsgeModel]
[Correlation(nameof(E), nameof(U), 0.3), BetaPrior(0.1, 0.3, Lower = -1, Upper = 1)]
[Correlation(nameof(Y), nameof(S), -0.2), NormalPrior(0, 0.25)]
public partial class None
{
    [Parameter, NormalPrior(0.3, 0.05)] protected double Alpha = 0.33;
    [Parameter] protected double Beta = 0.99, Phi = 0.6;
    [Parameter] public virtual double Delta { get; } = 0.025;
    [Parameter, BetaPrior(0.7, 0.15)] public virtual double Rho { get; } = 0.9;

    [Variable(Guess = 28)] protected Dated K;
    [Variable(Guess = 1.8)] protected Dated C;
    [Variable] protected Dated Z, G;
    [Shock(0.01), InverseGammaPrior(0.01, 0.02)] protected virtual Dated E { get; }
    [Shock(0.03), InverseGammaPrior(0.03, 0.05)] protected Dated U;

    [Equation] bool Euler() => 1 / C == Beta / C[+1] * (Alpha * Exp(Z[+1]) * Pow(K, Alpha - 1) + 1 - Delta);
    [Equation] bool Capital() => K == Exp(Z) * Pow(K[-1], Alpha) - C - 0.5 * Exp(G) + (1 - Delta) * K[-1];
    [Equation] bool Technology() => Z == Rho * Z[-1] + E;
    [Equation] bool Spending() => G == Phi * G[-1] + U;

    [Observable(MeasurementError = 0.004)] protected double Y() => Z + Alpha * Log(K[-1]);
    [Observable(MeasurementError = 0.006), GammaPrior(0.005, 0.002)] protected virtual double S() => Log(C);
}

[DsgeModel, Fixed(nameof(Alpha))]
public partial class OneParameter : None
{
    public OneParameter() => Alpha = 0.331;
}

[DsgeModel]
public partial class Deviations : None
{
    [Shock(0.015), Fixed] protected override Dated E { get; }
    [Observable(MeasurementError = 0.008), Fixed] protected override double S() => Log(C);
}

[DsgeModel]
[Correlation(nameof(U), nameof(E), -0.4), Fixed]
[Correlation(nameof(Y), nameof(S), -0.2), Fixed]
public partial class Correlations : None;

[DsgeModel]
public partial class Priors : None
{
    [NormalPrior(0.8, 0.1)] public override double Rho { get; } = 0.9;
    [GammaPrior(0.03, 0.01)] public override double Delta { get; } = 0.025;
}
