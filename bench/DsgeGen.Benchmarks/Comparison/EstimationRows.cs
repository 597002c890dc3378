using static System.FormattableString;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>Whole estimations of Smets-Wouters 2007.</summary>
internal static class EstimationRows
{
    /// <summary>
    /// Recorded, not measured: the two chains of 70,000 draws in tests/data/reference/smets_wouters_2007.posterior.json held 164
    /// effective draws of the worst parameter. They take an hour, so only the time of an evaluation is measured anew.
    /// </summary>
    private const double DynareEvaluationsPerEffectiveDraw = 140_000 / 164.0;

    private const string Draw = "One Metropolis draw, timed from outside the tool", Evaluation = "Dynare's log posterior";
    private const string OtherAlgorithm = " (a different algorithm)";

    // Shorter than the defaults, to keep the table quick. That counts the start for more, which is against us.
    private const int Particles = 768, WalkDraws = 50_000;
    private const int FewDraws = 1000, ManyDraws = 101_000, ToolTurns = 3;

    // The look is a small difference of two long times, which one turn would leave to the machine's noise.
    private const int PeakTurns = 3;

    private static readonly SamplerRun Nuts = new(new());
    private static readonly SamplerRun Walk = new(new() { Method = SamplingMethod.Rwmh, Draws = WalkDraws });
    private static readonly SamplerRun Smc = new(new() { Method = SamplingMethod.Smc, Draws = Particles });

    public static Row[] All { get; } =
    [
        new("mode", "Smets-Wouters 2007 posterior mode and its Hessian", Measurement.Of(Mode),
            "Dynare", DynareTimes.Mode(() => Workload.SmetsWouters)),
        new("rwmh-draw", Draw, ToolDraw(stored: false), Evaluation, PosteriorRows.Dynare),
        new("rwmh-stored", $"{Draw}, with `--out`", ToolDraw(stored: true), Evaluation, PosteriorRows.Dynare),
        EffectiveDraw("ess-rwmh", "Metropolis", Walk),
        EffectiveDraw("ess", $"NUTS{OtherAlgorithm}", Nuts),
        EffectiveDraw("ess-smc", $"SMC{OtherAlgorithm}", Smc),
        new("peaks", "NUTS with the look for other peaks", new SamplerRun(Nuts.Options, turns: PeakTurns).Seconds,
            "without it", new SamplerRun(Nuts.Options with { PeakSearches = 0 }, turns: PeakTurns).Seconds),
        new("smc", "SMC on two cores", new SamplerRun(Smc.Options, threads: 2).Seconds, "one core", Smc.Seconds),
    ];

    private static Row EffectiveDraw(string key, string sampler, SamplerRun run) =>
        new(key, $"One effective draw by {sampler}", run.Seconds, "Dynare's Metropolis, estimated", PosteriorRows.Dynare)
        {
            OurUnits = () => run.LeastEss,
            PeerRepeats = DynareEvaluationsPerEffectiveDraw,
        };

    private static Action Mode()
    {
        Workload workload = Workload.SmetsWouters;
        var options = new SearchOptions { Threads = 1, Filter = workload.Options };
        return () => workload.Model.FindMode(workload.Data, options);
    }

    /// <summary>A short run takes off the start of the process and the search for the mode, but not the longer summary.</summary>
    private static Measurement ToolDraw(bool stored)
    {
        return new(Prepare) { MostTurns = ToolTurns };

        Func<double> Prepare()
        {
            ToolRun(FewDraws);   // Fills the tool's cache.
            return Turn;
        }

        double Turn()
        {
            using var folder = new ScratchFolder();
            return (ToolRun(ManyDraws, stored ? ["--out", folder.Path] : []) - ToolRun(FewDraws)) / (ManyDraws - FewDraws);
        }
    }

    private static double ToolRun(int draws, params string[] more) => Tool.Time(
    [
        "estimate", Repository.ModFile(Workload.SmetsWouters.ModName), "--data", Repository.Data("us.csv"),
        .. "--from 1965Q1 --to 2004Q4 --presample 4 --method rwmh --chains 1 --threads 1 --warmup 2000 --json".Split(' '),
        "--draws", Invariant($"{draws}"), .. more,
    ]);

    /// <summary>One run of a sampler, with the search for the mode, the warm-up and the summary counted in.</summary>
    private sealed class SamplerRun(SamplingOptions options, int threads = 1, int turns = 1)
    {
        public SamplingOptions Options => options;

        public Measurement Seconds => field ??= new(Prepare) { MostTurns = turns };

        public double LeastEss { get; private set; }

        private Func<double> Prepare()
        {
            // No run should pay for the JIT, or the first of SMC's two would flatter the second.
            using var warmUp = new CancellationTokenSource(TimeSpan.FromSeconds(1));
            try
            {
                Sample(warmUp.Token);
            }
            catch (OperationCanceledException)
            {
                // The second is over.
            }
            return () => Timing.Once(() => Sample(CancellationToken.None));
        }

        private void Sample(CancellationToken cancellation)
        {
            Workload workload = Workload.SmetsWouters;
            SamplingOptions all = options with { Threads = threads, Filter = workload.Options };
            Posterior posterior = workload.Model.SamplePosterior(workload.Data, all, cancellationToken: cancellation);
            LeastEss = posterior.Marginals.Min(marginal => marginal.BulkEss);
        }
    }
}
