using DsgeGen.Kernels;
using DsgeGen.Posteriors;
using DsgeGen.Sampling.Diagnostics;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Sampling;

/// <summary>
/// Likelihood-tempered sequential Monte Carlo after Herbst and Schorfheide (2014): stages of correction, selection and mutation
/// carry particles from the prior to the posterior. It departs from them in choosing the powers adaptively, in resampling at
/// every stage, and in the proposal (see <see cref="Mutation"/>). Each block has its own random stream in each stage.
/// </summary>
internal sealed class SmcChain(ChainSetup setup) : Chain(setup)
{
    // A stage goes on until a particle's correlation with where it began is about exp(-Forgetting). The last takes longer, as
    // its particles are the result.
    private const double Forgetting = 0.7;
    private const int LeastMoves = 2, MostMoves = 60, LastStageFactor = 4;

    // The log of the step size moves by this multiple of the distance from the target rate of acceptance.
    private const double StepGain = 1.5;

    private readonly EstimationProblem problem = setup.Problem;
    private readonly RunSettings settings = setup.Settings;
    private readonly int n = setup.Problem.Quantities.Count, number = setup.Number;
    private readonly Mutation?[] mutations = new Mutation?[Math.Min(setup.Threads, BlockCount(setup.Settings.Draws))];
    private readonly PeakMap? map = setup.Map is { Peaks: not [] } ? setup.Map : null;
    private Population? population = setup.State?.Population;

    public static Sampler Sampler { get; } = new()
    {
        Defaults = _ => new(SamplingMethod.Smc, Draws: 2000, Warmup: 0, Chains: 1, Thin: 1, Seed: 0, TargetAcceptance: 0.3),
        CreateChain = setup => new SmcChain(setup),
        MovesParticles = true,
    };

    // The power rises about geometrically, over some six orders of magnitude.
    public override double Progress => population is null ? 0 : Math.Clamp(1 + Math.Log10(population.Power) / 6, 0, 1);

    public override bool Advance(CancellationToken cancellation)
    {
        if (population is not { Power: 1 })
        {
            population = population is null ? FromPrior(cancellation) : NextStage(population, cancellation);
            if (population.Power == 1) Tally.LogMarginalLikelihood = population.LogMass;
            return false;
        }

        SetRow(population.Point(population.Emitted), population.LogLikelihoods[population.Emitted]);
        population.Emitted++;
        return true;
    }

    // The harmonic mean of the particles is a check on the marginal likelihood.
    public override void Complete() => Tally.SolvableShare = Tally.Rejections.Count == 0
        ? 1
        : HarmonicMean.SolvableShare(
            problem.UnconstrainedDensity(), MomentsOfFirstPeak(population!), new(settings.Seed, -1));

    public override ChainState Save() => new(null, population?.Emitted == settings.Draws ? null : population);

    private static int BlockCount(int particles) => (particles + Mutation.BlockSize - 1) / Mutation.BlockSize;

    // Bounds and the region with no solution cut the prior off without renormalising it, so what is left has less than unit mass.
    private Population FromPrior(CancellationToken cancellation)
    {
        var priors = new PriorSampler(problem);
        var drawn = Population.Empty(settings.Draws, n);
        var tries = ForEachBlock(0, (mutation, block, random, tally, token) =>
        {
            for (int i = block.Start.Value; i < block.End.Value; i++)
                (drawn.LogLikelihoods[i], drawn.LogPriors[i], _) =
                    priors.Draw(mutation.Target, random, drawn.Point(i), tally, token);
        }, cancellation);
        tries.Accepted = settings.Draws;
        Tally.Add(tries);
        return drawn with { LogMass = priors.LogMass + Math.Log(tries.Accepted / tries.Proposals) };
    }

    private Population NextStage(Population from, CancellationToken cancellation)
    {
        var next = Tempering.Advance(from, Stream(from.Stage + 1, -1).NextUniform());

        // Each half is guided by the other. A guide fitted to the particles that it moves would pull them inward, and bias the
        // marginal likelihood.
        int half = settings.Draws / 2;
        var (firstHalf, secondHalf) = (Fit(next, 0, half), Fit(next, half, settings.Draws));
        Func<int, Ellipsoid> guide = particle => particle < half ? secondHalf : firstHalf;
        int moves = next.Power == 1 ? LastStageFactor * next.Moves : next.Moves;
        var tried = ForEachBlock(next.Stage, (mutation, block, random, tally, token) =>
        {
            for (int move = 0; move < moves; move++)
            {
                token.ThrowIfCancellationRequested();
                mutation.Move(next, block, guide, random, tally);
            }
        }, cancellation);
        if (next.Power == 1 && map is not null) next = AcrossPeaks(next, cancellation);
        Tally.Add(tried);
        return Tuned(next, tried.Accepted / tried.Proposals);
    }

    private Population AcrossPeaks(Population final, CancellationToken cancellation)
    {
        var jumps = new ParticleJumps(map!);
        double[] before = jumps.Shares(final);
        if (!jumps.AreNeeded(before)) return final;
        ForEachBlock(
            final.Stage + 1, (mutation, block, random, _, token) => jumps.Move(final, block, mutation.Target, random, token),
            cancellation);

        // Tempering has measured the mass of one peak well, and the jumps say what share of the whole that is.
        int kept = jumps.BestMeasured(before);
        double after = jumps.Shares(final)[kept];
        return after > 0 ? final with { LogMass = final.LogMass + Math.Log(before[kept] / after) } : final;
    }

    private Population Tuned(Population moved, double acceptance)
    {
        double forgottenInAMove = acceptance * (1 - Math.Sqrt(1 - moved.StepSize * moved.StepSize));
        return moved with
        {
            StepSize = Math.Min(1, moved.StepSize * Math.Exp(StepGain * (acceptance - settings.TargetAcceptance))),
            Moves = (int)Math.Clamp(Math.Ceiling(Forgetting / forgottenInAMove), LeastMoves, MostMoves),
        };
    }

    private RunningMoments MomentsOf(Population particles, int first, int end)
    {
        var moments = RunningMoments.Empty(n);
        for (int i = first; i < end; i++) moments.Add(particles.Point(i));
        return moments;
    }

    private RunningMoments MomentsOfFirstPeak(Population particles)
    {
        var (moments, isOnFirst) = (RunningMoments.Empty(n), HarmonicMean.FittedTo(map));
        for (int i = 0; i < settings.Draws; i++)
            if (isOnFirst(particles.Point(i).ToArray())) moments.Add(particles.Point(i));
        return moments;
    }

    private Ellipsoid Fit(Population particles, int first, int end)
    {
        var moments = MomentsOf(particles, first, end);

        // Shrinking the correlations keeps the covariance positive definite when few particles are distinct.
        var covariance = moments.Covariance();
        double kept = 1 - Math.Pow(n / (double)(n + moments.Count), 2);
        return Ellipsoid.From(moments.Mean, covariance.MapIndexed((i, j, entry) => i == j ? entry : kept * entry, Zeros.Include))
            ?? throw new ModelException(
                ModelFailure.NoConvergence, "SMC's particles have collapsed onto one point. Use more of them (options.Draws).");
    }

    private ChainTally ForEachBlock(
        int stage, Action<Mutation, Range, RandomStream, ChainTally, CancellationToken> work, CancellationToken cancellation)
    {
        var tallies = new ChainTally[BlockCount(settings.Draws)];
        Workers.Run(tallies.Length, mutations.Length, (block, thread, token) =>
        {
            var particles = (block * Mutation.BlockSize)..Math.Min((block + 1) * Mutation.BlockSize, settings.Draws);
            var mutation = mutations[thread] ??= new(problem.UnconstrainedDensity());
            work(mutation, particles, Stream(stage, block), tallies[block] = new(), token);
        }, cancellation);
        var total = new ChainTally();
        foreach (var part in tallies) total.Add(part);
        return total;
    }

    private RandomStream Stream(int stage, int block) =>
        new(settings.Seed, ((long)number << 48) + ((long)stage << 24) + block + 1);
}
