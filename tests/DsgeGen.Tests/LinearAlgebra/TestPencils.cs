using DsgeGen.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Tests.LinearAlgebra;

public enum PencilKind
{
    Dense, Sparse, SmallIntegers, SingularA, SingularB, SingularPencil, ZeroA, ZeroB, Repeated, Defective, DefectiveInfinite,
    Complex, NearlyRealPairs, Permutation, BadlyScaled, Graded, Huge, Tiny,
}

/// <summary>Seeded pencils (A, B) of the kinds that trouble the QZ algorithm.</summary>
internal sealed class TestPencils(int seed, int n)
{
    private readonly RandomStream random = new(seed, n);

    public (Matrix<double> A, Matrix<double> B) Make(PencilKind kind) => kind switch
    {
        PencilKind.Dense => (Gaussian(), Gaussian()),
        PencilKind.Sparse => (Sparse(), Sparse()),
        PencilKind.SmallIntegers => (Build((_, _) => random.NextInt(3) - 1), Build((_, _) => random.NextInt(3) - 1)),
        PencilKind.SingularA => (Gaussian() * HalfRank(), Gaussian()),
        PencilKind.SingularB => (Gaussian(), Gaussian() * HalfRank()),
        PencilKind.SingularPencil => WithCommonNullSpace(HalfRank()),
        PencilKind.ZeroA => (Diagonal(_ => 0), Gaussian()),
        PencilKind.ZeroB => (Gaussian(), Diagonal(_ => 0)),
        PencilKind.Repeated => Disguise(Diagonal(i => i % 2 == 0 ? 2 : 0.5), Diagonal(_ => 1)),
        PencilKind.Defective => Disguise(Jordan(i => i / 3 % 2 == 0 ? 2 : 0.5), Diagonal(_ => 1)),
        PencilKind.DefectiveInfinite => Disguise(Diagonal(_ => 1), Jordan(i => i / 3 % 2 == 0 ? 0 : 2)),
        PencilKind.Complex => Disguise(Pairs(0.3, 0.3), Diagonal(_ => 1)),
        PencilKind.NearlyRealPairs => Disguise(Pairs(1, 1e-15), Diagonal(_ => 1)),
        PencilKind.Permutation => (Build((i, j) => i == (j + 1) % n ? 1 : 0), Diagonal(_ => 1)),
        PencilKind.BadlyScaled => Rescale(Diagonal(_ => Magnitude()), Diagonal(_ => Magnitude())),
        PencilKind.Graded => (Build((_, _) => Magnitude() * random.NextNormal()), Build((_, _) => Magnitude())),
        PencilKind.Huge => (1e200 * Gaussian(), 1e200 * Gaussian()),
        _ => (1e-200 * Gaussian(), 1e-200 * Gaussian()),
    };

    /// <summary>An orthogonally equivalent pencil: the same roots, no visible structure.</summary>
    public (Matrix<double>, Matrix<double>) Disguise(Matrix<double> a, Matrix<double> b)
    {
        Matrix<double> left = Gaussian().QR().Q, right = Gaussian().QR().Q;
        return (left * a * right, left * b * right);
    }

    private Matrix<double> Build(Func<int, int, double> entry) => Matrix<double>.Build.Dense(n, n, entry);

    private Matrix<double> Diagonal(Func<int, double> entry) => Build((i, j) => i == j ? entry(i) : 0);

    private Matrix<double> Gaussian() => Build((_, _) => random.NextNormal());

    private Matrix<double> Sparse() => Build((_, _) => random.NextInt(n) < 2 ? random.NextNormal() : 0);

    private Matrix<double> HalfRank() => Diagonal(i => i % 2) * Gaussian();

    private Matrix<double> Jordan(Func<int, double> root) => Build((i, j) => i == j ? root(i) : j == i + 1 && j % 3 != 0 ? 1 : 0);

    private Matrix<double> Pairs(double above, double below) => Build((i, j) =>
        i == j ? (i / 2 % 2 == 0 ? 1.5 : 0.5) : i / 2 == j / 2 ? (i < j ? above : -below) : i < j ? random.NextNormal() / n : 0);

    private double Magnitude() => Math.Pow(10, 16 * random.NextUniform() - 8);

    private (Matrix<double>, Matrix<double>) WithCommonNullSpace(Matrix<double> right) =>
        (Gaussian() * right, Gaussian() * right);

    private (Matrix<double>, Matrix<double>) Rescale(Matrix<double> rows, Matrix<double> columns) =>
        (rows * Gaussian() * columns, rows * Gaussian() * columns);
}
