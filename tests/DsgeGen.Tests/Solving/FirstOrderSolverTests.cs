using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Tests.Solving;

public class FirstOrderSolverTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void FindsThePlantedRuleInAnyUnits(bool onlyQz)
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var planted = new PlantedSystem(seed, size: 1 + seed % 15, decades: seed % 2 * 10);
            FirstOrderSolver solver = planted.Solver(onlyQz ? FirstOrderMethod.Qz : FirstOrderMethod.Automatic);

            Assert.Equal(ModelFailure.None, solver.Solve(planted.Values));
            Assert.InRange(planted.Error(solver), 0, 1e-10);
            Assert.Equal(0, solver.HandOvers);
        }
    }

    [Theory]
    [InlineData(0.5, 1 + 1e-3, ModelFailure.None)]
    [InlineData(0.5, 1 + 1.2e-6, ModelFailure.None)]
    [InlineData(0.5, 1 + 0.8e-6, ModelFailure.Indeterminate)]
    [InlineData(0.5, 1, ModelFailure.Indeterminate)]
    [InlineData(0.5, -0.9, ModelFailure.Indeterminate)]
    [InlineData(1, 2, ModelFailure.None)]
    [InlineData(-1, 2, ModelFailure.None)]
    [InlineData(1 + 0.8e-6, 2, ModelFailure.None)]
    [InlineData(1 + 1.2e-6, 2, ModelFailure.NoStableSolution)]
    [InlineData(1.5, 2, ModelFailure.NoStableSolution)]
    public void BothMethodsGiveThePlantedVerdictBesideTheUnitCircle(double backwardRoot, double forwardRoot, ModelFailure verdict)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var planted = new PlantedSystem(seed, size: 6, decades: 6, backwardRoot, forwardRoot);
            foreach (FirstOrderMethod method in Enum.GetValues<FirstOrderMethod>())
            {
                FirstOrderSolver solver = planted.Solver(method);
                Assert.Equal(verdict, solver.Solve(planted.Values));
                if (verdict == ModelFailure.None) Assert.InRange(planted.Error(solver), 0, 1e-9);
                else Assert.Equal(method == FirstOrderMethod.Automatic ? 1 : 0, solver.HandOvers);
            }
        }
    }

    [Fact]
    public void SolvesALargeSystemByQz()
    {
        var planted = new PlantedSystem(1, size: 150, decades: 3);
        FirstOrderSolver solver = planted.Solver(FirstOrderMethod.Qz);
        Assert.Equal(ModelFailure.None, solver.Solve(planted.Values));
        Assert.InRange(planted.Error(solver), 0, 1e-10);
    }

    [Fact]
    public void AllocatesNothingAndRemembersNothing()
    {
        PlantedSystem sound = new(3, size: 12, decades: 2, 0.5, 2), indeterminate = new(3, size: 12, decades: 2, 0.5, 0.9);
        FirstOrderSolver solver = sound.Solver(FirstOrderMethod.Automatic);
        solver.Solve(sound.Values);
        double[,] first = solver.Transition.ToArray();

        Assert.Equal(0, Allocations.After(() =>
        {
            solver.Method = 1 - solver.Method;
            Assert.True(solver.Solve(indeterminate.Values) == ModelFailure.Indeterminate);
            Assert.True(solver.Solve(sound.Values) == ModelFailure.None);
        }, warmUps: 2));
        Assert.Equal(first, solver.Transition.ToArray());
    }

    [Fact]
    public void NamesADerivativeThatIsNotFinite()
    {
        var solver = new FirstOrderSolver(1, 0, [0, 0], [0, 1]);
        Assert.Equal(ModelFailure.NotFinite, solver.Solve([double.NaN, 1]));
        Assert.Contains("'law' in 'x[-1]' is not finite", solver.Explain(new SystemNames(["x"], ["law"], [])).Message);
    }

    /// <summary>
    /// Equations M (I - F L⁻¹)(I - X L) x = M e', disguised by random units, whose stable solution is X by construction. The
    /// first variable has a lag and the root <c>backwardRoot</c> of its own, the last a lead and the root <c>forwardRoot</c>.
    /// </summary>
    private sealed class PlantedSystem
    {
        private const int Shocks = 2;

        private readonly Matrix transition, impact;
        private readonly double[] units;
        private readonly List<int> rows = [], columns = [];

        public PlantedSystem(int seed, int size, int decades, double? backwardRoot = null, double? forwardRoot = null)
        {
            var random = new RandomStream(seed);
            double Small() => (2 * random.NextUniform() - 1) * 0.45 / size;
            double Unit() => Math.Pow(10, decades * (2 * random.NextUniform() - 1));
            bool[] lagged = [.. Enumerable.Range(0, size).Select(_ => random.NextInt(2) == 0)];
            bool[] led = [.. Enumerable.Range(0, size).Select(_ => random.NextInt(2) == 0)];
            transition = Matrices.Build(size, size, (_, j) => lagged[j] ? Small() : 0);
            Matrix forward = Matrices.Build(size, size, (_, j) => led[j] ? Small() : 0);
            if (backwardRoot is { } backward) Isolate(transition, 0, backward);
            if (forwardRoot is { } root) Isolate(forward, size - 1, 1 / root);
            impact = Matrices.Build(size, Shocks, (_, _) => random.NextNormal());
            units = [.. Enumerable.Range(0, size).Select(_ => Unit())];

            Matrix identity = Matrix.Identity(size), mix = identity + Matrices.Build(size, size, (_, _) => Small());
            Matrix[] blocks =
            [
                -mix * transition, mix * (identity + forward * transition), -mix * forward, -mix * impact,
            ];
            List<double> values = [];
            for (int i = 0; i < size; i++)
            {
                double factor = Unit();
                for (int column = 0; column < 3 * size + Shocks; column++)
                {
                    int block = Math.Min(column / size, 3), j = column - block * size;
                    if (blocks[block][i, j] == 0) continue;
                    rows.Add(i);
                    columns.Add(column);
                    values.Add(factor * blocks[block][i, j] * (block < 3 ? units[j] : 1));
                }
            }
            Values = [.. values];
        }

        public double[] Values { get; }

        public FirstOrderSolver Solver(FirstOrderMethod method) =>
            new(units.Length, Shocks, [.. rows], [.. columns]) { Method = method };

        /// <summary>The largest error of a coefficient, in the undisguised units.</summary>
        public double Error(FirstOrderSolver solver)
        {
            int[] states = solver.Lagged;
            Matrix inTransition = Matrices.Build(units.Length, states.Length, (i, j) =>
                solver.Transition[i, j] * units[i] / units[states[j]] - transition[i, states[j]]);
            Matrix inImpact = Matrices.Build(units.Length, Shocks, (i, j) => solver.Impact[i, j] * units[i] - impact[i, j]);
            return Dense.MaxAbs(inTransition) + Dense.MaxAbs(inImpact);
        }

        private static void Isolate(Matrix matrix, int row, double root)
        {
            matrix.Row(row).Clear();
            matrix[row, row] = root;
        }
    }
}
