using DsgeGen.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Sampling;

/// <summary>Random-walk Metropolis: the proposal is the point plus step size times L u, for standard normal u.</summary>
internal sealed class MetropolisChain : MarkovChain
{
    // The best step for a normal target is this over the root of the dimension (Roberts, Gelman and Gilks 1997).
    private const double BestStep = 2.38;

    private readonly double[] noise, proposal;

    public MetropolisChain(ChainSetup setup) : base(setup, BestStep / Math.Sqrt(setup.Problem.Quantities.Count))
    {
        noise = new double[Dimension];
        proposal = new double[Dimension];
        Current = Target.Evaluate(State.Point);
    }

    public static Sampler Sampler { get; } = new()
    {
        // A random walk takes some n^2 steps to learn a covariance, and a multiple of n to forget where it was. Its best rate of
        // acceptance falls from 0.44 to 0.234.
        Defaults = n => new(
            SamplingMethod.Rwmh, Draws: Math.Max(20_000, 3000 * n), Warmup: 2000 + 8 * n * n, Chains: 4, Thin: 1, Seed: 0,
            TargetAcceptance: 0.234 + 0.206 / n),
        CreateChain = setup => new MetropolisChain(setup),
        Statistics = ["accept_stat__"],
    };

    protected override double Step(double stepSize)
    {
        Random.FillNormal(noise);
        State.Point.CopyTo(proposal, 0);
        Dense.MultiplyAdd(Factor, noise, proposal, stepSize);
        var proposed = Target.Evaluate(proposal);
        if (!proposed.Succeeded) Reject(proposed.Failure);
        double acceptance = Math.Min(1, Math.Exp(proposed.Value - Current.Value));
        if (Random.NextUniform() < acceptance)
        {
            proposal.CopyTo(State.Point, 0);
            Current = proposed;
        }

        return acceptance;
    }

    protected override void Jump() => TryJumps(1);

    // A random walk gains about one independent look at the covariance in 2n steps, and needs well over n of them: until then
    // the covariance in use, which here is the identity, keeps most of the weight.
    protected override Matrix<double> WhitenedCovariance(Matrix<double> ofPoints, Matrix<double> factor)
    {
        int n = noise.Length;
        double looks = State.Points.Count / (2.0 * n), weight = looks / (looks + 2 * n);
        return weight * ofPoints + (1 - weight) * CreateMatrix.DenseIdentity<double>(n);
    }
}
