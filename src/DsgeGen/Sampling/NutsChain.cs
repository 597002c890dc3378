using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Sampling;

/// <summary>
/// The No-U-Turn sampler of Hoffman and Gelman (2014), in Betancourt's (2017) multinomial form. Momenta are whitened: with L the
/// factor of the dense metric, a leapfrog step is p += e/2 L'g, z += e L p, p += e/2 L'g, and the energy is p'p/2 - log density.
/// </summary>
internal sealed class NutsChain : MarkovChain
{
    public const int MaxDepth = 10;

    // An energy error of this size means that the integrator has blown up.
    private const double DivergentError = 1000;

    // The weight, in draws, of the metric in use when a window proposes a new one.
    private const double MetricWeight = 5;

    // Between two trajectories. They need no gradient, so together they cost less than a trajectory does.
    private const int JumpTries = 8;

    private readonly Trajectory whole;
    private readonly Trajectory[] halves;
    private PhasePoint frontier, otherEnd;
    private double firstEnergy, acceptanceSum;
    private int steps;
    private bool diverged;

    // The best step for a normal target falls with the fourth root of the dimension.
    public NutsChain(ChainSetup setup) : base(setup, firstStepSize: Math.Pow(setup.Problem.Quantities.Count, -0.25))
    {
        whole = new(Dimension);
        halves = [.. Enumerable.Range(0, MaxDepth).Select(_ => new Trajectory(Dimension))];  // one for each depth
        frontier = new(Dimension);
        otherEnd = new(Dimension);
        State.Point.CopyTo(whole.Choice.Position, 0);
        Current = whole.Choice.Density = Target.Evaluate(State.Point, whole.Choice.Gradient);
    }

    public static Sampler Sampler { get; } = new()
    {
        Defaults = _ => new(SamplingMethod.Nuts, Draws: 1000, Warmup: 400, Chains: 4, Thin: 1, Seed: 0, TargetAcceptance: 0.85),
        CreateChain = setup => new NutsChain(setup),
        Statistics = ["accept_stat__", "stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__"],
        UsesGradient = true,
    };

    protected override double Step(double stepSize)
    {
        frontier.CopyFrom(whole.Choice);
        Random.FillNormal(frontier.Momentum);
        otherEnd.CopyFrom(frontier);
        whole.Begin(frontier, 0);
        firstEnergy = frontier.Energy;
        (acceptanceSum, steps, diverged) = (0, 0, false);

        int depth = Grow(stepSize);
        whole.Choice.Position.CopyTo(State.Point, 0);
        Current = whole.Choice.Density;
        if (!WarmingUp && diverged) Tally.Divergences++;
        if (!WarmingUp && depth == MaxDepth) Tally.DepthLimits++;
        ReadOnlySpan<double> statistics = [stepSize, depth, steps, diverged ? 1 : 0, whole.Choice.Energy];
        statistics.CopyTo(Row.AsSpan(DensityColumns + 1));
        return acceptanceSum / steps;
    }

    protected override void Jump()
    {
        if (!TryJumps(JumpTries, frontier.Gradient)) return;
        State.Point.CopyTo(frontier.Position, 0);
        frontier.Density = Current;
        whole.Choice.CopyFrom(frontier);
    }

    protected override void Record()
    {
        base.Record();
        State.Gradients.Add(whole.Choice.Gradient);
    }

    // With X and G the covariances of the points and of their gradients, the metric S solves S G S = X (Seyboldt, Carlson and
    // Carpenter 2026). For a normal target that is exact from n + 1 draws, where X alone takes hundreds.
    protected override Matrix<double> WhitenedCovariance(Matrix<double> ofPoints, Matrix<double> factor)
    {
        var ridge = CreateMatrix.DenseIdentity<double>(factor.RowCount) * (MetricWeight / State.Points.Count);
        var ofGradients = factor.TransposeThisAndMultiply(State.Gradients.Covariance()) * factor + ridge;
        var root = ofGradients.MapEigenvalues(Math.Sqrt);                             // G^1/2
        var inverseRoot = ofGradients.MapEigenvalues(value => 1 / Math.Sqrt(value));  // G^-1/2
        return inverseRoot * (root * (ofPoints + ridge) * root).MapEigenvalues(Math.Sqrt) * inverseRoot;
    }

    // Doubles the trajectory, each time at a random end, until it turns back. Returns the number of doublings kept.
    private int Grow(double step)
    {
        for (int depth = 0; depth < MaxDepth; depth++)
        {
            if (Random.NextUniform() < 0.5)
            {
                (frontier, otherEnd, step) = (otherEnd, frontier, -step);
                whole.Reverse();
            }

            var added = halves[depth];
            if (!Build(added, depth, step)) return depth;

            // Favouring the newer half moves further, and still leaves the target invariant.
            if (Math.Log(Random.NextUniform()) < added.LogWeight - whole.LogWeight) whole.Choice.CopyFrom(added.Choice);
            if (!whole.Join(added)) return depth + 1;
        }

        return MaxDepth;
    }

    // Takes 2^depth steps from the frontier. False if they turn back or break down: then none of them may be chosen.
    private bool Build(Trajectory built, int depth, double step)
    {
        if (depth == 0) return Leap(built, step);
        var second = halves[depth - 1];
        if (!Build(built, depth - 1, step) || !Build(second, depth - 1, step) || !built.Join(second)) return false;
        if (Math.Log(Random.NextUniform()) < second.LogWeight - built.LogWeight) built.Choice.CopyFrom(second.Choice);
        return true;
    }

    private bool Leap(Trajectory built, double step)
    {
        steps++;
        Dense.MultiplyAddAtx(Factor, frontier.Gradient, frontier.Momentum, step / 2);
        Dense.MultiplyAdd(Factor, frontier.Momentum, frontier.Position, step);
        frontier.Density = Target.Evaluate(frontier.Position, frontier.Gradient);
        if (!frontier.Density.Succeeded)
        {
            // On the real line only a runaway step rounds to a bound.
            diverged = frontier.Density.Failure == ModelFailure.OutOfBounds;
            if (!diverged) Reject(frontier.Density.Failure);
            return false;
        }

        Dense.MultiplyAddAtx(Factor, frontier.Gradient, frontier.Momentum, step / 2);
        double error = frontier.Energy - firstEnergy;
        diverged = !(error < DivergentError);
        if (diverged) return false;
        acceptanceSum += Math.Min(1, Math.Exp(-error));
        built.Begin(frontier, -error);
        return true;
    }
}
