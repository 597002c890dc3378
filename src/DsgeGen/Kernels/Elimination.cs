using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>The inner loops of Gaussian elimination and of triangular solves.</summary>
internal static class Elimination<T> where T : struct, ILanes<T>
{
    /// <summary>
    /// Eliminates columns <paramref name="first"/> up to <paramref name="end"/> of U, within those columns, and writes the
    /// multipliers to L. The pivot is the largest entry times its row's weight. Both matrices own their padding, a panel starts
    /// on a whole vector, and what is left below U's diagonal means nothing. False if a pivot is zero or not finite.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static bool FactorPanel(in Matrix lower, in Matrix upper, int first, int end, Span<double> weights, Span<int> swaps)
    {
        nint size = upper.Rows, stride = upper.Stride;
        ref double l = ref lower.Origin;
        ref double u = ref upper.Origin;
        for (int k = first; k < end; k++)
        {
            int best = k;
            double largest = 0;
            for (int i = k; i < size; i++)
            {
                double candidate = Math.Abs(Unsafe.Add(ref u, i * stride + k)) * weights[i];
                if (candidate > largest) (largest, best) = (candidate, i);
            }
            if (!(largest > 0 && double.IsFinite(largest))) return false;

            swaps[k] = best;
            ref double pivotRow = ref Unsafe.Add(ref u, k * stride);
            if (best != k)
            {
                Swap(ref pivotRow, ref Unsafe.Add(ref u, best * stride), size);
                Swap(ref Unsafe.Add(ref l, k * stride), ref Unsafe.Add(ref l, best * stride), k);
                weights[best] = weights[k];
            }

            Unsafe.Add(ref l, k * stride + k) = 1;
            double reciprocal = 1 / Unsafe.Add(ref pivotRow, k);
            nint from = (k + 1) & -T.Count;
            for (nint i = k + 1; i < size; i++)
            {
                ref double row = ref Unsafe.Add(ref u, i * stride);
                double entry = Unsafe.Add(ref row, k), multiplier = entry * reciprocal;
                Unsafe.Add(ref l, i * stride + k) = multiplier;
                if (entry == 0) continue;
                Spans<T>.AddVectors(-multiplier, ref Unsafe.Add(ref pivotRow, from), ref Unsafe.Add(ref row, from), end - from);
            }
        }
        return true;
    }

    /// <summary>
    /// Makes the leading square of a matrix that owns its padding upper triangular, by partial pivoting on whole rows. Zeros are
    /// skipped, and what is left below the diagonal means nothing. False if a pivot is zero or not finite.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static bool Triangularize(in Matrix augmented)
    {
        nint stride = augmented.Stride, width = augmented.Columns, end = augmented.Rows * stride;
        ref double origin = ref augmented.Origin;
        for (nint k = 0, top = 0; top < end; k++, top += stride)
        {
            ref double column = ref Unsafe.Add(ref origin, k);
            nint best = top, from = k & -T.Count;
            double largest = 0;
            for (nint row = top; row < end; row += stride)
            {
                double size = Math.Abs(Unsafe.Add(ref column, row));
                if (size > largest) (largest, best) = (size, row);
            }
            if (!(largest > 0 && double.IsFinite(largest))) return false;

            double reciprocal = -1 / Unsafe.Add(ref column, best);
            ref double pivotRow = ref Unsafe.Add(ref origin, top + from);
            if (best != top) Swap(ref pivotRow, ref Unsafe.Add(ref origin, best + from), width - from);
            for (nint row = top + stride; row < end; row += stride)
            {
                double entry = Unsafe.Add(ref column, row);
                if (entry == 0) continue;
                Spans<T>.AddVectors(entry * reciprocal, ref pivotRow, ref Unsafe.Add(ref origin, row + from), width - from);
            }
        }
        return true;
    }

    /// <summary>
    /// Overwrites B with the solution of M X = B, where M is the triangle or its transpose: lower if the substitution runs
    /// <paramref name="forward"/>, else upper. The other half is not read.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static void Substitute(in Matrix triangle, bool transposed, bool forward, in Matrix b)
    {
        for (int column = 0; column < b.Columns; column += 4 * T.Count)
        {
            Matrix strip = b.ColumnRange(column, Math.Min(4 * T.Count, b.Columns - column));
            if (strip.Columns > 3 * T.Count) Substitute<Four>(triangle, transposed, forward, strip);
            else if (strip.Columns > 2 * T.Count) Substitute<Three>(triangle, transposed, forward, strip);
            else if (strip.Columns > T.Count) Substitute<Two>(triangle, transposed, forward, strip);
            else Substitute<One>(triangle, transposed, forward, strip);
        }
    }

    [MethodImpl(Compile.Kernel | MethodImplOptions.NoInlining)]
    private static void Substitute<TVectors>(in Matrix triangle, bool transposed, bool forward, in Matrix b)
        where TVectors : struct, ICount
    {
        nint size = b.Rows, direction = forward ? 1 : -1, start = forward ? 0 : size - 1;
        nint rowStep = direction * (transposed ? 1 : triangle.Stride);
        nint columnStep = direction * (transposed ? triangle.Stride : 1);
        nint bStep = direction * b.Stride, last = (TVectors.Value - 1) * T.Count, tail = b.Columns - last;
        if (size == 0) return;
        ref double corner = ref Unsafe.Add(ref triangle.Origin, start * (triangle.Stride + 1));
        ref double firstRow = ref Unsafe.Add(ref b.Origin, start * b.Stride);
        for (nint i = 0; i < size; i++)
        {
            ref double entry = ref Unsafe.Add(ref corner, i * rowStep);
            ref double row = ref firstRow;
            T sum0 = default, sum1 = default, sum2 = default, sumLast = default;
            for (nint k = i; k > 0; k--)
            {
                T factor = T.Broadcast(entry);
                if (TVectors.Value > 1) sum0 = T.MultiplyAdd(factor, T.Load(ref row, 0), sum0);
                if (TVectors.Value > 2) sum1 = T.MultiplyAdd(factor, T.Load(ref row, T.Count), sum1);
                if (TVectors.Value > 3) sum2 = T.MultiplyAdd(factor, T.Load(ref row, 2 * T.Count), sum2);
                sumLast = T.MultiplyAdd(factor, T.Load(ref row, last), sumLast);
                entry = ref Unsafe.Add(ref entry, columnStep);
                row = ref Unsafe.Add(ref row, bStep);
            }

            T reciprocal = T.Broadcast(1 / entry), old = T.Load(ref row, last);
            if (TVectors.Value > 1) T.Store((T.Load(ref row, 0) - sum0) * reciprocal, ref row, 0);
            if (TVectors.Value > 2) T.Store((T.Load(ref row, T.Count) - sum1) * reciprocal, ref row, T.Count);
            if (TVectors.Value > 3) T.Store((T.Load(ref row, 2 * T.Count) - sum2) * reciprocal, ref row, 2 * T.Count);
            T.Store(T.Splice((old - sumLast) * reciprocal, old, tail), ref row, last);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Swap(ref double x, ref double y, nint count)
    {
        for (nint j = 0; j < count; j += T.Count)
        {
            T kept = T.Load(ref x, j);
            T.Store(T.Load(ref y, j), ref x, j);
            T.Store(kept, ref y, j);
        }
    }
}
