using DsgeGen.Dynare;
using DsgeGen.Reports;

namespace DsgeGen.Cli.Tests;

public class ReadableResultTests
{
    // A standard deviation of 0.6 / sqrt(1 - 0.8^2) = 1 around a level of 5.
    private static readonly ModFile Process = ModFile.Parse("""
        var y; varexo e; parameters rho; rho = 0.8;
        model; [name='law'] y = 1 + rho*y(-1) - e; end; shocks; var e; stderr 0.6; end; varobs y;
        """);

    [Fact]
    public void NoPublicResultPrintsAsTheNameOfItsType() => Assert.All(
        new[] { typeof(Solution), typeof(ModFile), typeof(Report) }
            .SelectMany(type => type.Assembly.GetExportedTypes())
            .Where(type => !type.Name.StartsWith('<'))  // the compiler's stand-in for an extension block
            .Where(type => type.IsClass && !(type.IsAbstract && type.IsSealed) && !type.IsSubclassOf(typeof(Attribute))),
        type => Assert.NotEqual(typeof(object), type.GetMethod(nameof(ToString), []).DeclaringType));

    [Fact]
    public void ResultsPrintTheirNumbers()
    {
        Solution solution = Process.Solve();
        DataSet data = DataSet.FromColumns(("y", [5, 6])).StartingAt("2000Q1");
        (object Result, string Text)[] printed =
        [
            (solution, "steady state standard deviation variance y 5 1 1"),
            (solution.Moments(), "Theoretical moments variable mean standard deviation variance y 5 1 1"),
            (Process.Solve(2), "Solution of order 2, with the shocks e steady state y 5"),
            (Process.With("rho", 0.5), "rho 0.5 e 0.6"),
            (Process.Definition, "Variables: y Shocks: e Parameters: rho"),
            (Process.Linearize().Equations[0], "law: 1 * y = 0.8 * y[-1] - 1 * e"),
            (Process.CheckDeterminacy().Roots[0], "0.8, stable: y"),
            (solution.ToAbcd(), "shockCovariance e e 0.36"),
            (data, "2 periods from 2000Q1 to 2000Q2: y"),
            (Process.Filter(data), "2000Q2 -1"),
            (Process.Forecast(data, new() { Periods = 1 }).Observables, "Median y 2000Q3 5.8 5% quantile"),
            (Process.Sweep([new("rho", [0.5])], model => model.FindSteadyState())[0], "rho = 0.5 y 2"),
            (SweepAxis.Between("rho", 0, 1, 11), "rho = 0, ..., 1 (11 values)"),
            (new Report().Add(solution).Table("steady-state"), "variable steady state standard deviation variance y 5 1 1"),
        ];
        Assert.All(printed, pair => Assert.Contains(
            pair.Text, string.Join(' ', pair.Result.ToString().Split((char[])null, StringSplitOptions.RemoveEmptyEntries))));
    }
}
