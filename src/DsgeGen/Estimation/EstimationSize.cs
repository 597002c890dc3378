using DsgeGen.Filtering;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Estimation;

/// <summary>The memory of searches and samplers. Draws take little, since a summary holds only so many of them.</summary>
internal static class EstimationSize
{
    /// <summary>A checkpoint holds a population as JSON: its text, a buffer for that, and its parsed form.</summary>
    private const int StoredBytes = 110;

    /// <summary>The most threads, up to those wanted, whose workspaces fit together.</summary>
    /// <param name="model">The workspace of one.</param>
    /// <param name="wanted">The option.</param>
    /// <param name="method">The sampler, or null for a search.</param>
    public static int Threads(ModelLikelihood model, int? wanted, SamplingMethod? method)
    {
        // The filters and the adjoints take about as much again as the solver, and so does each lane of a batch.
        double solver = SolverSize.Bytes(model.Calibration.Definition) + FilterSize.DataBytes(model.Space, model.Data.Periods);
        return MemoryLimit.Threads(Kernels.Workers.Count(wanted), method == SamplingMethod.Smc
            ? (2 + BatchLikelihood.Lanes) * solver
            : 2 * solver + FilterSize.GradientBytes(model.Space, model.Data.Periods));
    }

    /// <exception cref="InputException">The particles would not fit.</exception>
    public static void RequirePopulation(int particles, int dimension, bool isStored)
    {
        // Two stages' points and densities, and the weights and parents that lead from one to the other.
        double each = (dimension + 2) * (2 * sizeof(double) + (isStored ? StoredBytes : 0)) + 3 * sizeof(double);
        MemoryLimit.Require(
            $"SMC with {particles:N0} particles of {dimension} quantities", new Amount("SamplingOptions.Draws", particles, each));
    }
}
