namespace DsgeGen.Testing;

/// <summary>A nonlinear real business cycle model of any size: five aggregates, and five variables for each sector.</summary>
internal static class SectorModel
{
    public const string Name = "Sectors";

    public static string Source(int variables) => $$"""
        using System.Linq;
        using DsgeGen;
        using static System.Math;
        using static DsgeGen.DsgeMath;

        public class Autoregression
        {
            [Parameter, BetaPrior(0.8, 0.1)] public double Rho = 0.9;
            [Variable] public Dated X;
            [Shock(0.01)] public Dated E;

            [Equation] bool Law() => X == Rho * X[-1] + E;
            [SteadyState] void Steady() => X = 0;
        }

        [DsgeModel]
        public partial class {{Name}}
        {
            const int N = {{variables / 5 - 1}};

            [Parameter] double Beta = 0.99, Delta = 0.025, Psi = 1.8;
            [Parameter, GammaPrior(2, 0.5)] double Phi = 2;
            [Parameter, BetaPrior(0.8, 0.05)] double Theta = 0.8;
            [Parameter, Shape(N)] double[] Alpha = [.. Enumerable.Range(0, N).Select(i => 0.25 + 0.15 * i / N)];
            [Parameter, Shape(N)] double[] Weight = [.. Enumerable.Range(0, N).Select(i => Pow(N, -0.2))];

            [Block, Shape(N)] Autoregression[] Technology = [.. Enumerable.Range(0, N).Select(_ => new Autoregression())];
            [Variable] Dated[] Y = new Dated[N], K = new Dated[N], L = new Dated[N], P = new Dated[N];
            [Variable] Dated Output, C, Investment, Hours, W;

            double Growth(int i, int t) => K[i][t] / K[i][t - 1] - 1;
            double Spillover(int i) => Exp(Technology[i].X + 0.2 * Technology[(i + 1) % N].X[-1]);

            [Equation]
            bool Production([Over(N)] int i) => Y[i] == Spillover(i) * Pow(K[i][-1], Alpha[i]) * Pow(L[i], 1 - Alpha[i]);

            [Equation] bool Demand([Over(N)] int i) => P[i] == Weight[i] * Pow(Y[i] / Output, Theta - 1);
            [Equation] bool Hiring([Over(N)] int i) => W * L[i] == (1 - Alpha[i]) * P[i] * Y[i];

            [Equation]
            bool Euler([Over(N)] int i) => 1 + Phi * Growth(i, 0) == Beta * C / C[+1]
                * (Alpha[i] * P[i][+1] * Y[i][+1] / K[i] + 1 - Delta + Phi * Growth(i, 1) * (1 + Growth(i, 1) / 2));

            [Equation] bool Aggregate() => Pow(Output, Theta) == Sum(N, i => Weight[i] * Pow(Y[i], Theta));
            [Equation] bool Labour() => Hours == Sum(N, i => L[i]);
            [Equation] bool Supply() => W == Psi * C * Hours;
            [Equation] bool Resources() => Output == C + Investment;

            [Equation]
            bool Spending() =>
                Investment == Sum(N, i => K[i] - (1 - Delta) * K[i][-1] + Phi / 2 * Pow(Growth(i, 0), 2) * K[i][-1]);

            // The wage and output have no closed form, and are left to the solver.
            [SteadyState]
            void Steady()
            {
                double rental = 1 / Beta - 1 + Delta;
                for (int i = 0; i < N; i++)
                {
                    P[i] = Pow(rental / Alpha[i], Alpha[i]) * Pow(W / (1 - Alpha[i]), 1 - Alpha[i]);
                    Y[i] = Output * Pow(P[i] / Weight[i], 1 / (Theta - 1));
                    K[i] = Alpha[i] * P[i] * Y[i] / rental;
                    L[i] = (1 - Alpha[i]) * P[i] * Y[i] / W;
                }

                Hours = Sum(N, i => L[i]);
                Investment = Delta * Sum(N, i => K[i]);
                C = Output - Investment;
            }
        }
        """;
}
