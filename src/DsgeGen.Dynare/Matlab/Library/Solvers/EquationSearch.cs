using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>
/// Drives a function's values to zero, or to their least squares, within bounds. Which root a search reaches depends on its
/// steps, so there are two kinds: Powell's (1970) dogleg in a trust region, as fsolve takes, and Newton's with a line search.
/// </summary>
internal sealed class EquationSearch(Problem problem, double[] start, double[]? lower = null, double[]? upper = null)
{
    private const int MostSteps = 400, MostSlowSteps = 25;
    private const double SlowProgress = 0.999, Rounding = 4 * Constructors.Epsilon;

    /// <summary>
    /// The square root of the rounding error, and the share of the largest singular value that differences resolve.
    /// </summary>
    private const double DifferenceStep = 1.5e-8, Singular = 1e-12;

    private Vector<double> values = CreateVector.Dense<double>(0);

    public Vector<double> Point { get; private set; } = CreateVector.DenseOfArray(start);

    public Matrix<double>? Jacobian { get; private set; }

    /// <summary>Whether the last Jacobian leaves a direction free, so that other points nearby do as well.</summary>
    public bool IsSingular { get; private set; }

    /// <summary>Whether the search ended because no step helps, and not because it gave up.</summary>
    public bool HasSettled { get; private set; }

    public int Equations => values.Count;

    /// <summary>Whether each value is within the tolerance, or within what the rounding of the point does to it.</summary>
    public bool IsRoot(double tolerance) => values.Count > 0 && values.Select((value, i) =>
        Math.Abs(value) <= Math.Max(tolerance,
            1e3 * Rounding * (Jacobian?.Row(i).PointwiseAbs().DotProduct(Point.PointwiseAbs()) ?? 0))).All(holds => holds);

    public EquationSearch Run(bool trustsRegion)
    {
        values = At(Point = Clamped(Point));
        double radius = trustsRegion ? Math.Max(1, Point.L2Norm()) : double.PositiveInfinity;
        for (int steps = 0, slow = 0; steps < MostSteps && slow < MostSlowSteps && IsFinite(values); steps++)
        {
            double before = values.L2Norm();
            if (before > 0 && !Linearize()) break;
            if (HasSettled = before == 0 || !Step(ref radius, trustsRegion)) break;
            slow = values.L2Norm() > SlowProgress * before ? slow + 1 : 0;
            HasSettled = slow == MostSlowSteps;
        }
        return this;
    }

    private static bool IsFinite(IEnumerable<double> numbers) => numbers.All(double.IsFinite);

    private Vector<double> At(Vector<double> x) => CreateVector.Dense(problem.Values(x.ToArray()));

    private Vector<double> Clamped(Vector<double> x) =>
        x.MapIndexed((i, value) => Math.Min(Math.Max(value, lower?[i] ?? value), upper?[i] ?? double.MaxValue), Zeros.Include);

    /// <summary>Forward differences, or backward ones at the edge of the function's domain.</summary>
    private bool Linearize()
    {
        problem.Call.Allot(values.Count + Point.Count, values.Count + Point.Count);
        problem.Call.Charge(Math.Pow(values.Count + Point.Count, 3));
        var jacobian = CreateMatrix.Dense<double>(values.Count, Point.Count);
        for (int j = 0; j < Point.Count; j++)
        {
            Vector<double> Slope(double step)
            {
                var moved = Point.Clone();
                moved[j] += step;
                return (At(moved) - values) / (moved[j] - Point[j]);
            }
            double step = DifferenceStep * Math.Max(Math.Abs(Point[j]), 0.01) * (Point[j] >= upper?[j] ? -1 : 1);
            var slope = Slope(step);
            if (!IsFinite(slope) && !IsFinite(slope = Slope(-step))) return false;
            // An unknown on a bound that it is pushed against stays there.
            bool isHeld = slope * values > 0 ? Point[j] <= lower?[j] : Point[j] >= upper?[j];
            if (!isHeld) jacobian.SetColumn(j, slope);
        }
        Jacobian = jacobian;
        return true;
    }

    /// <summary>
    /// The shortest step to the least squares of the linear model. A square one is scaled first, which keeps its root.
    /// </summary>
    private Vector<double> NewtonStep(Matrix<double> jacobian)
    {
        bool isSquare = jacobian.RowCount == jacobian.ColumnCount;
        var weights = jacobian.RowNorms(double.PositiveInfinity).Map(size =>
            isSquare && size > 1e-300 ? 1 / size : 1, Zeros.Include);
        var svd = jacobian.MapIndexed((i, _, entry) => entry * weights[i]).Svd();
        var (right, step) = (svd.U.TransposeThisAndMultiply(values.PointwiseMultiply(weights)), 0 * Point);
        int rank = svd.S.Count(size => size > Singular * svd.S[0]);
        for (int k = 0; k < rank; k++) step -= right[k] / svd.S[k] * svd.VT.Row(k);
        IsSingular = rank < Point.Count;
        return step;
    }

    /// <summary>False if no step lessens the values.</summary>
    private bool Step(ref double radius, bool trustsRegion)
    {
        var (jacobian, before) = (Jacobian!, values.L2Norm());
        var (newton, gradient) = (NewtonStep(jacobian), jacobian.TransposeThisAndMultiply(values));
        var descent = -Math.Pow(gradient.L2Norm() / (jacobian * gradient).L2Norm(), 2) * gradient;
        if (!trustsRegion) radius = newton.L2Norm();
        for (int trial = 0; trial < 100; trial++)
        {
            var step = trustsRegion ? Dogleg(newton, descent, radius) : newton * (radius / newton.L2Norm());
            var next = Clamped(Point + step);
            if (!IsFinite(step) || (next - Point).Select((move, j) => Math.Abs(move) <= Rounding * Math.Abs(Point[j])).All(tiny =>
                tiny)) break;
            var trialValues = At(next);
            double gain = 1 - Math.Pow(trialValues.L2Norm() / before, 2);
            double ratio = gain / (1 - Math.Pow((values + jacobian * step).L2Norm() / before, 2));
            radius = !(gain > 0 && ratio >= 0.1) ? step.L2Norm() / 2 : ratio >= 0.5
                ? Math.Max(radius, Math.Sqrt(2) * step.L2Norm()) : radius;
            if (gain > 0)
            {
                (Point, values) = (next, trialValues);
                return true;
            }
            if (IsRoot(1e-13)) break;
        }
        return false;
    }

    /// <summary>Where the path from the point to the least along the gradient, and on to Newton's, leaves the region.</summary>
    private static Vector<double> Dogleg(Vector<double> newton, Vector<double> descent, double radius)
    {
        if (newton.L2Norm() <= radius) return newton;
        if (descent.L2Norm() >= radius) return descent * (radius / descent.L2Norm());
        var leg = newton - descent;
        double a = leg * leg, b = descent * leg, c = descent * descent - radius * radius;
        return descent + leg * ((Math.Sqrt(b * b - a * c) - b) / a);
    }
}
