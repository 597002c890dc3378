using DsgeGen.Kernels;

namespace DsgeGen.Solving.Foresight;

/// <summary>The memory of a <see cref="StackedSystem"/> and its solver, which is linear in the periods.</summary>
internal static class PathSize
{
    /// <summary>The factors of this many periods show how far those of a long path fill in.</summary>
    private const int TrialPeriods = 12;

    /// <summary>An entry of <see cref="PivotRows"/> is a double and an int, with room for half as many again.</summary>
    private const double EntryBytes = 18, ArrayBytes = 72;

    /// <summary>Whether a path fits even if every matrix of a model with so many variables and shocks is dense.</summary>
    public static bool IsSmall(int size, int periods) => MemoryLimit.Fits(periods * 4 * EntryBytes * Math.Pow(size + 2, 2));

    /// <summary>Why so many periods do not fit, or null if they do.</summary>
    /// <param name="model">The equations.</param>
    /// <param name="periods">The length of the path.</param>
    /// <param name="option">What the user knows that by.</param>
    /// <param name="copies">How often the caller holds the paths besides.</param>
    public static string? Refusal(DeterministicModel model, int periods, string option, int copies)
    {
        double n = model.Size, system = sizeof(double) * ((3 + copies) * n + model.Pattern.Count + 3 * model.Shocks.Count);
        double front = (6 * sizeof(double) + 3 * (sizeof(double) + sizeof(int))) * n * n, each = system;
        if (!PeriodSolver.Applies(model))
        {
            each += 4.5 * sizeof(double) * n + ArrayBytes;
            if (MemoryLimit.Fits(front + periods * (each + EntryBytes * 2.5 * n * n))) return null;
            if (MemoryLimit.Fits(front + TrialPeriods * each)) each += EntryBytes * Fill(model);
        }

        var length = new Amount(option, periods, each, Most: StackedSystem.MostPeriods(model));
        return MemoryLimit.Fits(front + length.Bytes)
            ? null
            : MemoryLimit.Refusal($"A path of {periods:N0} periods for {n:N0} variables", front + length.Bytes, length);
    }

    /// <summary>The entries of one period's factors, for a Jacobian of the model's pattern with arbitrary numbers.</summary>
    private static int Fill(DeterministicModel model)
    {
        double[] jacobian = new double[TrialPeriods * model.Pattern.Count], sides = new double[TrialPeriods * model.Size];
        new RandomStream(seed: 1).FillNormal(jacobian);
        var band = new BandSolver(model.Pattern, TrialPeriods, stableEnd: null);
        return band.TrySolve(jacobian, sides, sides) ? band.EntriesOf(TrialPeriods - 3) : model.Pattern.Count;
    }
}
