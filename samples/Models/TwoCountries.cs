using DsgeGen;
using static System.Math;

/// <summary>
/// Two real business cycle economies that trade one good and one bond, and learn from each other's technology. The economy is
/// written once, as the block <see cref="Economy"/>. The numbers are illustrative.
/// </summary>
[DsgeModel, Correlation("Home.E", "Foreign.E", 0.25)]
public partial class TwoCountries
{
    /// <summary>Home's share of the world's population.</summary>
    [Parameter] public double Size = 0.3;

    /// <summary>The discount factor, which both must share for a steady state without debt.</summary>
    [Parameter] public double Beta = 0.99;

    [Block] public Economy Home = new(), Foreign = new() { Alpha = 0.3, Phi = 8 };

    /// <summary>The gross world interest rate, from this period to the next.</summary>
    [Variable] Dated R;

    [Connect]
    void Links()
    {
        (Home.Beta, Home.Rate, Home.TechnologyAbroad) = (Beta, R, Foreign.Z);
        (Foreign.Beta, Foreign.Rate, Foreign.TechnologyAbroad) = (Beta, R, Home.Z);
    }

    // The market for goods then clears by Walras's law.
    [Equation] bool BondMarket() => Size * Home.B + (1 - Size) * Foreign.B == 0;

    [SteadyState] void Patience() => R = 1 / Beta;
}

/// <summary>An open economy, per head. A block: a plain class that a model may use any number of times.</summary>
public class Economy
{
    // What the model that uses this block gives it.
    [Input] public double Beta;
    [Input] public Dated Rate, TechnologyAbroad;

    /// <summary>Capital's share of output.</summary>
    [Parameter] public double Alpha = 0.36;

    /// <summary>The rate of depreciation.</summary>
    [Parameter] public double Delta = 0.025;

    /// <summary>The weight of leisure in utility.</summary>
    [Parameter] public double Psi = 1.75;

    /// <summary>The cost of changing the stock of capital.</summary>
    [Parameter] public double Phi = 4;

    /// <summary>The cost of holding bonds, which brings them back to zero.</summary>
    [Parameter] public double Chi = 0.001;

    /// <summary>The persistence of technology.</summary>
    [Parameter] public double Rho = 0.9;

    /// <summary>The share of technology abroad that arrives a period later.</summary>
    [Parameter] public double Spillover = 0.05;

    /// <summary>Output.</summary>
    [Variable] public Dated Y;

    /// <summary>Consumption.</summary>
    [Variable] public Dated C;

    /// <summary>Investment.</summary>
    [Variable] public Dated I;

    /// <summary>Hours, as a share of the time available.</summary>
    [Variable] public Dated N;

    /// <summary>Capital at the end of the period.</summary>
    [Variable] public Dated K;

    /// <summary>Net foreign assets at the end of the period.</summary>
    [Variable] public Dated B;

    /// <summary>The log of technology.</summary>
    [Variable] public Dated Z;

    /// <summary>The innovation to technology.</summary>
    [Shock(0.008)] public Dated E;

    Dated Growth => K / K[-1] - 1;
    Dated Q => 1 + Phi * Growth;
    Dated Payoff => Alpha * Y / K[-1] + 1 - Delta + Phi * Growth * (1 + Growth / 2);
    double Discount => Beta * C / C[+1];

    [Equation] bool Production() => Y == Exp(Z) * Pow(K[-1], Alpha) * Pow(N, 1 - Alpha);
    [Equation] bool Hours() => Psi * C / (1 - N) == (1 - Alpha) * Y / N;
    [Equation] bool Capital() => K == (1 - Delta) * K[-1] + I - Phi / 2 * Growth * Growth * K[-1];
    [Equation] bool Investment() => Q == Discount * Payoff[+1];
    [Equation] bool Bonds() => 1 + Chi * B == Discount * Rate;
    [Equation] bool Budget() => C + I + B + Chi / 2 * B * B == Y + Rate[-1] * B[-1];
    [Equation] bool Technology() => Z == Rho * Z[-1] + Spillover * TechnologyAbroad[-1] + E;

    [SteadyState]
    void ClosedForm()
    {
        double outputToCapital = (1 / Beta - 1 + Delta) / Alpha;
        (Z, B) = (0, 0);
        N = (1 - Alpha) / (1 - Alpha + Psi * (1 - Delta / outputToCapital));
        K = N * Pow(outputToCapital, 1 / (Alpha - 1));
        (Y, I) = (outputToCapital * K, Delta * K);
        C = Y - I;
    }
}
