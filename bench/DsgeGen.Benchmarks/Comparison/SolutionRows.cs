using DsgeGen.Dynare;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>A large solution, and the tool from start to exit.</summary>
internal static class SolutionRows
{
    private const int Processes = 5;

    private static readonly Lazy<double> DynareLarge = new(() => DynareTimes.Solution(LargeModel.Text));

    public static Row[] All =>
    [
        new("large", "First-order solution, 400 variables", () => Large(planned: false), "Dynare", () => DynareLarge.Value),
        new("large-planned", "The same within an estimation", () => Large(planned: true), "Dynare", () => DynareLarge.Value),
        new("process", "Whole process, `solve rbc.mod`", OurProcess, "Dynare", DynareProcess),
    ];

    /// <summary>Steady state, Jacobian and decision rule, as in Dynare's resol.</summary>
    private static double Large(bool planned)
    {
        var model = ModFile.Parse(LargeModel.Text);
        var (steady, solver) = (new SteadyStateSolver(Calibration.Of(model)), new FirstOrderSolver(model.Definition));
        double[] jacobian = new double[model.Definition.JacobianRows.Length];
        Solve();
        if (planned) solver.PlanFor(jacobian);
        return Timing.Median(Solve);

        void Solve()
        {
            if (steady.Solve() != ModelFailure.None || steady.Linearize(jacobian) != ModelFailure.None) throw steady.Explain();
            if (solver.Solve(jacobian) != ModelFailure.None) throw solver.Explain(model.Definition);
        }
    }

    private static double Process(Func<double> time) => Timing.Median(Enumerable.Range(0, Processes).Select(_ => time()));

    private static double OurProcess() => Process(() => ChildProcess.TimeTool("solve", Repository.ModFile("rbc")));

    private static double DynareProcess() => Octave.HasDynare
        ? Process(() => Timing.Once(
            () => Octave.Run(File.ReadAllText(Repository.ModFile("rbc")) + "stoch_simul(order=1, nograph);")))
        : double.NaN;
}
