using System.Globalization;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>
/// Dynare's seconds with its quickest options, preprocessing and start-up aside; NaN where it is not installed.
/// </summary>
internal static class DynareTimes
{
    private const string Label = "seconds: ";

    private static readonly Dictionary<Workload, double> Evaluations = [];

    public static double LogPosterior(Workload workload)
    {
        if (Evaluations.TryGetValue(workload, out double seconds)) return seconds;
        string text = $"{Estimation(workload, "mode_compute=0")}\ntime_dynare('posterior');";
        return Evaluations[workload] = Seconds(text, workload.Data);
    }

    public static double Mode(Workload workload) => Seconds(
        Estimation(workload, "mode_compute=4, fast_kalman_filter, lyapunov=doubling", "started = tic;")
            + $"\nfprintf('{Label}%g\\n', toc(started));",
        workload.Data);

    public static double Solution(string modText) =>
        Seconds($"{modText}stoch_simul(order=1, noprint, nograph, nomoments, irf=0);\ntime_dynare('solution');");

    private static string Estimation(Workload workload, string search, string before = "") => $"""
        {File.ReadAllText(Repository.ModFile(workload.ModName))}
        {before}
        estimation(datafile=observed, order=1, {search}, mh_replic=0, nograph, plot_priors=0, presample={workload.Presample});
        """;

    private static double Seconds(string modText, DataSet? data = null) => Octave.HasDynare
        ? double.Parse(Octave.Run(modText, data).Split(Label)[^1].Split('\n')[0], CultureInfo.InvariantCulture)
        : double.NaN;
}
