using DsgeGen;
using static System.Math;

/// <summary>A real business cycle model with elastic hours: the smallest nonlinear example.</summary>
[DsgeModel]
public partial class Rbc
{
    /// <summary>Capital's share of output.</summary>
    [Parameter] public double Alpha { get; init; } = 0.33;

    /// <summary>The discount factor.</summary>
    [Parameter] public double Beta { get; init; } = 0.99;

    /// <summary>The rate of depreciation.</summary>
    [Parameter] public double Delta { get; init; } = 0.025;

    /// <summary>The weight of leisure in utility.</summary>
    [Parameter] public double Psi { get; init; } = 1.75;

    /// <summary>The persistence of technology.</summary>
    [Parameter, BetaPrior(0.9, 0.05)] public double Rho { get; init; } = 0.95;

    /// <summary>Consumption.</summary>
    [Variable] Dated C;

    /// <summary>Capital at the end of the period.</summary>
    [Variable] Dated K;

    /// <summary>Hours, as a share of the time available.</summary>
    [Variable] Dated N;

    /// <summary>Output.</summary>
    [Variable] Dated Y;

    /// <summary>The log of technology.</summary>
    [Variable] Dated Z;

    /// <summary>The innovation to technology.</summary>
    [Shock(0.01), InverseGammaPrior(0.01, 0.02)] Dated E;

    double GrossReturn => Alpha * Y[+1] / K + 1 - Delta;

    [Equation] bool Euler() => 1 / C == Beta / C[+1] * GrossReturn;
    [Equation] bool Hours() => Psi * C / (1 - N) == (1 - Alpha) * Y / N;
    [Equation] bool Production() => Y == Exp(Z) * Pow(K[-1], Alpha) * Pow(N, 1 - Alpha);
    [Equation] bool Capital() => K == Y - C + (1 - Delta) * K[-1];
    [Equation] bool Technology() => Z == Rho * Z[-1] + E;

    [Observable("dy")] double OutputGrowth() => 100 * Log(Y / Y[-1]);

    // Optional: without this method the steady state is found numerically.
    [SteadyState]
    void ClosedForm()
    {
        double outputToCapital = (1 / Beta - 1 + Delta) / Alpha;
        Z = 0;
        N = (1 - Alpha) / (1 - Alpha + Psi * (1 - Delta / outputToCapital));
        K = N * Pow(outputToCapital, 1 / (Alpha - 1));
        Y = outputToCapital * K;
        C = Y - Delta * K;
    }
}
