namespace DsgeGen.Solving.Foresight;

/// <summary>
/// The rows of a unit upper triangular system with n unknowns a period, without their zeros. Each period has arrays of its own,
/// so memory is proportional to the periods however the rows fill in, and the next factorisation uses them again.
/// </summary>
internal sealed class PivotRows(int n, int periods)
{
    private readonly double[]?[] values = new double[periods][];
    private readonly int[]?[] distances = new int[periods][];
    private readonly int[] ends = new int[periods * n];

    // The period in hand. A row reaches at most two periods ahead.
    private readonly double[] newValues = new double[3 * n * n];
    private readonly int[] newDistances = new int[3 * n * n];

    /// <summary>Keeps the scaled entries to the right of an unknown's pivot, and counts them. Unknowns come in order.</summary>
    public int Add(int unknown, ReadOnlySpan<double> tail, double scale)
    {
        (int period, int k) = Math.DivRem(unknown, n);
        int start = k == 0 ? 0 : ends[unknown - 1], end = start;
        for (int j = 0; j < tail.Length; j++)
        {
            // Written at once and kept only if not zero, which spares a branch that cannot be predicted.
            (newValues[end], newDistances[end]) = (tail[j] * scale, j + 1);
            end += tail[j] != 0 ? 1 : 0;
        }
        ends[unknown] = end;
        if (k == n - 1) Keep(period, end);
        return end - start;
    }

    /// <summary>The number of entries in a period's pivot rows.</summary>
    public int EntriesOf(int period) => ends[(period + 1) * n - 1];

    /// <summary>Overwrites the right side with the solution.</summary>
    public void Solve(Span<double> x)
    {
        for (int period = periods - 1; period >= 0; period--)
        {
            (double[] entries, int[] ahead) = (values[period]!, distances[period]!);
            for (int k = n - 1, unknown = period * n + k; k >= 0; k--, unknown--)
            {
                double sum = x[unknown];
                for (int i = k == 0 ? 0 : ends[unknown - 1]; i < ends[unknown]; i++) sum -= entries[i] * x[unknown + ahead[i]];
                x[unknown] = sum;
            }
        }
    }

    private void Keep(int period, int count)
    {
        // Room for half as many again: the first Jacobian, at the steady state, has zeros that later ones lack.
        if (!(values[period]?.Length >= count))
            (values[period], distances[period]) = (new double[count + count / 2], new int[count + count / 2]);
        newValues.AsSpan(0, count).CopyTo(values[period]);
        newDistances.AsSpan(0, count).CopyTo(distances[period]);
    }
}
