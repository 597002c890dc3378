using DsgeGen.Dynare;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>Derivatives, a large solution, and the tool from start to exit.</summary>
internal static class SolutionRows
{
    private const int Repetitions = 1000, Processes = 5;

    public static Row[] All =>
    [
        new("jacobian", "Generated Jacobian of Smets-Wouters 2007", Generated, "our interpreter", Interpreted),
        new("large", "First-order solution, 400 variables", Large, "Dynare", () => DynareTimes.Solution(LargeModel.Text)),
        new("process", "Whole process, `solve rbc.mod`", OurProcess, "Dynare", DynareProcess),
    ];

    private static double Generated() => Jacobian(new SmetsWouters2007());

    private static double Interpreted() => Jacobian(ModFile.Load(Repository.ModFile("smets_wouters_2007")));

    private static double Jacobian(IModel model)
    {
        var (calibration, definition) = (Calibration.Of(model), model.Definition);
        var steady = new SteadyStateSolver(calibration);
        steady.SolveOrThrow();
        double[] x = steady.Values, jacobian = new double[definition.JacobianRows.Length];
        return Timing.Median(() =>
        {
            for (int i = 0; i < Repetitions; i++)
                definition.Jacobian(x, x, x, calibration.ShockMeans, x, steady.Parameters, jacobian);
        }) / Repetitions;
    }

    /// <summary>Steady state, Jacobian and decision rule, as in Dynare's resol.</summary>
    private static double Large()
    {
        var model = ModFile.Parse(LargeModel.Text);
        var (steady, solver) = (new SteadyStateSolver(Calibration.Of(model)), new FirstOrderSolver(model.Definition));
        double[] jacobian = new double[model.Definition.JacobianRows.Length];
        return Timing.Median(() =>
        {
            if (steady.Solve() != ModelFailure.None || steady.Linearize(jacobian) != ModelFailure.None) throw steady.Explain();
            if (solver.Solve(jacobian) != ModelFailure.None) throw solver.Explain(model.Definition);
        });
    }

    private static double Process(Action run) => Timing.Median(Enumerable.Range(0, Processes).Select(_ => Timing.Once(run)));

    private static double OurProcess() => Process(() => ChildProcess.Tool("solve", Repository.ModFile("rbc")));

    private static double DynareProcess() => Octave.HasDynare
        ? Process(() => Octave.Run(File.ReadAllText(Repository.ModFile("rbc")) + "stoch_simul(order=1, nograph);"))
        : double.NaN;
}
