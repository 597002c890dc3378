using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.LinearAlgebra.Qz;
using DsgeGen.Text;

namespace DsgeGen.Solving;

/// <summary>
/// A system without its unit roots. An output drifts only if a shock moves it for good: the sum of a difference, as a price level
/// under commitment is, loads on a unit root and is stationary all the same.
/// </summary>
/// <param name="Stable">It gives the responses of every output that does not drift.</param>
/// <param name="Drifts">For each output, whether it has no variance.</param>
/// <param name="Undriven">For each output, whether it loads on a unit root that no shock drives.</param>
internal sealed record StationaryPart(StateSystem Stable, bool[] Drifts, bool[] Undriven)
{
    /// <summary>A lasting response this small beside its terms is the rounding of the solution and its steady state.</summary>
    private const double Negligible = 1e-9;

    /// <summary>The relative error of X, which is large where a stable root is near the circle.</summary>
    private const double Rounding = 1e-11;

    /// <summary>Rounding leaves a simple unit root closer to the circle than this.</summary>
    private const double Exact = 1 - 1e-10;

    public static StationaryPart Of(StateSystem system)
    {
        (StateSystem stable, bool[] loads) = system.WithoutUnitRoots(_ => true);
        var plain = new StationaryPart(stable, loads, new bool[loads.Length]);
        if (!loads.Contains(true)) return plain;

        // In Schur coordinates z1 = A11 z1[-1] + A12 z2[-1] + B1 e. With A11 X - X A22 = -A12, w = z1 - X z2 follows
        // w = A11 w[-1] + (B1 - X B2) e, and y = C1 w[-1] + (C1 X + C2) z2[-1] + D e.
        GeneralizedSchur schur = StateSystem.SchurOf(system.A);
        if (!schur.TryOrder(0, static (root, _) => root.Modulus >= UnitCircle.UnitRootRadius)) return plain;
        StateSystem split = system.ProjectedOn(Matrices.Build(system.Order, system.Order, schur.Z));
        int rest = stable.Order, unit = system.Order - rest;
        Matrix a11 = split.A.Block(0, 0, unit, unit).Clone(), c1 = split.C.ColumnRange(0, unit).Clone();
        if (Decoupling(a11, split.A.Block(0, unit, unit, rest).Clone(), stable.A) is not { } x) return plain;

        bool[] drifts = new bool[loads.Length];
        double[] terms = [.. Enumerable.Range(0, split.B.Columns).Select(j => Dense.MaxAbs(split.B.ColumnRange(j, 1)))];
        Matrix lasting = split.B.RowRange(0, unit).Clone() - x * stable.B;
        double noise = Negligible + Rounding * Dense.MaxAbs(x);
        for (int power = 0; power < unit && !drifts.SequenceEqual(loads); power++, lasting = a11 * lasting)
        {
            Matrix response = c1 * lasting;
            for (int i = 0; i < drifts.Length; i++)
            {
                double size = noise * system.C.RowLength(i);
                for (int j = 0; j < terms.Length; j++) drifts[i] |= loads[i] && !(Math.Abs(response[i, j]) <= size * terms[j]);
            }
        }
        bool[] undriven = [.. loads.Zip(drifts, (load, drift) => load && !drift)];
        Matrix more = c1 * x;
        Matrix c = Matrices.Build(loads.Length, rest, (i, j) => stable.C[i, j] + (undriven[i] ? more[i, j] : 0));
        return new(stable with { C = c }, drifts, undriven);
    }

    /// <summary>"A unit root drives 'p'", or the stable root that does, if it is too near to tell from one.</summary>
    public static string Blame(StateSystem system, IReadOnlyList<string> names, IReadOnlyList<bool> drifts)
    {
        string Of(Func<int, bool> chosen) => Names.List(names.Where((_, i) => drifts[i] && chosen(i)), most: 40);
        double[] moduli = [.. StateSystem.SchurOf(system.A).Roots.ToArray().Select(root => root.Modulus)];
        string all = $"A unit root drives {Of(_ => true)}";

        // Rounding splits a repeated unit root to both sides of the circle.
        double limit = Math.Min(Exact, 1 - 2 * (moduli.DefaultIfEmpty().Max() - 1));
        double[] near = Array.FindAll(moduli, modulus => modulus >= UnitCircle.UnitRootRadius && modulus < limit);
        if (near.Length == 0) return all;
        bool[] exact = system.WithoutUnitRoots(root => root.Magnitude >= limit).Loads;
        if (Of(i => !exact[i]) is not { Length: > 0 } persistent) return all;
        string close =
            FormattableString.Invariant($"root of {near.Max():g10}, too near 1 to be told from it, drives {persistent}");
        return Of(i => exact[i]) is { Length: > 0 } integrated ? $"A unit root drives {integrated}, and a {close}" : $"A {close}";
    }

    /// <summary>For the outputs that would keep another starting level for ever. Null if there are none.</summary>
    public string? Remark(IReadOnlyList<string> names) => names.Where((_, i) => Undriven[i]).ToArray() is [_, ..] kept
        ? $"The moments of {Names.List(kept, most: 40)} are for an economy that starts at its steady state: no shock has a "
            + "lasting effect there, but another starting level would last."
        : null;

    /// <summary>X = inv(A11) X A22 - inv(A11) A12, by doubling. It converges since A22's roots are the smaller.</summary>
    private static Matrix? Decoupling(Matrix a11, Matrix a12, Matrix a22)
    {
        const int MostDoublings = 40;
        var lu = new Lu(a11.Rows);
        if (!lu.Factor(a11)) return null;
        Matrix left = Matrix.Identity(a11.Rows), right = a22;
        lu.Solve(left);
        Matrix x = -(left * a12);
        for (int step = 0; step < MostDoublings; step++, left *= left, right *= right)
        {
            if (Dense.MaxAbs(left) * Dense.MaxAbs(right) < 1e-20) return x;
            x += left * x * right;
        }
        return null;
    }
}
