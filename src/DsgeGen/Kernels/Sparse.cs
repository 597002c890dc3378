using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>Arithmetic with a sparse matrix: a pattern, and one row of values. Nothing allocates.</summary>
internal static class Sparse
{
    /// <summary>C = S B.</summary>
    public static void Multiply(SparseRows pattern, in Matrix values, in Matrix b, in Matrix c) =>
        Combine(pattern, values, b, c, add: false);

    /// <summary>C += S B, row by row, each then times its factor. B may be C.</summary>
    public static void MultiplyAdd(SparseRows pattern, in Matrix values, in Matrix b, in Matrix c) =>
        Combine(pattern, values, b, c, add: true);

    /// <summary>C = scale S.</summary>
    public static void Expand(SparseRows pattern, in Matrix values, in Matrix c, double scale = 1)
    {
        Require(pattern, values, c, c.Columns);
        c.Clear();
        c.Kernels.Scatter(pattern, values, c, scale);
    }

    private static void Combine(SparseRows pattern, in Matrix values, in Matrix b, in Matrix c, bool add)
    {
        Require(pattern, values, c, b.Rows);
        b.RequireShape(b.Rows, c.Columns, c.Lanes);
        c.Kernels.CombineRows(pattern, values, b, c, add);
    }

    private static void Require(SparseRows pattern, in Matrix values, in Matrix c, int columns)
    {
        values.RequireShape(1, Math.Max(values.Columns, pattern.Slots), c.Lanes);
        ArgumentOutOfRangeException.ThrowIfLessThan(c.Rows, pattern.Rows);
        ArgumentOutOfRangeException.ThrowIfLessThan(columns, pattern.Columns);
    }
}

/// <summary>The loops of <see cref="Sparse"/>.</summary>
internal static class Sparse<T, TEntry> where T : struct, ILanes<T> where TEntry : struct, ILanes<TEntry>
{
    [MethodImpl(Compile.Kernel)]
    public static void CombineRows(SparseRows pattern, in Matrix values, in Matrix b, in Matrix c, bool add)
    {
        for (int first = 0; first < c.Width; first += 4 * T.Count)
        {
            int left = c.Width - first;
            if (left > 3 * T.Count) CombineRows<Four>(pattern, values, b, c, add, first);
            else if (left > 2 * T.Count) CombineRows<Three>(pattern, values, b, c, add, first);
            else if (left > T.Count) CombineRows<Two>(pattern, values, b, c, add, first);
            else CombineRows<One>(pattern, values, b, c, add, first);
        }
    }

    [MethodImpl(Compile.Kernel)]
    public static void Scatter(SparseRows pattern, in Matrix values, in Matrix c, double scale)
    {
        ref double source = ref values.Origin;
        ref double target = ref c.Origin;
        (nint stride, TEntry factor) = (c.Stride, TEntry.Broadcast(scale));
        foreach (SparseEntry entry in pattern.Terms)
        {
            TEntry value = factor * TEntry.Load(ref source, entry.Slot * TEntry.Count);
            TEntry.Store(value, ref target, entry.Row * stride + entry.Column * TEntry.Count);
        }
    }

    /// <summary>The caller answers for the slots. Nothing is fused, since a scalar lane does not fuse.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Eliminate(ReadOnlySpan<SlotStep> steps, in Matrix values)
    {
        ref double slots = ref values.Origin;
        foreach (SlotStep step in steps)
        {
            TEntry old = TEntry.Load(ref slots, step.Target * TEntry.Count);
            TEntry left = TEntry.Load(ref slots, step.Left * TEntry.Count);
            if (step.Operation == SlotOperation.MultiplyAdd) old += left * TEntry.Load(ref slots, step.Right * TEntry.Count);
            else if (step.Operation == SlotOperation.Multiply) old *= left;
            else old = TEntry.Broadcast(-1) / old;
            TEntry.Store(old, ref slots, step.Target * TEntry.Count);
        }
    }

    [MethodImpl(Compile.Kernel | MethodImplOptions.NoInlining)]
    private static void CombineRows<TVectors>(SparseRows pattern, in Matrix values, in Matrix b, in Matrix c, bool add, int first)
        where TVectors : struct, ICount
    {
        ref double slots = ref values.Origin;
        ref double source = ref Unsafe.Add(ref b.Origin, first);
        ref double target = ref Unsafe.Add(ref c.Origin, first);
        nint sourceStride = b.Stride, targetStride = c.Stride, tail = c.Width - first - (TVectors.Value - 1) * T.Count;
        SparseEntry[] terms = pattern.Terms;
        int next = 0;
        foreach (SparseRows.Step step in pattern.Steps)
        {
            ref double row = ref Unsafe.Add(ref target, step.Row * targetStride);
            Strip<T, TVectors> sum = add ? Strip<T, TVectors>.Load(ref row) : default;
            for (; next < step.End; next++)
            {
                T factor = Entries<T, TEntry>.Read(ref slots, terms[next].Slot * TEntry.Count);
                sum.Add(factor, ref Unsafe.Add(ref source, terms[next].Column * sourceStride));
            }
            if (step.FactorSlot >= 0) sum.Scale(Entries<T, TEntry>.Read(ref slots, step.FactorSlot * TEntry.Count));
            sum.Store(ref row, tail);
        }
    }
}
