using DsgeGen.Kernels;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Tests.Kernels;
using static DsgeGen.Tests.Kernels.TestMatrices;

namespace DsgeGen.Tests.Solving;

/// <summary>Models are built backwards from a planted solution and planted roots, so the right answer is known exactly.</summary>
public class CyclicReductionTests
{
    private readonly Random random = new(3);

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(3, 0, 2)]
    [InlineData(3, 2, 0)]
    [InlineData(2, 0, 0)]
    [InlineData(9, 5, 7)]
    [InlineData(40, 20, 12)]
    [InlineData(90, 6, 4)]
    public void FindsThePlantedSolutionWithoutAllocating(int size, int lagged, int led)
    {
        var model = Plant(size, lagged, led, 0.98, 0.97);
        for (int pass = 0; pass < 2; pass++, model.Solver.PlanFor(model.Jacobian))
        {
            Assert.True(model.Answers());
            AssertClose(model.PlantedTransition, model.Transition, 1e-10);
            AssertClose(model.PlantedImpact, model.Impact, 1e-10);
            Assert.Equal(0, Allocations.After(() => model.Answers()));
        }
        Assert.Equal(0, model.Solver.Unplanned);
    }

    [Fact]
    public void APlanMadeForOtherValuesChangesNoSolution()
    {
        HashSet<bool> planSuited = [];
        for (int trial = 0; trial < 100; trial++)
        {
            LinearModel model = Plant(6, 3, 2, 0.9, 0.9), other = Plant(6, 3, 2, 0.9, 0.9);
            model.Solver.PlanFor(
                [.. other.Jacobian.Select(value => value * Math.Pow(10, trial / 10 * (random.NextDouble() - 0.5)))]);
            Assert.True(model.Answers());
            AssertClose(model.PlantedTransition, model.Transition, 1e-10);
            AssertClose(model.PlantedImpact, model.Impact, 1e-10);
            if (model.Solver.Plan is not null) planSuited.Add(model.Solver.Unplanned == 0);
        }
        Assert.Equal([false, true], planSuited.Order());
    }

    [Fact]
    public void LeadsOrLagsThatShareAnEquationCountAsOneTerm()
    {
        // Variable 0 is in every equation, and the last equation has three more.
        SparseEntry[] entries =
            [new(0, 0, 0), new(1, 0, 1), new(2, 0, 2), new(3, 0, 3), new(3, 1, 4), new(3, 2, 5), new(3, 3, 6)];
        var form = new LowRankForm(4, [.. entries], one: 7);
        Matrix values = Matrix.From(new double[,] { { 2, 3, 4, 5, 6, 7, 8, 1 } });
        Matrix left = new(4, 2), right = new(2, 4), whole = new(4, 4);
        Assert.Equal(2, form.Rank);
        Sparse.Expand(form.Left, values, left);
        Sparse.Expand(form.Right, values, right);
        Sparse.Expand(new SparseRows(4, entries), values, whole);
        AssertClose(whole, left.Times(right), 0);
    }

    [Theory]
    [InlineData(1.0, 0.99, true)]
    [InlineData(-1.0, 0.99, true)]
    [InlineData(0.9, 0.99999, true)]
    [InlineData(1.0000011, 0.9, false)]
    [InlineData(1.05, 0.5, false)]
    [InlineData(0.9, 1.0, false)]
    [InlineData(0.9, 0.9999991, false)]
    [InlineData(0.5, -1.05, false)]
    [InlineData(1.0, 1.0, false)]
    public void AnswersOnlyWhereBlanchardAndKahnAllow(double largestRoot, double largestDualRoot, bool determinate)
    {
        for (int trial = 0; trial < 10; trial++) Assert.Equal(determinate, Plant(8, 4, 3, largestRoot, largestDualRoot).Solve());
    }

    [Fact]
    public void SolvesAModelWithAnEquationInLeadsAlone()
    {
        // k = 0.5 k(-1) + c + e and 0 = r(+1) with r = k(-1): so k = 0.
        var model = new LinearModel(
            Matrix.From(new[,] { { -0.5 }, { 0 }, { -1 } }),
            Matrix.From(new double[,] { { 1, -1, 0 }, { 0, 0, 0 }, { 0, 0, 1 } }),
            Matrix.From(new double[,] { { 0 }, { 1 }, { 0 } }),
            Matrix.From(new double[,] { { -1 }, { 0 }, { 0 } }));
        Assert.True(model.Solve());
        AssertClose(Matrix.From(new[,] { { 0 }, { -0.5 }, { 1 } }), model.Transition, 1e-14);
    }

    [Fact]
    public void HandsOverARedundantEquationAndARankFailureHoweverTheyAreDisguised()
    {
        for (int trial = 0; trial < 200; trial++)
        {
            var sound = Plant(5, 2, 2, 0.9, 0.9);
            Assert.False(sound.Mixed(random.Uniform(5, 4).Times(random.Uniform(4, 5))).Solve());

            // k = a k(-1) explodes and y = b y(+1) is indeterminate: the count of roots is right, their place is not.
            double a = 1.1 + random.NextDouble(), b = 1.1 + random.NextDouble();
            var rankFailure = new LinearModel(
                Matrix.From(new[,] { { -a }, { trial % 2 } }),
                Matrix.Identity(2),
                Matrix.From(new[,] { { 0 }, { -b } }),
                Matrix.Identity(2));
            Assert.False(rankFailure.Mixed(random.Uniform(2, 2)).Solve());
        }
    }

    /// <summary>A₊ = -M S, A₀ = M - A₊ X, A₋ = -M X, B = -M Y, with triangular blocks in X and S that show their roots.</summary>
    private LinearModel Plant(int size, int lagged, int led, double largestRoot, double largestDualRoot)
    {
        double Entry(int i, int j, int count, double largest) =>
            i < 0 || i >= count || i > j ? 0.6 * random.NextDouble() - 0.3 : i < j ? 0 : j == 0 ? largest : 0.8 * j / count;
        Matrix x = Build(size, lagged, (i, j) => Entry(i, j, lagged, largestRoot));
        Matrix s = Build(size, led, (i, j) => Entry(i - (size - led), j, led, largestDualRoot));
        Matrix y = random.Uniform(size, 2), feedback = s.Times(x.RowRange(size - led, led));
        Matrix current = Build(size, size, (i, j) => (i == j ? -1 : 0) - (j < lagged ? feedback[i, j] : 0));
        var model = new LinearModel(x, current, s, y).Mixed(random.Uniform(size, size).Plus(Matrix.Identity(size), 2));
        return model with { PlantedTransition = x, PlantedImpact = y };
    }

    /// <summary>The first variables have lags and the last have leads.</summary>
    private sealed record LinearModel(Matrix Lag, Matrix Current, Matrix Lead, Matrix Shock)
    {
        private readonly SparseEntry[] entries =
        [
            .. Places(Lag, 0), .. Places(Current, Lag.Rows),
            .. Places(Lead, 3 * Lag.Rows - Lead.Columns), .. Places(Shock, 3 * Lag.Rows),
        ];

        public FirstOrderSolver Solver => field ??= new(
            Lag.Rows, Shock.Columns, [.. entries.Select(entry => entry.Row)], [.. entries.Select(entry => entry.Column)]);

        public double[] Jacobian { get; } =
            [.. new[] { Lag, Current, Lead, Shock }.SelectMany(block => block.ToArray().Cast<double>())];

        public Matrix Transition => Solver.Transition;

        public Matrix Impact => Solver.Impact;

        public Matrix PlantedTransition { get; init; }

        public Matrix PlantedImpact { get; init; }

        public LinearModel Mixed(Matrix m) => new(m.Times(Lag), m.Times(Current), m.Times(Lead), m.Times(Shock));

        /// <summary>Whether cyclic reduction answers. A plan must not change that.</summary>
        public bool Solve()
        {
            bool answered = Answers();
            Solver.PlanFor(Jacobian);
            Assert.Equal(answered, Answers());
            Solver.Plan = null;
            return answered;
        }

        public bool Answers() =>
            Solver.HandOvers is var before && Solver.Solve(Jacobian) == ModelFailure.None && Solver.HandOvers == before;

        private static IEnumerable<SparseEntry> Places(Matrix block, int first) => Enumerable
            .Range(0, block.Rows * block.Columns).Select(k => new SparseEntry(k / block.Columns, first + k % block.Columns, 0));
    }
}
