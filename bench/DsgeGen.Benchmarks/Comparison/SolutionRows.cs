using DsgeGen.Dynare;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>A large solution, and the tool from start to exit.</summary>
internal static class SolutionRows
{
    private const string Large = "First-order solution, 400 variables";

    private static readonly Measurement DynareLarge = DynareTimes.Of(
        () => $"{LargeModel.Text}stoch_simul(order=1, noprint, nograph, nomoments, irf=0);", "'solution', 1");

    public static Row[] All { get; } =
    [
        new("large", Large, Measurement.Of(() => Solution(planned: false)), "Dynare", DynareLarge),
        new("large-planned", $"{Large}, within an estimation", Measurement.Of(() => Solution(planned: true)),
            "Dynare", DynareLarge),
        new("process", "Whole process, `solve rbc.mod`", new(() => AfterOneRun(OurProcess)),
            "Dynare", new(() => AfterOneRun(DynareProcess)) { NeedsDynare = true }),
        Loop("loop", "Whole process, `run` of a loop that solves Smets-Wouters 2007 for 100 values", "noprint, nograph"),
        Loop("loop-printed", "The same loop, printing its tables", "nograph"),
        Loop("loop-rule", "The same loop without responses and moments", "noprint, nograph, irf=0, nomoments"),
    ];

    /// <summary>Steady state, Jacobian and decision rule, as in Dynare's resol.</summary>
    private static Action Solution(bool planned)
    {
        var model = ModFile.Parse(LargeModel.Text);
        var (steady, solver) = (new SteadyStateSolver(Calibration.Of(model)), new FirstOrderSolver(model.Definition));
        double[] jacobian = new double[model.Definition.JacobianRows.Length];
        Solve();
        if (planned) solver.PlanFor(jacobian);
        return Solve;

        void Solve()
        {
            if (steady.Solve() != ModelFailure.None || steady.Linearize(jacobian) != ModelFailure.None) throw steady.Explain();
            if (solver.Solve(jacobian) != ModelFailure.None) throw solver.Explain(model.Definition);
        }
    }

    /// <summary>The first run fills the caches: the disk's, and the tool's own.</summary>
    private static Func<double> AfterOneRun(Func<double> process)
    {
        process();
        return process;
    }

    /// <summary>A file that tries 100 responses to inflation, and collects one number from each solution.</summary>
    private static Row Loop(string key, string work, string options)
    {
        string Text() => $"""
            {File.ReadAllText(Repository.ModFile("smets_wouters_2007"))}
            responses = linspace(1.5, 2.5, 100);
            for j = 1:length(responses)
                set_param_value('r_pi', responses(j));
                stoch_simul(order=1, {options}) dy inflation rate;
                impact(j) = oo_.dr.ghu(1, 1);
            end
            """;
        double Ours()
        {
            using var folder = new ScratchFolder();
            File.WriteAllText(folder.File("job.mod"), Text());
            return Tool.Time("run", folder.File("job.mod"), "--out", folder.Path);
        }

        return new(key, work, new(() => AfterOneRun(Ours)),
            "Dynare", new(() => AfterOneRun(() => Timing.Once(() => Octave.Run(Text())))) { NeedsDynare = true });
    }

    private static double OurProcess() => Tool.Time("solve", Repository.ModFile("rbc"));

    private static double DynareProcess() =>
        Timing.Once(() => Octave.Run(File.ReadAllText(Repository.ModFile("rbc")) + "stoch_simul(order=1, nograph);"));
}
