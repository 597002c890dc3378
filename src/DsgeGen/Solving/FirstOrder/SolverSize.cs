using DsgeGen.Models;
using static System.FormattableString;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>The memory of a <see cref="FirstOrderSolver"/>, whose matrices are dense.</summary>
internal static class SolverSize
{
    /// <summary>Below this many variables and shocks the workspace takes a few megabytes at most.</summary>
    private const int Few = 200;

    public static double Bytes(ModelDefinition model) => Bytes(model.Size, model.Shocks.Count, model.JacobianColumns).Workspace;

    /// <summary>Passes a calibration on, so that a model is refused before the search for its steady state.</summary>
    /// <inheritdoc cref="ThrowIfTooLarge" path="/exception"/>
    public static Calibration Checked(Calibration calibration)
    {
        ModelDefinition model = calibration.Definition;
        ThrowIfTooLarge(model.Size, model.Shocks.Count, model.JacobianColumns);
        return calibration;
    }

    /// <summary>It goes by the sizes alone, and not by what is in use, so that all points of a sweep get one verdict.</summary>
    /// <exception cref="ModelException">The workspace and the solution would not fit.</exception>
    public static void ThrowIfTooLarge(int variables, int shocks, ReadOnlySpan<int> columns)
    {
        if (variables + shocks < Few) return;
        var (workspace, results) = Bytes(variables, shocks, columns);
        double bytes = workspace + results, capacity = MemoryLimit.Capacity;
        if (bytes <= capacity) return;

        // Memory grows with the square of the size. Half is left for what is computed from the solution.
        string fitting = MemoryLimit.About(variables * Math.Sqrt(capacity / 2 / bytes));
        throw new ModelException(
            ModelFailure.InvalidModel,
            Invariant($"The model is too large to solve: with {variables} variables, counting one for each further period of a ")
            + $"lead or lag, it {MemoryLimit.Shortage(bytes, capacity)}. "
            + $"Reduce it to about {fitting} variables, or {MemoryLimit.MoreMemory}.");
    }

    private static (double Workspace, double Results) Bytes(int variables, int shocks, ReadOnlySpan<int> columns)
    {
        var occurs = new bool[3 * variables + shocks];
        foreach (int column in columns) occurs[column] = true;
        double n = variables, lagged = 0, led = 0, statics = 0;
        for (int i = 0; i < variables; i++)
        {
            (bool past, bool future) = (occurs[i], occurs[2 * variables + i]);
            (lagged, led, statics) = (lagged + (past ? 1 : 0), led + (future ? 1 : 0), statics + (past || future ? 0 : 1));
        }

        // The matrices of cyclic reduction, of Klein's method and of the refinement, by shape. A test holds the counts true.
        double tall = n * (11.5 * n + 3 * statics + 8 * lagged + 4 * led + 5 * shocks);
        double workspace = tall + 17 * lagged * lagged + 18 * lagged * led + 19 * led * led;

        // The decision rule and its variances, as measured under a cap.
        return (sizeof(double) * workspace, sizeof(double) * (3 * n * n + 5 * lagged * lagged));
    }
}
