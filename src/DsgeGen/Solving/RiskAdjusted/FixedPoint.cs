using DsgeGen.Kernels;

namespace DsgeGen.Solving.RiskAdjusted;

/// <summary>Two searches for z = T(z), both from z = 0. After a success, the map holds the solution.</summary>
internal sealed class FixedPoint(EntropyMap map)
{
    /// <summary>
    /// The largest |T(z) - z| at a solution, and what is accepted where rounding keeps it from falling further.
    /// </summary>
    private const double Tolerance = 1e-12, StalledTolerance = 1e-9;

    /// <summary>Relaxation gives up after this many rounds in all, or without a new smallest gap.</summary>
    private const int MostRounds = 5000, MostIdleRounds = 20;

    private const int MostNewtonSteps = 20, MostDirections = 40;
    private const double FirstStride = 0.1, ShortestStride = 0.002;

    /// <summary>The step of a forward difference, and how far the residual of Newton's linear system must fall.</summary>
    private const double Difference = 1e-7, Forcing = 1e-5;

    private readonly double[] z = new double[map.Dimension], image = new double[map.Dimension], gap = new double[map.Dimension];

    /// <summary>The largest share of the risk that the last homotopy solved.</summary>
    public double Reached { get; private set; }

    /// <summary>Repeats z ← z + damping (T(z) - z).</summary>
    public ModelFailure Relax(double damping)
    {
        Restart();
        double smallest = double.PositiveInfinity;
        for (int round = 0, idle = 0; round < MostRounds && idle < MostIdleRounds; round++)
        {
            ModelFailure failure = Measure(1, out double size);
            if (failure != ModelFailure.None || size < Tolerance || (idle > 2 && size < StalledTolerance)) return failure;
            (smallest, idle) = size < smallest ? (size, 0) : (smallest, idle + 1);
            Dense.Axpy(damping, gap, z);
        }
        return ModelFailure.NoConvergence;
    }

    /// <summary>Solves z = q T(z) by Newton's method for q = 0.1, 0.2, ..., 1, with shorter strides where one fails.</summary>
    public ModelFailure Homotopy()
    {
        Restart();
        double[] solved = [.. z], rest = [.. map.Rest.X];
        Reached = 0;
        for (double stride = FirstStride; Reached < 1;)
        {
            double q = Reached + stride > 1 - ShortestStride / 2 ? 1 : Reached + stride;
            ModelFailure failure = Newton(q);
            if (failure == ModelFailure.None)
            {
                (Reached, solved, rest) = (q, [.. z], [.. map.Rest.X]);
                continue;
            }

            if ((stride /= 2) < ShortestStride) return failure;
            solved.CopyTo(z, 0);
            rest.CopyTo(map.Rest.X, 0);
        }
        return ModelFailure.None;
    }

    private void Restart()
    {
        Array.Clear(z);
        map.Rest.Restart();
    }

    /// <summary>Leaves q T(z) - z in the gap. Its size is its largest entry, relative to z where that is above 1.</summary>
    private ModelFailure Measure(double q, out double size)
    {
        size = 0;
        ModelFailure failure = map.Apply(z, image);
        for (int i = 0; i < z.Length; i++)
        {
            gap[i] = q * image[i] - z[i];
            size = Math.Max(size, Math.Abs(gap[i]) / Math.Max(1, Math.Abs(z[i])));
        }
        return failure;
    }

    private ModelFailure Newton(double q)
    {
        double previous = double.PositiveInfinity;
        for (int steps = 0; steps < MostNewtonSteps; steps++)
        {
            ModelFailure failure = Measure(q, out double size);
            if (failure != ModelFailure.None || size < Tolerance || (size < StalledTolerance && size > previous / 2))
                return failure;
            if ((failure = TakeNewtonStep(q)) != ModelFailure.None) return failure;
            previous = size;
        }
        return ModelFailure.NoConvergence;
    }

    /// <summary>
    /// Solves (I - q T') step = gap by conjugate residuals, with T' by differences along each direction. T' is small on most of
    /// its space, so a few directions do, where a whole Jacobian would cost one solution of the model for each entry of z.
    /// </summary>
    private ModelFailure TakeNewtonStep(double q)
    {
        double[] origin = [.. z], probe = new double[z.Length];
        List<(double[] Direction, double[] Effect)> basis = [];
        double goal = Forcing * Length(gap), h = Difference * Math.Max(1, Length(z));
        while (basis.Count < MostDirections && Length(gap) is var length && length > goal)
        {
            double[] direction = [.. gap.Select(entry => entry / length)];
            ModelFailure failure = map.Apply([.. origin.Zip(direction, (at, along) => at + h * along)], probe);
            if (failure != ModelFailure.None) return failure;
            double[] effect = [.. direction.Select((along, i) => along - q * (probe[i] - image[i]) / h)];
            foreach ((double[] earlier, double[] earlierEffect) in basis)
            {
                double overlap = Dense.Dot(effect, earlierEffect) / Dense.Dot(earlierEffect, earlierEffect);
                Dense.Axpy(-overlap, earlierEffect, effect);
                Dense.Axpy(-overlap, earlier, direction);
            }

            double distance = Dense.Dot(gap, effect) / Dense.Dot(effect, effect);
            if (!double.IsFinite(distance)) break;
            Dense.Axpy(distance, direction, z);
            Dense.Axpy(-distance, effect, gap);
            basis.Add((direction, effect));
        }
        return ModelFailure.None;
    }

    private static double Length(double[] vector) => Math.Sqrt(Dense.Dot(vector, vector));
}
