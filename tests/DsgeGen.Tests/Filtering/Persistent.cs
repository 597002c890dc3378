using DsgeGen.Dynare;
using static System.FormattableString;

namespace DsgeGen.Tests.Filtering;

/// <summary>Small models around x = rho x(-1) + e, and data drawn by that formula rather than by the library.</summary>
internal static class Persistent
{
    public static IModel Model(
        string equations = "y = x + mu;", double rho = 0.7, double size = 1, string estimated = "rho, beta_pdf, 0.5, 0.2;",
        string more = "", string variables = "", string observed = "y") => ModFile.Parse(Invariant($"""
        var y x {variables}; varexo e u; parameters rho mu; rho = {rho:R}; mu = 0;
        model; x = rho*x(-1) + e; {equations} end;
        shocks; var e; stderr {size}; var u; stderr 1; end;
        varobs {observed}; {more}
        estimated_params; {estimated} end;
        """));

    /// <summary>Starts from the unconditional distribution, or from zero under a unit root.</summary>
    public static double[] Draw(double rho, int periods = 120, int seed = 3, double noise = 0)
    {
        var random = new Random(seed);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        double x = rho < 1 ? Normal() / Math.Sqrt(1 - rho * rho) : 0;
        return [.. Enumerable.Range(0, periods).Select(_ => (x = rho * x + Normal()) + noise * Normal())];
    }

    public static DataSet Observed(IEnumerable<double> y) => DataSet.FromColumns(("y", [.. y]));

    /// <summary>The warnings about y. Some of the models have a parameter without effect, which gets its own.</summary>
    public static IReadOnlyList<string> BeforeEstimation(IModel model, IEnumerable<double> y, FilterOptions filter = null) =>
    [
        .. model.PrepareModeSearch(Observed(y), new() { Filter = filter ?? new() }).Warnings
            .Where(warning => warning.StartsWith("'y'", StringComparison.Ordinal)),
    ];
}
