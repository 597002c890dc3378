using System.Numerics;
using DsgeGen.LinearAlgebra.Qz;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Tests.LinearAlgebra;

public class GeneralizedSchurTests
{
    private const double Epsilon = 2.220446049250313e-16, Radius = 1 + 1e-6;

    public static TheoryData<PencilKind> Kinds => [.. Enum.GetValues<PencilKind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void IsBackwardStableAndOrthogonalBeforeAndAfterReordering(PencilKind kind)
    {
        for (int seed = 0; seed < 60; seed++) CheckBeforeAndAfterReordering(kind, seed, 1 + seed % 12);
        CheckBeforeAndAfterReordering(kind, 0, 33);
    }

    [Fact]
    public void IsBackwardStableOnALargePencil() => CheckBeforeAndAfterReordering(PencilKind.SingularB, 1, 120);

    [Fact]
    public void FindsPlantedZeroRealComplexAndInfiniteRoots()
    {
        var a = Matrix<double>.Build.DenseOfArray(new[,]
        {
            { 1, 2, 0, 1, 3 }, { 0, 3, 1, 0, 1 }, { 0, 0, 0.6, 0.3, 1 }, { 0, 0, -0.3, 0.6, 2 }, { 0, 0, 0, 0, 0 },
        });
        var (left, right) = new TestPencils(1, 5).Disguise(a, Matrix<double>.Build.DenseOfDiagonalArray([0, -2, 1, 1, 1]));
        GeneralizedSchur schur = Load(new GeneralizedSchur(5), left, right);

        Assert.True(schur.TryDecompose() && schur.TryOrder(Radius));

        GeneralizedRoot[] roots = schur.Roots.ToArray();
        foreach (Complex stable in new Complex[] { 0, new(0.6, 0.3), new(0.6, -0.3) })
            Assert.Contains(roots[..3], root => (root.Value - stable).Magnitude < 1e-13);
        Assert.Contains(roots[3..], root => (root.Value + 1.5).Magnitude < 1e-13);
        Assert.Contains(roots[3..], root => root.Modulus > 1e13);
    }

    [Fact]
    public void RootsEqualMathNetsEigenvaluesOfTheQuotient()
    {
        var (a, b) = new TestPencils(7, 20).Make(PencilKind.Dense);
        GeneralizedSchur schur = Load(new GeneralizedSchur(20), a, b);

        Assert.True(schur.TryDecompose() && schur.TryOrder(Radius));

        foreach (Complex expected in b.Solve(a).Evd().EigenValues)
            Assert.Contains(schur.Roots.ToArray(), root => (root.Value - expected).Magnitude < 1e-10 * expected.Magnitude);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void RefusesAnEntryThatIsNotFinite(double entry)
    {
        var (a, b) = new TestPencils(1, 4).Make(PencilKind.Dense);
        a[2, 1] = entry;
        Assert.False(Load(new GeneralizedSchur(4), a, b).TryDecompose());
        Assert.False(Load(new GeneralizedSchur(4), b, a).TryDecompose());
    }

    [Fact]
    public void AllocatesNothing()
    {
        var (a, b) = new TestPencils(1, 16).Make(PencilKind.Dense);
        var schur = new GeneralizedSchur(16);
        Assert.Equal(0, Allocations.After(() => Assert.True(Load(schur, a, b).TryDecompose() && schur.TryOrder(Radius))));
    }

    private static void CheckBeforeAndAfterReordering(PencilKind kind, int seed, int n)
    {
        string name = FormattableString.Invariant($"{kind}, seed {seed}, size {n}");
        var (a, b) = new TestPencils(seed, n).Make(kind);
        GeneralizedSchur schur = Load(new GeneralizedSchur(n, keepsQ: true), a, b);

        Assert.True(schur.TryDecompose(), $"{name}: no convergence");
        CheckForm(schur, a, b, name);

        int stable = schur.CountWithin(Radius);
        bool wellPosed = schur.Roots.ToArray().All(root =>
            Math.Abs(root.Alpha.Magnitude - Radius * root.Beta) > 1e-9 * (Largest(a) + Largest(b)));
        Assert.True(schur.TryOrder(Radius), $"{name}: no reordering");
        CheckForm(schur, a, b, $"{name}, reordered");

        // The roots of a singular or nearly singular pencil are arbitrary, so there is no order to keep.
        for (int i = 0; wellPosed && i < n; i++) Assert.True(schur.Roots[i].Modulus <= Radius == i < stable, $"{name}: order");
    }

    private static void CheckForm(GeneralizedSchur schur, Matrix<double> a, Matrix<double> b, string name)
    {
        int n = schur.Size;
        var build = Matrix<double>.Build;
        Matrix<double> s = build.Dense(n, n, (i, j) => schur.S(i, j)), t = build.Dense(n, n, (i, j) => schur.T(i, j));
        Matrix<double> q = build.Dense(n, n, schur.Q), z = build.Dense(n, n, schur.Z);
        double tolerance = 10 * n * Epsilon;

        Assert.True(Largest(q.Transpose() * q - build.DenseIdentity(n)) <= tolerance, $"{name}: Q is not orthogonal");
        Assert.True(Largest(z.Transpose() * z - build.DenseIdentity(n)) <= tolerance, $"{name}: Z is not orthogonal");
        Assert.True(Largest(q * s * z.Transpose() - a) <= tolerance * Largest(a), $"{name}: backward error in A");
        Assert.True(Largest(q * t * z.Transpose() - b) <= tolerance * Largest(b), $"{name}: backward error in B");
        Assert.Equal(0, Largest(t.StrictlyLowerTriangle()));
        foreach (var (i, j, entry) in s.StrictlyLowerTriangle().EnumerateIndexed())
            Assert.True(entry != 0 == (i == j + 1 && schur.Roots[j].Alpha.Imaginary > 0), $"{name}: S is not quasi-triangular");
    }

    private static GeneralizedSchur Load(GeneralizedSchur schur, Matrix<double> a, Matrix<double> b)
    {
        for (int i = 0; i < schur.Size; i++)
        {
            for (int j = 0; j < schur.Size; j++) (schur.S(i, j), schur.T(i, j)) = (a[i, j], b[i, j]);
        }
        return schur;
    }

    private static double Largest(Matrix<double> matrix) =>
        matrix.Enumerate().Aggregate(0.0, (most, x) => Math.Max(most, Math.Abs(x)));
}
