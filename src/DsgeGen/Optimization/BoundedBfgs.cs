using DsgeGen.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Optimization;

/// <summary>
/// A quasi-Newton ascent within a box. Each step maximises a quadratic model over the box, then backtracks from points that are
/// lower or have no value. Between measurements the model's curvature follows the BFGS update with Powell's (1978) damping.
/// </summary>
internal sealed class BoundedBfgs(ScaledObjective objective, double[] start)
{
    /// <summary>
    /// In scaled coordinates, where each axis has curvature one, less than this is lost in the differences' error.
    /// </summary>
    public const double FlatCurvature = 2e-6;

    // For a log density, a gain of one half is a move of one standard error. A rough gain suffices to tell maxima apart, and a
    // round that gains little will not be followed by better ones.
    private const double NegligibleGain = 1e-9, RoughGain = 1e-5, LittleGain = 0.1, NegligibleSlope = 1e-4;

    // The rounding error of a value, as a share of it.
    private const double ValueRounding = 1e-13;

    // Armijo's condition: a step must gain this share of what its slope promises, or it is shortened by this factor.
    private const double SufficientShare = 1e-4, Backtracking = 0.4;

    // A step that gains this share of it shows that the model overstates the curvature, and is doubled.
    private const double NearlyLinearShare = 0.7;

    // Powell's damping keeps this share of the curvature along a step, so that the model stays positive definite.
    private const double KeptCurvature = 0.2;
    private const int MaxRounds = 25, MaxBacktracks = 30;

    // A copy: measuring a scale moves the point back and forth, and searches on other threads may have the same start.
    public double[] Point { get; private set; } = [.. start];

    public double Value { get; private set; } = objective.Value(start);

    /// <summary>Minus the scaled Hessian at <see cref="Point"/>, once <see cref="Converge"/> has succeeded.</summary>
    public Matrix<double>? Curvature { get; private set; }

    private int RoundLength => 40 + 4 * objective.Dimension;

    /// <summary>Takes the first steps as if the curvature along each axis were this function of its scale.</summary>
    public void StartWith(Func<double, double> curvature, int steps)
    {
        objective.Rescale(Point, Value);
        Ascend(CreateMatrix.DenseOfDiagonalArray([.. objective.Scales.Select(curvature)]), steps, RoughGain);
    }

    /// <summary>Gets near a maximum without measuring any Hessian.</summary>
    public void Approach()
    {
        // Short rounds at first: far from the maximum the scales change fast.
        for (int round = 0; round < MaxRounds; round++)
        {
            objective.Rescale(Point, Value);
            double before = Value;
            int length = Math.Min(10 << round, RoundLength);
            var identity = CreateMatrix.DenseIdentity<double>(objective.Dimension);
            if (Ascend(identity, length, RoughGain) < length || Value - before < LittleGain) return;
        }
    }

    /// <summary>Goes on until a measured gradient and Hessian show a maximum. False if they never do.</summary>
    public bool Converge()
    {
        for (int round = 0; round < MaxRounds; round++)
        {
            objective.Rescale(Point, Value);
            if (objective.Gradient(Point) is not { } gradient || objective.Curvature(Point, gradient) is not { } measured) break;
            bool[] pressing = [.. Point.Select((x, i) => BoxQuadratic.PressesOnBound(objective.Box[i], x, gradient[i]))];
            var curvature = Decouple(measured, i => pressing[i] && Math.Abs(gradient[i]) > NegligibleSlope);
            var (point, before) = (Point, Value);
            objective.LastFailure = ModelFailure.None;
            var definite = curvature.MapEigenvalues(value => Math.Max(Math.Abs(value), FlatCurvature));
            Ascend(definite, RoundLength, NegligibleGain / 100);
            if (Value - before > NegligibleGain + ValueRounding * Math.Abs(Value)) continue;
            if (Enumerable.Range(0, point.Length).Any(i => !pressing[i] && !(Math.Abs(gradient[i]) <= NegligibleSlope))) break;
            if (LeaveSaddle(curvature)) continue;
            (Point, Value, Curvature) = (point, before, measured);
            return true;
        }

        return false;
    }

    /// <summary>Moves to the point if it is higher.</summary>
    public bool TryMove(double[] point, double margin = 0)
    {
        double value = objective.Value(point);
        if (!(value > Value + margin)) return false;
        (Point, Value) = (point, value);
        return true;
    }

    // The curvature across a bound that holds says nothing about the maximum, and may have any sign.
    private static Matrix<double> Decouple(Matrix<double> curvature, Func<int, bool> held) =>
        curvature.MapIndexed((i, j, entry) => held(i) || held(j) ? (i == j ? 1 : 0) : entry, Zeros.Include);

    // Where the gradient vanishes, only the curvature shows the way up.
    private bool LeaveSaddle(Matrix<double> curvature)
    {
        var (values, vectors) = curvature.Eigen();
        for (int k = 0; k < values.Length && values[k] < -FlatCurvature; k++)
        {
            foreach (double length in (double[])[1, -1, 0.1, -0.1])
                if (TryMove(objective.Moved(Point, length * vectors.Column(k)), NegligibleGain)) return true;
        }

        return false;
    }

    // Returns the number of steps taken.
    private int Ascend(Matrix<double> curvature, int maxSteps, double leastGain)
    {
        var gradient = objective.Gradient(Point);
        for (int count = 0; count < maxSteps; count++)
        {
            if (gradient is null) return count;
            double[] from = Point;
            var step = BoxQuadratic.Maximize(curvature, gradient, [.. from.Select((_, i) => TrustedRoom(i))]);
            double slope = gradient * step;
            if (!(slope > 2 * leastGain) || !SearchLine(step, slope)) return count;
            var next = objective.Gradient(Point);
            var taken = CreateVector.Dense(from.Length, i => (Point[i] - from[i]) / objective.Scales[i]);
            if (next is not null) curvature = Updated(curvature, taken, gradient - next);
            gradient = next;
        }

        return maxSteps;
    }

    private Interval TrustedRoom(int i) =>
        objective.Room(Point, i).Intersect(new(-objective.Reach(Point, i), objective.Reach(Point, i)));

    private bool SearchLine(Vector<double> step, double slope)
    {
        var (from, before) = (Point, Value);
        double length = 1;
        for (int tries = 0; !TryMove(objective.Moved(from, length * step), SufficientShare * length * slope); tries++)
        {
            if (tries == MaxBacktracks) return false;
            length *= Backtracking;
        }

        double longest = 1 / step.Select((entry, i) => Math.Abs(entry) / objective.Reach(from, i)).Max();
        while (length >= 1 && 2 * length <= longest && Value - before > NearlyLinearShare * length * slope)
        {
            length *= 2;
            if (!TryMove(objective.Moved(from, length * step))) break;
        }

        return true;
    }

    // B + y y' / (s'y) - B s s' B / (s'B s), with y drawn toward B s by the damping.
    private static Matrix<double> Updated(Matrix<double> b, Vector<double> s, Vector<double> y)
    {
        var bs = b * s;
        double expected = s * bs, found = s * y;
        if (!(expected > 0)) return b;
        if (found < KeptCurvature * expected) y = bs + (1 - KeptCurvature) * expected / (expected - found) * (y - bs);
        return b + y.OuterProduct(y / (s * y)) - bs.OuterProduct(bs / expected);
    }
}
