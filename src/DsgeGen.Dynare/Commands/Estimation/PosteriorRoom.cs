using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Commands;

/// <summary>Holds what is kept of each draw against the memory and the fixed limit.</summary>
internal static class PosteriorRoom
{
    /// <summary>800 MB.</summary>
    private const int MostNumbers = 100_000_000;

    /// <summary>The summaries take as much as this many draws more.</summary>
    private const int Summaries = 40;

    /// <summary>Counts the bulk of the results over draws, so that no sampler runs for ones that cannot fit.</summary>
    public static void RequireBeforeSampling(Session session, int variables, int periods)
    {
        if (!session.IsOn("options_.bayesian_irf") && !session.IsOn("options_.moments_varendo")
            && !PosteriorPaths.AreAsked(session)) return;
        int draws = PosteriorSample.LeastSubsample(session);
        if (draws == 0) return;
        if (session.IsOn("options_.bayesian_irf"))
        {
            int shocks = session.Texts("options_.irf_shocks") is [_, ..] listed
                ? listed.Distinct().Count()
                : session.Declared.StochasticCount;
            RequireOf("irf", (double)variables * shocks);
        }

        if (session.IsOn("options_.moments_varendo") && !PriorRestrictions.FiltersMoments(session))
            RequireOf("ar", (double)variables * variables);
        if (session.IsOn("options_.forecast")) RequireOf("forecast", 2.0 * variables);
        if (session.IsOn("options_.smoother")) Require(session, draws, 4.0 * variables, 4.0 * variables * periods);

        void RequireOf(string option, double series) =>
            Require(session, draws, series, series * session.Count($"options_.{option}"), option);
    }

    /// <param name="session">The run.</param>
    /// <param name="draws">The size of the subsample.</param>
    /// <param name="series">How many each draw has.</param>
    /// <param name="numbers">The numbers in all of them.</param>
    /// <param name="option">The option that sets their length, if one does.</param>
    public static void Require(Session session, int draws, double series, double numbers, string? option = null)
    {
        // A series' array has a header as long as four numbers.
        double perDraw = sizeof(double) * (numbers + 4 * series), length = numbers / series;
        List<Amount> amounts = [new("sub_draws", draws, perDraw, Most: MostNumbers / numbers)];
        if (option is not null)
            amounts.Add(new(option, length, sizeof(double) * series * (draws + Summaries), Most: MostNumbers / series / draws));
        MemoryLimit.Require($"The results of {draws:N0} draws", (draws + Summaries) * perDraw, [.. amounts]);
        if (numbers * draws > MostNumbers)
            throw Limits.Exceeded(session.At, "The number of values that are kept of the draws", MostNumbers,
                $"Lower sub_draws to about {MemoryLimit.About(MostNumbers / numbers)}, or list fewer variables.");
    }
}
