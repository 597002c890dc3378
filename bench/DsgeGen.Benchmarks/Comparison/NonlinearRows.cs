using System.Globalization;
using DsgeGen.Dynare;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>
/// The nonlinear Smets-Wouters 2003 beyond first order. Both sides start from the parameters, with the derivatives' formulas
/// known. The transition starts with a tenth of the capital lost.
/// </summary>
internal static class NonlinearRows
{
    private const int Periods = 200;
    private const double CapitalLeft = 0.9;

    private static readonly string Path = Repository.ModFile("smets_wouters_2003_nonlinear");
    private static readonly Lazy<ModFile> Model = new(() => ModFile.Load(Path));
    private static readonly Lazy<double[]> Dynare = new(TimeDynare);
    private static readonly Lazy<double> ShortPath = new(() => Timing.Median(Transition(Periods)));

    public static Row[] All =>
    [
        new("order2", "Nonlinear Smets-Wouters 2003, order 2", () => Order(2), "Dynare", () => Dynare.Value[0]),
        new("order3", "The same at order 3", () => Order(3), "Dynare", () => Dynare.Value[1]),
        new("foresight", "Its transition over 200 periods", () => ShortPath.Value, "Dynare", () => Dynare.Value[2]),
        new("long-path", "Over 2,000 periods", () => Timing.Median(Transition(10 * Periods)), "200", () => ShortPath.Value),
        new("long-memory", "The memory for 2,000 periods", () => Bytes(10 * Periods), "200", () => Bytes(Periods))
        {
            Format = bytes => $"{bytes / 1e6:F1} MB",
        },
    ];

    private static double Order(int order) => Timing.Median(() => Model.Value.Solve(order));

    private static Action Transition(int periods)
    {
        double capital = CapitalLeft * Model.Value.FindSteadyState().Variables["K"];
        var options = new ForesightOptions { Periods = periods, Initial = { ["K"] = capital, ["K_f"] = capital } };
        return () => Model.Value.Foresight(options);
    }

    private static double Bytes(int periods) => Allocations.After(Transition(periods), warmUps: 1, calls: 1);

    private static double[] TimeDynare()
    {
        if (!Octave.HasDynare) return [double.NaN, double.NaN, double.NaN];
        string output = Octave.Run($"""
            {File.ReadAllText(Path)}
            stoch_simul(order=3, noprint, nograph, nomoments, nocorr, irf=0);
            perfect_foresight_setup(periods={Periods});
            time_nonlinear({CapitalLeft});
            """);
        string[] seconds = output.Split("seconds: ")[^1].Split('\n')[0].Split(' ');
        return Array.ConvertAll(seconds, text => double.Parse(text, CultureInfo.InvariantCulture));
    }
}
