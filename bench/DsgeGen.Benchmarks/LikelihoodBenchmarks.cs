using BenchmarkDotNet.Attributes;
using DsgeGen.Filtering;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Benchmarks;

/// <summary>The stages of a log likelihood, and each fast path beside the plain method that it replaces.</summary>
[MemoryDiagnoser, Config(typeof(QuickJob))]
public class LikelihoodBenchmarks
{
    private ModelLikelihood model = null!;
    private FirstOrderSolver qz = null!;

    /// <summary>
    /// These reach the inversion filter, the same between gaps, Chandrasekhar's recursions, and small matrices.
    /// </summary>
    [Params("SmetsWouters", "Ragged", "EuroArea", "SmallNk")]
    public string Model { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        Workload workload = Model switch
        {
            "SmetsWouters" => Workload.SmetsWouters,
            "Ragged" => Workload.Ragged,
            "EuroArea" => Workload.EuroArea,
            _ => Workload.SmallNk,
        };
        model = workload.Posterior().Model;
        qz = new FirstOrderSolver(workload.Model.Definition) { Method = FirstOrderMethod.Qz };
        if (model.Evaluate() != ModelFailure.None) throw model.Explain();
    }

    [Benchmark]
    public ModelFailure Whole() => model.Evaluate();

    [Benchmark]
    public ModelFailure SteadyStateAndJacobian() => model.Steady.Solve() | model.Steady.Linearize(model.Jacobian);

    [Benchmark]
    public ModelFailure SolveByCyclicReduction() => model.Solver.Solve(model.Jacobian);

    [Benchmark]
    public ModelFailure SolveByQz() => qz.Solve(model.Jacobian);

    [Benchmark]
    public ModelFailure Lyapunov() => model.Likelihood.Initial.Update();

    [Benchmark]
    public ModelFailure LyapunovAndQuickestFilter() => model.Likelihood.Evaluate();

    [Benchmark]
    public ModelFailure LyapunovAndPlainFilter() => model.Likelihood.EvaluatePlainly();
}
