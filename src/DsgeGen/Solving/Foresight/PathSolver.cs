using DsgeGen.Kernels;

namespace DsgeGen.Solving.Foresight;

/// <summary>
/// Newton's method on a <see cref="StackedSystem"/>. Full steps come first: they are quickest, and pass the kinks of max and min
/// at which a line search can stall. Then a line search, and then a homotopy in the size of the experiment. None of them lets a
/// divisor change its sign, for beyond a pole lie roots such as negative consumption; only a last attempt does.
/// </summary>
internal sealed class PathSolver(StackedSystem system, CancellationToken cancellation)
{
    /// <summary>A residual up to this share of its terms is rounding error.</summary>
    private const double Tolerance = 1e-13;

    /// <summary>Where rounding keeps Newton's method from getting further, this share is accepted.</summary>
    private const double StalledTolerance = 1e-10;

    private const int MostSteps = 50, MostHomotopySteps = 15, MostStages = 100;
    private const double ShortestStep = 1e-6, ShortestStride = 1e-3, SufficientDecrease = 1e-4;

    private readonly BandSolver band = new(system.Model.Pattern, system.Periods, system.End);
    private readonly double[] step = new double[system.Residuals.Length], origin = new double[system.Residuals.Length];
    private bool avoidsPoles = true;

    /// <summary>Leaves the solution in the system.</summary>
    /// <exception cref="ModelException">No attempt finds one.</exception>
    public void Solve()
    {
        if (Newton(MostSteps, searchesLine: false) == ModelFailure.None) return;

        system.Restart();
        ModelFailure failure = Newton(MostSteps, searchesLine: true);
        if (failure == ModelFailure.None) return;
        string cause = new PathReport(system).Cause(failure, band.Undetermined);

        double reached = Homotopy();
        if (reached == 1) return;

        system.Restart();
        avoidsPoles = false;
        if (Newton(MostSteps, searchesLine: false) != ModelFailure.None)
            throw new PathReport(system).Failure(failure, cause, reached);
    }

    /// <summary>The largest share of the experiment that could be solved.</summary>
    private double Homotopy()
    {
        system.Restart();
        double[] solved = system.Unknowns.ToArray();
        double reached = 0, stride = 0.25;
        for (int stage = 0; stage < MostStages && reached < 1 && stride >= ShortestStride; stage++)
        {
            double share = Math.Min(1, reached + stride);
            solved.CopyTo(system.Unknowns);
            system.Blend(share);
            if (Newton(MostHomotopySteps, searchesLine: false) == ModelFailure.None)
            {
                system.Unknowns.CopyTo(solved);
                (reached, stride) = (share, 1.5 * stride);
            }
            else
            {
                stride = (share - reached) / 2;
            }
        }
        return reached;
    }

    private ModelFailure Newton(int mostSteps, bool searchesLine)
    {
        if (!system.Evaluate()) return ModelFailure.NotFinite;
        double previous = double.PositiveInfinity;
        for (int steps = 0; ; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!system.Differentiate()) return ModelFailure.NotFinite;

            // Even a guess that fits takes one step, which shows whether the equations determine the path.
            double error = system.Worst().Error;
            if (steps > 0 && (error <= Tolerance || (error <= StalledTolerance && error > previous / 2)))
                return ModelFailure.None;
            if (steps == mostSteps) return ModelFailure.NoConvergence;
            if (!band.TrySolve(system.Jacobian, system.Residuals, step))
                return steps == 0 ? ModelFailure.SingularModel : ModelFailure.NoConvergence;
            if (!TryStep(searchesLine && error > StalledTolerance)) return ModelFailure.NoConvergence;
            previous = error;
        }
    }

    /// <summary>Halves the step until the equations can be evaluated and, if asked, until Armijo's condition holds.</summary>
    private bool TryStep(bool mustDescend)
    {
        double merit = Merit();
        bool guarded = avoidsPoles && system.CrossedPole is null;
        system.Unknowns.CopyTo(origin);
        for (double length = 1; length >= ShortestStep; length /= 2)
        {
            Dense.Axpy(-length, step, system.Unknowns);
            bool admissible = system.Evaluate() && !(guarded && system.CrossedPole is not null);
            if (admissible && (!mustDescend || Merit() <= (1 - SufficientDecrease * length) * merit)) return true;
            origin.CopyTo(system.Unknowns);
        }

        system.Evaluate();
        return false;
    }

    private double Merit()
    {
        double sum = 0;
        for (int i = 0; i < step.Length; i++)
        {
            double weighted = system.Residuals[i] * band.Weights[i];
            sum += weighted * weighted;
        }
        return sum;
    }
}
