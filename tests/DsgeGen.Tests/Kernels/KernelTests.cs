using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using static DsgeGen.Tests.Kernels.TestMatrices;

namespace DsgeGen.Tests.Kernels;

/// <summary>Every kernel at every width against textbook loops, on views whose surroundings are NaN and must stay so.</summary>
public class KernelTests
{
    private readonly Random random = new(1);
    private LaneSet live = LaneSet.All;

    public static TheoryData<int> Widths => [1, 2, 4, 8];

    [Theory, MemberData(nameof(Widths))]
    public void ProductsEqualTheTripleLoopAtEveryTail(int width)
    {
        var kernels = KernelSet.OfWidth(width);
        int[] depths = [0, 1, 5, 97, 2, 193, 12];
        for (int columns = 0; columns <= 50; columns++)
        {
            for (int rows = columns % 2; rows <= 9; rows += 2)
            {
                int depth = depths[random.Next(depths.Length)];
                Matrix a = random.Uniform(rows, depth), b = random.Uniform(depth, columns), c = random.Uniform(rows, columns);
                bool add = random.Next(2) == 0;
                Matrix expected = (add ? c : new Matrix(rows, columns)).Plus(a.Times(b), -0.5);
                Check(expected, c, x => kernels.Multiply(View(a), false, View(b), x, -0.5, add));
                Check(expected, c, x => kernels.Multiply(View(a.Transposed()), true, View(b), x, -0.5, add));
                Check(expected, c, x => kernels.MultiplyABt(View(a), View(b.Transposed()), x, -0.5, add));
            }
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void EntrywiseKernelsEqualPlainLoops(int width)
    {
        var kernels = KernelSet.OfWidth(width);
        for (int columns = 0; columns <= 33; columns++)
        {
            Matrix a = random.Uniform(3, columns), b = random.Uniform(3, columns), zero = new(3, columns);
            Check(b.Plus(a, 3), b, x => kernels.AddTo(View(a), x, 3));
            Check(zero.Plus(a, 3), b, x => kernels.Scale(View(a), 3, x));
            Check(zero, b, x => kernels.Clear(x));
            Check(Build(3, columns, (i, j) => a[i == 1 ? 0 : 2, j]), b, x => kernels.GatherRows(View(a), [2, 0, 2], x));
            Matrix factors = random.Uniform(1, columns), scaled = Build(3, columns, (i, j) => a[i, j] * (i + 2) * factors[0, j]);
            Check(scaled, b, x => kernels.ScaleBothSides(View(a), [2, 3, 4], factors, x));
            Check(zero.Plus(b, 3), b, x => kernels.ScaleLanes(x, 3));
            Check(a, b, x => Dense.Transpose(View(a.Transposed()), x));
            Check(a.Transposed(), b.Transposed(), x => Dense.Transpose(View(a), x));
            Assert.Equal(a.ToArray().Cast<double>().Select(Math.Abs).DefaultIfEmpty().Max(), kernels.MaxAbs(View(a))[0]);
            Close.To(a.ToArray().Cast<double>().Sum(entry => entry * entry), kernels.SumOfSquares(View(a))[0], 1e-14);
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void SparseProductsEqualDenseOnes(int width)
    {
        var kernels = KernelSet.OfWidth(width);
        for (int columns = 0; columns <= 42; columns++)
        {
            Matrix values = random.Uniform(1, 20), b = random.Uniform(5, columns), c = random.Uniform(4, columns);
            var pattern = new SparseRows(
                4, Enumerable.Range(0, 20).Where(_ => random.Next(3) == 0).Select(k => new SparseEntry(k % 4, k / 4, k)));
            Matrix dense = Build(4, 5, (i, j) => pattern.Terms.Any(term => term.Slot == 4 * j + i) ? values[0, 4 * j + i] : 0);
            Check(dense, new Matrix(4, 5), x => kernels.Scatter(pattern, values, x, 1));
            Check(dense.Times(b), c, x => kernels.CombineRows(pattern, values, View(b), x, add: false));
            Check(c.Plus(dense.Times(b)), c, x => kernels.CombineRows(pattern, values, View(b), x, add: true));
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void MaxAbsSeesNaNAndInfinityAnywhere(int width)
    {
        for (int place = 0; place < 2 * 19; place++)
        {
            Matrix a = random.Uniform(2, 19);
            a[place / 19, place % 19] = place % 3 == 0 ? double.NegativeInfinity : double.NaN;
            Assert.True(double.IsNaN(KernelSet.OfWidth(width).MaxAbs(a)[0]));
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void SpanKernelsEqualPlainLoops(int width)
    {
        var kernels = KernelSet.OfWidth(width);
        for (int length = 0; length <= 40; length++)
        {
            Matrix pair = random.Uniform(2, length);
            Close.To(pair.Times(pair.Transposed())[0, 1], kernels.Dot(pair.Row(0), pair.Row(1)), 1e-14);
            Check(Matrix.From(new double[,] { { 1, 0 }, { 3, 1 } }).Times(pair), pair, x => kernels.Axpy(3, x.Row(0), x.Row(1)));
            Matrix rotation = Matrix.From(new[,] { { 0.6, 0.8 }, { -0.8, 0.6 } });
            Check(rotation.Times(pair), pair, x => kernels.Rotate(x.Row(0), x.Row(1), 0.6, 0.8));
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void SubstitutionRecoversAKnownSolution(int width)
    {
        for (int columns = 0; columns <= 43; columns++)
        {
            int size = columns % 11;
            bool forward = columns % 2 == 0, transposed = columns % 4 < 2;
            Matrix full = random.Uniform(size, size).Plus(Matrix.Identity(size), 4), solution = random.Uniform(size, columns);
            Matrix triangle = Build(size, size, (i, j) => i == j || i > j == forward ? full[i, j] : 0);
            Matrix stored = View(transposed ? full.Transposed() : full);
            Check(solution, triangle.Times(solution), x => KernelSet.OfWidth(width).Substitute(stored, transposed, forward, x));
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void EliminationRecoversAKnownSolution(int width)
    {
        foreach (int size in new[] { 0, 1, 2, 3, 7, 8, 9, 17, 31, 32, 33, 70 })
        {
            Matrix a = random.Uniform(size, size), solution = random.Uniform(size, 5), b = a.Times(solution);
            var lu = new Lu(size);
            Assert.True(lu.Factor(random.Uniform(size, size), KernelSet.OfWidth(width)));
            Assert.True(lu.Factor(a, KernelSet.OfWidth(width)));
            Matrix both = Build(size, size + 5, (i, j) => j < size ? a[i, j] : b[i, j - size]);
            lu.Solve(b);
            AssertClose(solution, b, 1e-10);

            Assert.True(KernelSet.OfWidth(width).Triangularize(both, ref live));
            Triangular.SolveUpper(both.ColumnRange(0, size), both.ColumnRange(size, 5));
            AssertClose(solution, both.ColumnRange(size, 5), 1e-10);
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void WhiteningAbsorbingAndDowndatingAgreeWithCholeskyFactors(int width)
    {
        var kernels = KernelSet.OfWidth(width);
        for (int size = 1; size <= 42; size++)
        {
            int count = 1 + size % 9 % size, first = size - count;
            Matrix root = random.Uniform(size, 2 * size + 5), change = random.Uniform(count, size, 0.1);
            Matrix data = random.Uniform(1, count);
            Matrix joint = root.Times(root.Transposed()), lowered = joint.Plus(change.Transposed().Times(change), -1);
            Matrix rows = joint.RowRange(first, count).Clone(), mean = new(1, size), errors = new(1, count);
            Assert.Equal(-1, kernels.Whiten(rows, data.Row(0), new double[count], ref live));
            AssertClose(Whitened(joint, count), rows, 1e-12);
            kernels.Absorb(rows, data.Row(0), mean, errors.Row(0));
            AssertClose(errors.Times(rows), mean, 1e-12);
            AssertClose(data, mean.ColumnRange(first, count), 1e-12);
            Assert.True(kernels.Downdate(rows, change, new double[count], ref live));
            AssertClose(Whitened(lowered, count), rows, 1e-12);
        }

        static Matrix Whitened(Matrix joint, int count)
        {
            Matrix rows = joint.RowRange(joint.Rows - count, count).Clone(), lower = new(count, count);
            Assert.True(Cholesky.Factor(rows.ColumnRange(joint.Rows - count, count), lower));
            Triangular.SolveLower(lower, rows);
            return rows;
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void PropagationEqualsStepByStepProducts(int width)
    {
        for (int size = 0; size <= 42; size++)
        {
            Matrix step = random.Uniform(size, size, 0.2);
            Matrix path = random.Uniform(5, size), expected = path.Clone();
            for (int t = 1; t < 5; t++) Dense.AddTo(expected.RowRange(t - 1, 1).Times(step), expected.RowRange(t, 1));
            KernelSet.OfWidth(width).Propagate(path, step);
            AssertClose(expected, path, 1e-14);
        }
    }

    [Fact]
    public void WrongShapesAndPlacesAreRefused()
    {
        Matrix a = new(2, 3);
        Assert.Throws<ArgumentException>(() => Dense.Multiply(a, a, new Matrix(2, 3)));
        Assert.Throws<ArgumentException>(() => a.CopyTo(new Matrix(3, 2)));
        Assert.Throws<ArgumentOutOfRangeException>(() => a[0, 3]);
        Assert.Throws<ArgumentOutOfRangeException>(() => Sparse.Expand(new(2, [new SparseEntry(0, 3, 0)]), new Matrix(1, 1), a));
        Assert.Throws<ArgumentOutOfRangeException>(() => a.Block(1, 1, 2, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Dense.Dot(new double[2], new double[3]));
    }

    private static Matrix Framed(Matrix a) => Build(a.Rows + 2, a.Columns + 5, (i, j) =>
        i >= 1 && i <= a.Rows && j >= 3 && j < a.Columns + 3 ? a[i - 1, j - 3] : double.NaN);

    private static Matrix View(Matrix a) => Framed(a).Block(1, 3, a.Rows, a.Columns);

    private static void Check(Matrix expected, Matrix start, Action<Matrix> kernel)
    {
        Matrix frame = Framed(start), view = frame.Block(1, 3, start.Rows, start.Columns);
        kernel(view);
        AssertClose(expected, view, 1e-13);
        int untouched = frame.ToArray().Cast<double>().Count(double.IsNaN);
        Assert.Equal(frame.Rows * frame.Columns - view.Rows * view.Columns, untouched);
    }
}
