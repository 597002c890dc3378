using DsgeGen.Kernels;

namespace DsgeGen.Solving.Foresight;

/// <summary>
/// Newton's method on a <see cref="StackedSystem"/> (Laffargue 1990, Boucekkine 1995, Juillard 1996). Full steps come first: they
/// are quickest, and pass the kinks of max and min at which a line search can stall. Then a line search, and then a homotopy in
/// the size of the experiment. None of them lets a divisor change its sign, for beyond a pole lie roots such as negative
/// consumption; only a last attempt does.
/// </summary>
internal sealed class PathSolver(StackedSystem system, CancellationToken cancellation) : INonlinearSystem
{
    /// <summary>The shortest share of a step that is tried, and the constant of Armijo's (1966) condition.</summary>
    private const double ShortestStep = 1e-6, SufficientDecrease = 1e-4;

    /// <summary>Even a guess that fits takes one step, which shows whether the equations determine the path.</summary>
    private static readonly Newton Newton = new(Tolerance: 1e-13, StalledTolerance: 1e-10, MostSteps: 50, FewestSteps: 1);

    /// <summary>A stage of the homotopy starts near its solution. If it is slow, a shorter stride is quicker.</summary>
    private static readonly Newton StageNewton = Newton with { MostSteps = 15 };

    private static readonly Continuation Homotopy = new(FirstStride: 0.25, Growth: 1.5, ShortestStride: 1e-3, MostStages: 100);

    private readonly BandSolver band = new(system.Model.Pattern, system.Periods, system.End);
    private readonly double[] step = new double[system.Residuals.Length];    // variables, period after period
    private readonly double[] origin = new double[system.Residuals.Length];  // the same, before a step
    private bool avoidsPoles, searchesLine, halves = true;

    /// <summary>Newton's steps in all attempts so far.</summary>
    public int Steps { get; private set; }

    /// <summary>Leaves the solution in the system.</summary>
    /// <exception cref="ModelException">No attempt finds one.</exception>
    public void Solve()
    {
        if (TrySolve() is var (failure, cause, reached)) throw new PathReport(system).Failure(failure, cause, reached);
    }

    /// <summary>Newton's method with full steps only, as Dynare starts. A failure puts the guess back.</summary>
    public bool TryFullSteps()
    {
        (avoidsPoles, searchesLine, halves) = (false, false, false);
        bool solved = Attempt(Newton) == ModelFailure.None;
        halves = true;
        if (!solved) system.Restart();
        return solved;
    }

    /// <summary>Null on success. Otherwise why the line search failed, and the share that the homotopy reached.</summary>
    public (ModelFailure Failure, string Cause, double Reached)? TrySolve()
    {
        (avoidsPoles, searchesLine) = (true, false);
        if (Attempt(Newton) == ModelFailure.None) return null;

        system.Restart();
        searchesLine = true;
        ModelFailure failure = Attempt(Newton);
        if (failure == ModelFailure.None) return null;
        string cause = new PathReport(system).Cause(failure, band.Undetermined);

        searchesLine = false;
        double reached = FollowHomotopy();
        if (reached == 1) return null;

        system.Restart();
        avoidsPoles = false;
        return Attempt(Newton) == ModelFailure.None ? null : (failure, cause, reached);
    }

    ModelFailure INonlinearSystem.Measure(out double error)
    {
        cancellation.ThrowIfCancellationRequested();
        bool finite = system.Differentiate();
        error = finite ? system.Worst().Error : double.NaN;
        return finite ? ModelFailure.None : ModelFailure.NotFinite;
    }

    ModelFailure INonlinearSystem.Step(int taken, double error)
    {
        Steps++;
        if (!band.TrySolve(system.Jacobian, system.Residuals, step))
            return taken == 0 ? ModelFailure.SingularModel : ModelFailure.NoConvergence;
        return TryStep(searchesLine && error > Newton.StalledTolerance) ? ModelFailure.None : ModelFailure.NoConvergence;
    }

    private ModelFailure Attempt(Newton newton) => system.Evaluate() ? newton.Solve(this) : ModelFailure.NotFinite;

    /// <summary>The largest share of the experiment that could be solved.</summary>
    private double FollowHomotopy()
    {
        system.Rest();
        double[] solved = system.Unknowns.ToArray();
        return Homotopy.Follow(share =>
        {
            solved.CopyTo(system.Unknowns);
            system.Blend(share);
            if (Attempt(StageNewton) != ModelFailure.None) return false;
            system.Unknowns.CopyTo(solved);
            return true;
        });
    }

    /// <summary>Halves the step until the equations can be evaluated and, if asked, until Armijo's condition holds.</summary>
    private bool TryStep(bool mustDescend)
    {
        double merit = Merit();
        bool guarded = avoidsPoles && system.CrossedPole is null;
        system.Unknowns.CopyTo(origin);
        for (double length = 1; length >= (halves ? ShortestStep : 1); length /= 2)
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
