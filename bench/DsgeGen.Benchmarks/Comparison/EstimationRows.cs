using static System.FormattableString;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>Whole estimations of Smets-Wouters 2007.</summary>
internal static class EstimationRows
{
    /// <summary>
    /// Two of Dynare's Metropolis chains of 70,000 draws held 164 effective draws of the worst parameter. They take an hour, so
    /// that count is kept and only the time of an evaluation is measured anew.
    /// </summary>
    private const double DynareEvaluationsPerEffectiveDraw = 140_000 / 164.0;

    private const string Effective = "One effective draw of the worst parameter", Metropolis = "Dynare's Metropolis";
    private const string Outside = "One draw of `estimate --method rwmh`, timed from outside";

    // Shorter than the defaults, to keep the table quick. That counts the start for more, which is against us.
    private const int Particles = 768, WalkDraws = 50_000;
    private const int FewDraws = 1000, ManyDraws = 101_000;

    private static readonly Dictionary<SamplingOptions, (double Seconds, double LeastEss)> Runs = [];
    private static readonly Lazy<double> ToolStart = new(() => Math.Min(ToolRun(FewDraws), ToolRun(FewDraws)));
    private static readonly Lazy<double> ToolDraw = new(() => PerFurtherDraw(ToolRun(ManyDraws)));

    public static Row[] All =>
    [
        new("mode", "Posterior mode and its Hessian", Mode, "Dynare", () => DynareTimes.Mode(Workload.SmetsWouters)),
        new("ess", $"{Effective}, NUTS", () => EffectiveDraw(Nuts), Metropolis, DynareEffectiveDraw),
        new("ess-rwmh", $"{Effective}, Metropolis", () => EffectiveDraw(Walk), Metropolis, DynareEffectiveDraw),
        new("ess-smc", $"{Effective}, SMC", () => EffectiveDraw(Smc), Metropolis, DynareEffectiveDraw),
        new("smc", "SMC on two cores", () => Sample(Smc with { Threads = 2 }).Seconds, "one core", () => Sample(Smc).Seconds),
        new("rwmh-draw", Outside, () => ToolDraw.Value, "Dynare's evaluation", DynareEvaluation),
        new("rwmh-stored", $"{Outside}, with `--out`", StoredToolDraw, "Dynare's evaluation", DynareEvaluation),
    ];

    private static SamplingOptions Nuts { get; } = new() { Threads = 1, Filter = Workload.SmetsWouters.Options };

    private static SamplingOptions Walk => Nuts with { Method = SamplingMethod.Rwmh, Draws = WalkDraws };

    private static SamplingOptions Smc => Nuts with { Method = SamplingMethod.Smc, Draws = Particles };

    private static double Mode()
    {
        Workload workload = Workload.SmetsWouters;
        var options = new SearchOptions { Threads = 1, Filter = workload.Options };
        return Timing.Median(() => workload.Model.FindMode(workload.Data, options));
    }

    /// <summary>With the search for the mode, the warm-up and the summary counted in.</summary>
    private static double EffectiveDraw(SamplingOptions options) => Sample(options).Seconds / Sample(options).LeastEss;

    private static double DynareEvaluation() => DynareTimes.LogPosterior(Workload.SmetsWouters);

    private static double DynareEffectiveDraw() => DynareEvaluationsPerEffectiveDraw * DynareEvaluation();

    private static (double Seconds, double LeastEss) Sample(SamplingOptions options)
    {
        if (Runs.TryGetValue(options, out var known)) return known;

        // No run should pay for the JIT, or the first of SMC's two would flatter the second.
        Workload workload = Workload.SmetsWouters;
        using var warmUp = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        try
        {
            workload.Model.SamplePosterior(workload.Data, options, cancellationToken: warmUp.Token);
        }
        catch (OperationCanceledException)
        {
            // The second is over.
        }

        Posterior? posterior = null;
        double seconds = Timing.Once(() => posterior = workload.Model.SamplePosterior(workload.Data, options));
        return Runs[options] = (seconds, posterior!.Marginals.Min(marginal => marginal.BulkEss));
    }

    private static double StoredToolDraw()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("dsgegen-");
        try
        {
            return PerFurtherDraw(ToolRun(ManyDraws, "--out", folder.FullName));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>A short run takes off the start of the process and the search for the mode, but not the longer summary.</summary>
    private static double PerFurtherDraw(double seconds) => (seconds - ToolStart.Value) / (ManyDraws - FewDraws);

    private static double ToolRun(int draws, params string[] more) => ChildProcess.TimeTool(
    [
        "estimate", Repository.ModFile(Workload.SmetsWouters.ModName), "--data", Repository.Data("us.csv"),
        .. "--from 1965Q1 --to 2004Q4 --presample 4 --method rwmh --chains 1 --threads 1 --warmup 2000 --json".Split(' '),
        "--draws", Invariant($"{draws}"), .. more,
    ]);
}
