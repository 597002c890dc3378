using BenchmarkDotNet.Attributes;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Benchmarks;

/// <summary>
/// Our product and our two ways to solve, beside MathNet's, at the sizes of a small, a medium and a large model.
/// </summary>
[MemoryDiagnoser, Config(typeof(QuickJob))]
public class KernelBenchmarks
{
    private Matrix<double> library = null!, libraryResult = null!;
    private Matrix ours, result;
    private Lu lu = null!;
    private AugmentedSystem augmented = null!;

    [Params(12, 40, 400)]
    public int Size { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        MathNet.Numerics.Control.UseSingleThread();
        (library, libraryResult) = (Matrix<double>.Build.Random(Size, Size, seed: 1), Matrix<double>.Build.Dense(Size, Size));
        (ours, result) = (Matrix.From(library.ToArray()), new Matrix(Size, Size));
        (lu, augmented) = (new Lu(Size), new AugmentedSystem(Size, Size));
    }

    [Benchmark]
    public void Multiply() => Dense.Multiply(ours, ours, result);

    [Benchmark]
    public void MultiplyInMathNet() => library.Multiply(library, libraryResult);

    [Benchmark]
    public void SolveByLu()
    {
        ours.CopyTo(result);
        if (lu.Factor(ours)) lu.Solve(result);
    }

    [Benchmark]
    public bool SolveAugmented()
    {
        ours.CopyTo(augmented.Coefficients);
        ours.CopyTo(augmented.Right);
        LaneSet live = LaneSet.All;
        return augmented.TrySolve(ref live);
    }

    [Benchmark]
    public void SolveInMathNet() => library.LU().Solve(library, libraryResult);
}
