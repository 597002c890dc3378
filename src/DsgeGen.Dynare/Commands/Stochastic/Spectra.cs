using DsgeGen.Analysis;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Kernels;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>The filters that options_ asks for, and the option spectral_density.</summary>
internal static class Spectra
{
    /// <summary>The filter in words, to end a title. Empty if there is none.</summary>
    public static string FilterName(Session session) =>
        session.IsOn("options_.bandpass.indicator") && Band(session) is var (shortest, longest)
            ? Invariant($" (band-pass filter, {shortest} to {longest} periods)")
        : session.IsOn("options_.hp_filter") ? Invariant($" (HP filter, lambda = {Lambda(session, "hp_filter")})")
        : session.IsOn("options_.one_sided_hp_filter")
            ? Invariant($" (one-sided HP filter, lambda = {Lambda(session, "one_sided_hp_filter")})")
        : "";

    /// <summary>
    /// The gain of the filter for theoretical moments; null if there is none. The band-pass filter comes first.
    /// </summary>
    public static Func<double, double>? Gain(Session session)
    {
        if (session.IsOn("options_.one_sided_hp_filter"))
            throw session.Failure("The one-sided HP filter has no theoretical moments. Simulate them with the option periods.");
        return session.IsOn("options_.bandpass.indicator") && Band(session) is var (shortest, longest)
            ? GridSpectrum.BandPass(shortest, longest)
            : session.IsOn("options_.hp_filter") ? GridSpectrum.HodrickPrescott(Lambda(session, "hp_filter")) : null;
    }

    /// <summary>Takes a simulated series to its cycle; null if there is no filter.</summary>
    public static Func<double[], double[]>? SampleFilter(Session session, int periods)
    {
        List<Func<double[], double[]>> filters = [];
        if (session.IsOn("options_.hp_filter")) filters.Add(new HpFilter(periods, Lambda(session, "hp_filter")).Cycle);
        if (session.IsOn("options_.one_sided_hp_filter"))
            filters.Add(series => CycleFilters.OneSidedHp(series, Lambda(session, "one_sided_hp_filter")));
        if (session.IsOn("options_.bandpass.indicator") && Band(session) is var (shortest, longest))
            filters.Add(series => CycleFilters.BaxterKing(series, shortest, longest, session.Count("options_.bandpass.K", 1)));
        return filters.Count <= 1 ? filters.FirstOrDefault() : throw session.Failure(
            "Several filters are on, since options carry over between commands. Turn all but one off, as with hp_filter=0.");
    }

    public static GridSpectrum Grid(Session session, Policy policy, int[] variables, Matrix factor, Func<double, double> gain) =>
        new(policy.Observing(variables, factor), Points(session), gain);

    public static void StoreDensity(Session session, Policy policy, int[] variables)
    {
        if (policy.Order > 1)
        {
            session.Warn("As in Dynare, there is no spectral density above first order. Give order=1.");
            return;
        }
        int points = Points(session);
        RandomPaths.Reserve(session, "filtered_theoretical_moments_grid", points, copies: 2, shockCopies: 0);
        var spectrum = Grid(session, policy, variables, policy.Linear.ShockFactor, Gain(session) ?? (_ => 1));
        double[] frequencies = [.. Enumerable.Range(0, points).Select(k => k * (Math.PI / (points - 1)))];
        double[][] densities = Array.ConvertAll(frequencies, spectrum.Density);
        session.Merge("oo_.SpectralDensity",
            ("freqs", Numbers.Column(frequencies)), ("density", Numbers.Of(variables.Length, points, (i, k) => densities[k][i])));
        if (session.IsOn("options_.nograph")) return;
        session.Output.Show("stoch_simul", session.At, quiet: true, describe: () =>
        {
            var series = new NamedSeries(policy.NamesOf(variables), points, (i, k) => densities[k][i]);
            string[] labels = Array.ConvertAll(frequencies, frequency => Invariant($"{frequency:F4}"));
            return new ResultDescription("Spectral density").Add("density", "Density by frequency", series.WithDates(labels));
        });
    }

    private static int Points(Session session) => session.Count("options_.filtered_theoretical_moments_grid", 2);

    private static double Lambda(Session session, string option) =>
        session.Number($"options_.{option}") is > 0 and < double.PositiveInfinity and var lambda ? lambda
            : throw new SourceError(session.PlaceOf($"options_.{option}"), Ids.Invalid,
                $"{option} has to be a positive number, such as 1600, or 0 for no filter. Correct it.");

    private static (double Shortest, double Longest) Band(Session session) =>
        session.Array("options_.bandpass.passband").Data is [>= 0 and var shortest, var longest] && longest > shortest
            ? (shortest, longest)
            : throw new SourceError(session.PlaceOf("options_.bandpass.indicator"), Ids.Invalid,
                "bandpass_filter needs the shortest and then the longest period to keep. Write it as [6 32].");
}
