using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.HigherOrder;

/// <summary>
/// The resting point and the unconditional moments of the <see cref="PrunedLaw"/> to order 2, in closed form and in
/// deviations. A variable that depends on a unit root, to either order, has none and gets NaN.
/// </summary>
internal sealed class PrunedMoments
{
    /// <summary>
    /// A coefficient this small beside the largest of its order, or in natural units at all, is rounding error.
    /// </summary>
    private const double NegligibleShare = 1e-9, NegligibleSize = 1e-12;

    private readonly PolynomialRule rule;
    private readonly bool[] drifts;
    private readonly int states;

    // The states' rows of g_z with those of the drifting states cleared: no other variable depends on them.
    private readonly Matrix hz, hx;
    private readonly Lazy<Matrix> spread;

    public PrunedMoments(PolynomialRule rule)
    {
        this.rule = rule;
        states = rule.States.Length;
        drifts = FindDrifts();
        hz = StableStates(rule.Gz);
        hx = hz.ColumnRange(0, states);
        Matrix impulses = StableStates(rule.Linear.Impulses);
        spread = new(() => rule.Covariance(Accumulate(impulses * impulses.Transpose())));
    }

    /// <summary>The second-order part of the lagged states where the system comes to rest; zero for a drifting one.</summary>
    public double[] RestingStates() => [.. rule.States.Select(Settle(rule.Gss).ElementAt).Select(x => double.IsNaN(x) ? 0 : x)];

    /// <summary>
    /// Where the system comes to rest if shocks are feared and never happen. The parts of order 1 and 3 are zero there.
    /// </summary>
    public double[] RestingPoint() => Settle(rule.Gss);

    public double[] Means()
    {
        var variance = new Matrix(rule.Gzz.Columns, 1);
        for (int a = 0; a < rule.Width; a++)
        {
            for (int b = 0; b <= a; b++) variance[Packed.Pair(a, b), 0] = 2 * spread.Value[a, b];
        }
        return Settle(rule.Gss + QuadraticCoefficients() * variance);
    }

    public double[] FirstOrderVariances() => Diagonal(rule.Gz * spread.Value, rule.Gz);

    /// <summary>
    /// y1 and y2 are uncorrelated, as a Gaussian has no third moments. y2 = g_x x2 + q with q = g_zz (z, z) / 2, and two such
    /// forms have the covariance tr(G V H V) / 2. Cov(x1 x1', x2) follows a Sylvester equation, and then Var x2 a Lyapunov
    /// equation.
    /// </summary>
    public double[] Variances()
    {
        // Five copies of g_zz, and the scratch of a tensor product, which is not packed.
        double numbers = rule.Gzz.Rows * (5.0 * rule.Gzz.Columns + 2.0 * rule.Width * rule.Width);
        MemoryLimit.RequireOfModel(
            $"With {states} states, the variances to second order", sizeof(double) * numbers,
            "Simulate the model instead, solve it to order 1");
        Matrix v = spread.Value, gx = rule.Linear.Transition, forms = QuadraticCoefficients();
        Matrix sandwiched = TensorProduct.Of(2, rule.Gzz.Transpose(), v).Transpose();
        Matrix squares = TensorProduct.Of(2, StableStates(rule.Gzz).Transpose(), v * hz.Transpose());
        TensorSylvester.Solve(2, hx.Transpose(), hx.Transpose(), squares);

        Matrix withStates = forms.ColumnRange(0, squares.Rows) * squares;  // Cov(q, x2)
        Matrix cross = StableStates(withStates) * hx.Transpose();
        Matrix x2 = Accumulate(StableStates(forms) * StableStates(sandwiched).Transpose() + cross + cross.Transpose());
        double[] carried = Diagonal(gx * x2 + withStates + withStates, gx), direct = Diagonal(forms, sandwiched);
        return [.. FirstOrderVariances().Select((linear, i) => Math.Max(0, linear + carried[i] + direct[i]))];
    }

    /// <summary>The coefficients of the products z_a z_b, a ≥ b, in g_zz (z, z) / 2.</summary>
    private Matrix QuadraticCoefficients()
    {
        Matrix coefficients = rule.Gzz.Clone();
        for (int a = 0; a < rule.Width; a++) Dense.Scale(coefficients.ColumnRange(Packed.Pair(a, a), 1), 0.5);
        return coefficients;
    }

    /// <summary>The fixed point of y2 = g_x x2 + constant / 2.</summary>
    private double[] Settle(Matrix constant)
    {
        var lu = new Lu(states);
        Matrix x2 = StableStates(constant);
        if (!lu.Factor(Matrix.Identity(states) - hx)) throw Unbounded();
        lu.Solve(x2);
        Matrix twice = rule.Linear.Transition * x2 + constant;
        return [.. drifts.Select((drifting, i) => drifting ? double.NaN : twice[i, 0] / 2)];
    }

    private Matrix Accumulate(Matrix covariance) =>
        new Lyapunov(states).Solve(hx, covariance, covariance) ? covariance : throw Unbounded();

    private Matrix StableStates(Matrix rows) =>
        Matrices.Build(states, rows.Columns, (i, j) => drifts[rule.States[i]] ? 0 : rows[rule.States[i], j]);

    private double[] Diagonal(Matrix a, Matrix b) =>
        [.. drifts.Select((drifting, i) => drifting ? double.NaN : Dense.Dot(a.Row(i), b.Row(i)))];

    private bool[] FindDrifts()
    {
        bool[] found = StateSystem.InNaturalUnits(rule.Linear, rule.Linear.Impulses).WithoutUnitRoots(_ => true).Loads;
        for (bool grew = found.Contains(true); grew;)
        {
            int[] sources = [.. Enumerable.Range(0, states).Where(state => found[rule.States[state]])];
            int[] more = [.. Enumerable.Range(0, found.Length).Where(i => !found[i] && DependsOn(i, sources))];
            foreach (int variable in more) found[variable] = true;
            grew = more.Length > 0;
        }
        return found;
    }

    private bool DependsOn(int variable, int[] sources)
    {
        double[] natural = rule.Linear.NaturalUnits;
        double[] units = [.. rule.States.Select(state => natural[state]), .. rule.Linear.Shocks.Select((_, j) => ShockSize(j))];
        int[] all = [.. Enumerable.Range(0, rule.Width)];
        return Matters(a => Math.Abs(rule.Gz[variable, a]) * units[a])
            || Matters(a => all.Max(b => Math.Abs(rule.Gzz[variable, Packed.Pair(a, b)]) * units[a] * units[b]));

        bool Matters(Func<int, double> size) =>
            sources.Select(size).DefaultIfEmpty().Max() > NegligibleShare * all.Max(size) + NegligibleSize * natural[variable];
        double ShockSize(int shock) => rule.Linear.ShockFactor.RowLength(shock);
    }

    private static ModelException Unbounded() => new(
        ModelFailure.NotStationary,
        "The second-order moments cannot be computed: they overflow, or a root lies too near the unit circle. "
        + "Check the sizes and the persistence of the shocks.");
}
