using System.Numerics;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Solving.RootCauses;

/// <summary>A root that may be the one on the wrong side of the unit circle, and what moves it.</summary>
/// <param name="Value">Of a complex pair, the upper one.</param>
/// <param name="Block">The equations that it comes from.</param>
/// <param name="Owners">The variables that it belongs to.</param>
/// <param name="Slopes">The derivative of its modulus in the coefficient of each of the system's terms.</param>
internal sealed record OffendingRoot(Complex Value, RootBlock Block, int[] Owners, double[] Slopes)
{
    /// <summary>Beyond this, or below its inverse, a root comes from the timing alone, and no coefficient moves it.</summary>
    private const double Extreme = 1e8;

    /// <summary>Inverse iteration runs this far beside the root, where the matrix is regular.</summary>
    private const double Offset = 1e-9;

    public double Modulus => Value.Magnitude;

    /// <summary>A block's roots on the side that has too many: the likeliest first, then those nearest to the circle.</summary>
    public static IEnumerable<OffendingRoot> Of(RootBlock block, SparseSystem system)
    {
        var owners = new RootOwners(block.Solver);
        int count = owners.Roots.Length, stable = count - block.Solver.Klein.UnstableRoots;
        IEnumerable<int> side =
            block.Excess < 0 ? Enumerable.Range(0, stable).Reverse() : Enumerable.Range(stable, count - stable);
        HashSet<Complex> seen = [];
        foreach (int i in side.Prepend(SolutionFailures.Suspect(block.Solver, owners)))
        {
            Complex value = new(owners.Roots[i].Value.Real, Math.Abs(owners.Roots[i].Value.Imaginary));
            if (!seen.Add(new(Math.Round(value.Real, 8), Math.Round(value.Imaginary, 8)))) continue;
            int[] variables = [.. owners.Of(i).Select(own => block.Variables[own])];
            yield return new(value, block, variables, SlopesAt(value, system, block));
        }
    }

    /// <summary>
    /// Whether it is one of three or more roots that lie around a point of the unit circle, as a repeated unit root does once
    /// rounding has spread it. Their centre stays where the root was.
    /// </summary>
    public bool IsSpreadUnitRoot()
    {
        const double Spread = 1e-3, Centred = 1e-9;
        Complex[] cluster = [.. Block.Solver.Klein.Schur.Roots.ToArray().Select(root => root.Value)
            .Where(root => (root - Value).Magnitude < Spread)];
        return cluster.Length >= 3 && Math.Abs(cluster.Aggregate(Complex.Add).Magnitude / cluster.Length - 1) < Centred;
    }

    /// <summary>The change of the modulus, to first order, when the system's terms become those of another.</summary>
    public double ChangeBetween(SparseSystem from, SparseSystem to) =>
        Enumerable.Range(0, Slopes.Length).Sum(k => Slopes[k] * (to.Terms[k].Value - from.Terms[k].Value));

    /// <summary>
    /// With u' P(z) = 0 and P(z) v = 0 for P(z) = Lag + z Current + z² Lead, dz = -u' dP(z) v / u' P'(z) v. The whole system
    /// gives u and v, since a coefficient that leaves zero may tie the root's block to others.
    /// </summary>
    private static double[] SlopesAt(Complex root, SparseSystem system, RootBlock block)
    {
        int n = system.Size;
        Term[] terms = system.Terms;
        if (root.Magnitude is not (> 1 / Extreme and < Extreme)) return new double[terms.Length];
        var scaling = new Equilibration(n, [.. terms.Select(term => term.Row)], [.. terms.Select(term => term.Variable)]);
        scaling.Fit(system.Values);
        double Scale(Term term) => scaling.RowFactors[term.Row] * scaling.Units[term.Variable];

        // A complex matrix R + iI acts as the real one [R -I; I R], whose transpose is its conjugate transpose.
        var real = new Matrix(2 * n, 2 * n);
        Complex z = root * (1 + Offset);
        foreach (Term term in terms)
        {
            Complex entry = term.Value * Scale(term) * Complex.Pow(z, term.Date + 1);
            real[term.Row, term.Variable] = real[n + term.Row, n + term.Variable] += entry.Real;
            real[n + term.Row, term.Variable] += entry.Imaginary;
            real[term.Row, n + term.Variable] -= entry.Imaginary;
        }
        var lu = new Lu(2 * n);
        if (!lu.Factor(real)) return new double[terms.Length];
        double[] u = NullVector(2 * n, x => lu.SolveTransposed(x)), v = NullVector(2 * n, x => lu.Solve(x));

        Complex Weight(Term term) => new Complex(u[term.Row], -u[n + term.Row]) * Scale(term) * Complex.Pow(z, term.Date + 1)
            * new Complex(v[term.Variable], v[n + term.Variable]);
        Complex total = terms.Aggregate(Complex.Zero, (sum, term) => sum + (term.Date + 1) * term.Value * Weight(term));
        HashSet<int> rows = [.. block.Rows], variables = [.. block.Variables];
        bool Matters(Term term) => term.Value == 0 || (rows.Contains(term.Row) && variables.Contains(term.Variable));
        double Slope(Term term) => Matters(term) ? -root.Magnitude * (Weight(term) / total).Real : 0;
        return [.. terms.Select(Slope).Select(slope => double.IsFinite(slope) ? slope : 0)];
    }

    private static double[] NullVector(int size, Action<double[]> solve)
    {
        var random = new RandomStream(seed: 1);
        double[] x = [.. Enumerable.Range(0, size).Select(_ => SystemPattern.Irregular(random))];
        for (int step = 0; step < 2; step++)
        {
            solve(x);
            double largest = x.Max(Math.Abs);
            for (int i = 0; i < size; i++) x[i] /= largest;
        }
        return x;
    }
}
