namespace DsgeGen.Generator.Tests;

public class GeneratedGradientTests
{
    [Fact]
    public void AClassWithTargetsAssignmentsAndABranchHasTheGradientOfFiniteDifferences()
    {
        IModel model = UserProject.OfMembers("""
            [Parameter, BetaPrior(0.3, 0.05)] double Alpha = 0.33;
            [Parameter, BetaPrior(0.8, 0.1)] double Rho = 0.9;
            [Parameter, Bounds(0, 1)] double Delta = 0.05, Hours = 0.3, Level = 0.1;
            [Parameter] double Beta = 0.98, Psi = 1.75;
            [Variable] Dated K, C, N, Y, Z;
            [Shock(0.02), InverseGammaPrior(0.01, 0.02)] Dated E;

            double Wear => K[-1] > 0 ? Delta * Pow(K[-1] / K.Steady, Alpha) : Sqrt(-Delta * K[-1]);

            [Equation] bool Euler() => 1 / C == Beta / C[+1] * (Alpha * Y[+1] / K + 1 - Delta);
            [Equation] bool Labour() => Psi * C / (1 - N) == (1 - Alpha) * Y / N;
            [Equation] bool Production() => Y == Exp(Z) * Pow(K[-1], Alpha) * Pow(N, 1 - Alpha);
            [Equation] bool Capital() => K == Y - C + (1 - Wear) * K[-1];
            [Equation] bool Technology() => Z == (1 - Rho) * Level + Rho * Z[-1] + E;
            [SteadyState] void Given() => Z = Level;
            [Target(nameof(Psi))] bool Work() => N.Steady == Hours;

            [Observable("dy")] double Growth() => Log(Y / Y[-1]);
            [Observable("c", MeasurementError = 0.05), Bounds(0, 1)] double Consumption() => C;
            """).Model();
        double[] growth = [0.01, -0.02, double.NaN, 0.03, 0, 0.01], consumption = [0.6, 0.58, 0.63, 0.65, double.NaN, 0.61];
        GradientCheck.AssertExact(model, DataSet.FromColumns(("dy", growth), ("c", consumption)), new() { Presample = 1 });
    }
}
