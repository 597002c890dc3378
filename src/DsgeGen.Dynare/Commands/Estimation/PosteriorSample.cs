using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Estimation;
using DsgeGen.Results;
using DsgeGen.Sampling;
using DsgeGen.Sampling.Diagnostics;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>The draws that stand in for those of Dynare's sampler, and their summary in oo_.</summary>
internal sealed class PosteriorSample
{
    private const string Method = "options_.posterior_sampler_options.posterior_sampling_method";
    private const string RafteryLewis = "options_.convergence.rafterylewis.indicator";
    private const int DefaultIterations = 20_000;

    private readonly EstimatedRow[] rows;
    private readonly int iterations;

    /// <summary>The draws of each quantity, chain after chain.</summary>
    private readonly double[][] draws;

    private PosteriorSample(EstimatedRow[] rows, Posterior posterior, int iterations)
    {
        (this.rows, Posterior, this.iterations) = (rows, posterior, iterations);
        draws = [.. rows.Select((_, i) => posterior.Draws(i).SelectMany(chain => chain).ToArray())];
    }

    public Posterior Posterior { get; }

    public double[] Mean => [.. Posterior.Marginals.Select(marginal => marginal.Mean)];

    /// <summary>Dynare's slice sampler runs without one.</summary>
    public static bool NeedsNoMode(Session session) => session.Text(Method) == "slice";

    /// <summary>The share of the draws that an interval holds.</summary>
    public static double Coverage(Session session) => Share(session, "mh_conf_sig");

    /// <summary>Null unless the last sampler of this run drew these quantities.</summary>
    public static PosteriorSample? Last(Session session, EstimatedRow[] rows) =>
        session.Part(_ => new Kept()).Last is { } last
        && last.rows.Select(row => row.Name).SequenceEqual(rows.Select(row => row.Name))
            ? last
            : null;

    /// <summary>Under load_mh_file the chains are drawn anew, as long as the earlier ones and the new ones together.</summary>
    public static PosteriorSample Draw(Session session, EstimationSetup setup, double[] mode)
    {
        var kept = session.Part(_ => new Kept());
        int iterations = session.Count("options_.mh_replic", most: int.MaxValue / 2);
        if (session.IsOn("options_.load_mh_file"))
        {
            var earlier = Last(session, setup.Rows);
            if (earlier is not null && iterations == 0) return earlier;
            iterations = earlier is null
                ? Math.Max(iterations, DefaultIterations)
                : iterations + Math.Min(earlier.iterations, int.MaxValue / 2);
            if (earlier is null)
                session.Messages.Warn(session.PlaceOf("options_.load_mh_file"), "Dynare's files of draws are not read. "
                    + Invariant($"New chains of {iterations} draws stand in for them; mh_replic can ask for longer ones."));
        }
        var run = new SamplingRun(
            setup.Unbounded(mode), setup.Subject, Options(session, setup, iterations), storage: null, session.Output.Progress)
        {
            StartsAtPeak = true,
        };
        return kept.Last = new(setup.Rows, run.Run(session.Output.Cancellation), iterations);
    }

    /// <summary>Evenly spaced draws for responses, moments and the smoother, as many as sub_draws asks for.</summary>
    public double[][] Subsample(Session session) =>
        Spaced(Math.Min(draws[0].Length, SubsampleSize(session, Posterior.Chains * (double)Posterior.DrawsPerChain)));

    /// <summary>The fewest draws that <see cref="Subsample"/> will give once the sampler has run.</summary>
    public static int LeastSubsample(Session session)
    {
        double kept = Math.Floor((1 - Share(session, "mh_drop")) * session.Count("options_.mh_replic", most: int.MaxValue / 2))
            * session.Count("options_.mh_nblck", least: 1, most: RunSettings.MaxChains);
        return Math.Min((int)Math.Min(kept, ChainDraws.MostHeld / 2), SubsampleSize(session, kept));
    }

    public double[][] Spaced(int count) => [.. Enumerable.Range(0, count).Select(k =>
        Array.ConvertAll(draws, series => series[(int)((k + 0.5) * series.Length / count)]))];

    public Numbers Covariance() =>
        Numbers.Of(rows.Length, rows.Length, (i, j) => ArrayStatistics.PopulationCovariance(draws[i], draws[j]));

    public void Store(Session session, Command command)
    {
        double coverage = Coverage(session);
        double[] mean = Mean;
        DrawSummary[] summaries = [.. draws.Select(series => DrawSummary.Of(series, coverage))];
        void Put(string field, Func<int, double> value) =>
            ParameterSets.Store(session, rows, $"posterior_{field}", i => Numbers.Of(value(i)));
        Put("mean", i => mean[i]);
        Put("hpdinf", i => summaries[i].Lower);
        Put("hpdsup", i => summaries[i].Upper);
        Put("median", i => summaries[i].Median);
        Put("variance", i => Math.Pow(Posterior.Marginals[i].StandardDeviation, 2));
        Put("std", i => Posterior.Marginals[i].StandardDeviation);
        ParameterSets.Store(session, rows, "posterior_deciles", i => Numbers.Column(summaries[i].Deciles));
        ParameterSets.Store(session, rows, "posterior_density", i => new Deferred(() => DrawSummary.Density(draws[i])));
        session.Merge("oo_.posterior.metropolis", ("mean", Numbers.Column(mean)), ("Variance", new Deferred(Covariance)));
        if (!session.IsOn("options_.nodiagnostic") && (Posterior.Chains == 1 || session.IsOn(RafteryLewis)))
        {
            session.Set("oo_.convergence", new Unknown(new(command.At, Ids.Unsupported,
                "R-hat and effective sample sizes take the place of Dynare's diagnostics. "
                + "The option nodiagnostic asks for none.")));
        }
        session.Set("oo_.MarginalDensity.ModifiedHarmonicMean", Numbers.Of(Posterior.LogMarginalLikelihood ?? double.NaN));
        session.Warn(Posterior.Warnings.Select(EstimationRun.InFileTerms));
        session.Output.Show(command.Name, command.At, () =>
        {
            var description = EstimateDescriptions.Of(Posterior, EstimationRun.InFileTerms);
            description.Values("intervals", Invariant($"Shortest intervals with {100 * coverage:0.##}% of the draws"), "name",
                Posterior.Names, new("hpdInf", "lower", i => new Cell(summaries[i].Lower, "g5")),
                new("hpdSup", "upper", i => new Cell(summaries[i].Upper, "g5")));
            return description;
        });
    }

    private static int SubsampleSize(Session session, double kept) => session.Array("options_.sub_draws").Count > 0
        ? session.Count("options_.sub_draws", most: int.MaxValue)
        : (int)Math.Min(session.Count("options_.posterior_max_subsample_draws", most: int.MaxValue), Math.Ceiling(kept / 4));

    private static SamplingOptions Options(Session session, EstimationSetup setup, int iterations)
    {
        int n = setup.Rows.Length, dropped = (int)(Share(session, "mh_drop") * iterations);

        // One iteration of Dynare's slice or tailored sampler moves the quantities one after another.
        int thin = NeedsNoMode(session) || session.Text(Method).StartsWith("tailored", StringComparison.Ordinal) ? 2 * n : 1;
        long tuning = Math.Min(Sampler.Of(SamplingMethod.Rwmh).Defaults(n).Warmup, (long)iterations * thin);
        return new()
        {
            Method = SamplingMethod.Rwmh,
            Draws = iterations - dropped,
            Warmup = (int)Math.Max(dropped, tuning),
            Chains = session.Count("options_.mh_nblck", least: 1, most: RunSettings.MaxChains),
            Thin = thin,
            Seed = session.Output.NextSeed(session.At),
            Threads = setup.Threads,
        };
    }

    private static double Share(Session session, string option) =>
        session.Number($"options_.{option}") is >= 0 and < 1 and var share
            ? share
            : throw new SourceError(session.PlaceOf($"options_.{option}"), Ids.Invalid,
                $"{option} is a share of the draws. Make it at least 0 and less than 1.");

    private sealed class Kept
    {
        public PosteriorSample? Last { get; set; }
    }
}
