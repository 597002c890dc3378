namespace DsgeGen.Benchmarks.Comparison;

/// <summary>Whole estimations of Smets-Wouters 2007.</summary>
internal static class EstimationRows
{
    /// <summary>
    /// Two of Dynare's Metropolis chains of 70,000 draws held 164 effective draws of the worst parameter. They take an hour, so
    /// that count is kept and only the time of an evaluation is measured anew.
    /// </summary>
    private const double DynareEvaluationsPerEffectiveDraw = 140_000 / 164.0;

    private const int Particles = 1000;

    public static Row[] All =>
    [
        new("mode", "Posterior mode and its Hessian", Mode, "Dynare", () => DynareTimes.Mode(Workload.SmetsWouters)),
        new("ess", "One effective draw, worst parameter, NUTS", EffectiveDraw, "Dynare's Metropolis", DynareEffectiveDraw),
        new("smc", "SMC on two cores", () => Smc(threads: 2), "one core", () => Smc(threads: 1)),
    ];

    private static double Mode()
    {
        Workload workload = Workload.SmetsWouters;
        var options = new SearchOptions { Threads = 1, Filter = workload.Options };
        return Timing.Median(() => workload.Model.FindMode(workload.Data, options));
    }

    /// <summary>With the search for the mode and the warm-up counted in.</summary>
    private static double EffectiveDraw()
    {
        Posterior? posterior = null;
        double seconds = Timing.Once(() => posterior = Sample(new SamplingOptions { Method = SamplingMethod.Nuts, Threads = 1 }));
        return seconds / posterior!.Marginals.Min(marginal => marginal.BulkEss);
    }

    private static double DynareEffectiveDraw() =>
        DynareEvaluationsPerEffectiveDraw * DynareTimes.LogPosterior(Workload.SmetsWouters);

    private static double Smc(int threads)
    {
        // Neither side should pay for the JIT.
        Timing.LogPosterior(Workload.SmetsWouters);
        var options = new SamplingOptions { Method = SamplingMethod.Smc, Draws = Particles, Chains = 1, Threads = threads };
        return Timing.Once(() => Sample(options));
    }

    private static Posterior Sample(SamplingOptions options)
    {
        Workload workload = Workload.SmetsWouters;
        return workload.Model.SamplePosterior(workload.Data, options with { Filter = workload.Options });
    }
}
