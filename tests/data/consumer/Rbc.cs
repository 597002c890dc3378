using DsgeGen;
using static System.Math;

[DsgeModel]
public partial class Rbc
{
    [Parameter] public double Alpha { get; init; } = 0.33;
    [Parameter, BetaPrior(0.9, 0.05)] public double Rho { get; init; } = 0.95;
    [Parameter] double Beta = 0.99, Delta = 0.025, Psi = 1.75;

    /// <summary>Capital at the end of the period.</summary>
    [Variable] Dated K;
    [Variable] Dated C, N, Y, Z;
    [Shock(0.01), InverseGammaPrior(0.01, 0.02)] Dated E;

    double GrossReturn => Alpha * Y[+1] / K + 1 - Delta;

    [Equation] bool Euler() => 1 / C == Beta / C[+1] * GrossReturn;
    [Equation] bool Hours() => Psi * C / (1 - N) == (1 - Alpha) * Y / N;
    [Equation] bool Production() => Y == Exp(Z) * Pow(K[-1], Alpha) * Pow(N, 1 - Alpha);
    [Equation] bool Capital() => K == Y - C + (1 - Delta) * K[-1];
    [Equation] bool Technology() => Z == Rho * Z[-1] + E;

    [Observable("dy")] double OutputGrowth() => 100 * Log(Y / Y[-1]);
}
