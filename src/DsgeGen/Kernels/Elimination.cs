using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>The inner loops of Gaussian elimination and of triangular solves.</summary>
internal static class Elimination<T, TEntry> where T : struct, ILanes<T> where TEntry : struct, ILanes<TEntry>
{
    /// <summary>
    /// Eliminates columns <paramref name="first"/> up to <paramref name="end"/> of U, within those columns, and writes the
    /// multipliers to L. The pivot is the largest entry times its row's weight. Both matrices own their padding, a panel starts
    /// on a whole vector, and what is left below U's diagonal means nothing. False if a pivot is zero or not finite.
    /// Not for a batch.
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
                T factor = T.Broadcast(-multiplier);
                Spans<T>.AddVectors(factor, ref Unsafe.Add(ref pivotRow, from), ref Unsafe.Add(ref row, from), end - from);
            }
        }
        return true;
    }

    /// <summary>
    /// Makes the leading square of a matrix that owns its padding upper triangular, by partial pivoting on whole rows. Zeros are
    /// skipped, and what is left below the diagonal means nothing. A lane fails if a pivot is zero or not finite.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static bool Triangularize(in Matrix augmented, ref LaneSet live)
    {
        nint stride = augmented.Stride, width = augmented.Width, end = augmented.Rows * stride;
        for (nint k = 0, top = 0; top < end; k += TEntry.Count, top += stride)
        {
            // Offsets from here on count from the pivot's row, and from the vector that holds its column.
            nint from = k & -T.Count, place = k - from, length = width - from, below = end - top;
            ref double pivotRow = ref Unsafe.Add(ref augmented.Origin, top + from);
            if (TEntry.Count == 1) RaiseLargest(ref pivotRow, place, stride, below, length);
            else RaiseLargestOfEachLane(ref pivotRow, stride, below, length);

            T pivot = Entries<T, TEntry>.Read(ref pivotRow, place), reciprocal = T.Broadcast(-1) / pivot;
            if (!live.Keep(T.Above(T.Abs(pivot), default) & T.Above(T.Abs(reciprocal), default))) return false;
            for (nint row = stride; row < below; row += stride)
            {
                if (TEntry.Count == 1 && Unsafe.Add(ref pivotRow, row + place) == 0) continue;
                T factor = Entries<T, TEntry>.Read(ref pivotRow, row + place) * reciprocal;
                Spans<T>.AddVectors(factor, ref pivotRow, ref Unsafe.Add(ref pivotRow, row), length);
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
        if (b.Rows == 0) return;
        for (int first = 0; first < b.Width; first += 4 * T.Count)
        {
            int left = b.Width - first;
            if (left > 3 * T.Count) Substitute<Four>(triangle, transposed, forward, b, first);
            else if (left > 2 * T.Count) Substitute<Three>(triangle, transposed, forward, b, first);
            else if (left > T.Count) Substitute<Two>(triangle, transposed, forward, b, first);
            else Substitute<One>(triangle, transposed, forward, b, first);
        }
    }

    [MethodImpl(Compile.Kernel | MethodImplOptions.NoInlining)]
    private static void Substitute<TVectors>(in Matrix triangle, bool transposed, bool forward, in Matrix b, int first)
        where TVectors : struct, ICount
    {
        nint size = b.Rows, direction = forward ? 1 : -1, start = forward ? 0 : size - 1;
        nint rowStep = direction * (transposed ? TEntry.Count : triangle.Stride);
        nint columnStep = direction * (transposed ? triangle.Stride : TEntry.Count);
        nint bStep = direction * b.Stride, tail = b.Width - first - (TVectors.Value - 1) * T.Count;
        ref double corner = ref Unsafe.Add(ref triangle.Origin, start * (triangle.Stride + TEntry.Count));
        ref double firstRow = ref Unsafe.Add(ref b.Origin, start * b.Stride + first);
        for (nint i = 0; i < size; i++)
        {
            ref double entry = ref Unsafe.Add(ref corner, i * rowStep);
            ref double row = ref firstRow;

            // The sum starts from -B, so that only a product and a scaling wait for the row before.
            Strip<T, TVectors> sum = default;
            sum.Add(T.Broadcast(-1), ref Unsafe.Add(ref firstRow, i * bStep));
            for (nint k = i; k > 0; k--)
            {
                sum.Add(Entries<T, TEntry>.Read(ref entry, 0), ref row);
                entry = ref Unsafe.Add(ref entry, columnStep);
                row = ref Unsafe.Add(ref row, bStep);
            }
            sum.Scale(T.Broadcast(-1) / Entries<T, TEntry>.Read(ref entry, 0));
            sum.Store(ref row, tail);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void RaiseLargest(ref double top, nint place, nint stride, nint end, nint length)
    {
        nint best = 0;
        double largest = 0;
        for (nint row = 0; row < end; row += stride)
        {
            double size = Math.Abs(Unsafe.Add(ref top, row + place));
            if (size > largest) (largest, best) = (size, row);
        }
        if (best != 0) Swap(ref top, ref Unsafe.Add(ref top, best), length);
    }

    /// <summary>Each lane swaps the row that it would alone. Mostly they agree, and one pass does it.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void RaiseLargestOfEachLane(ref double top, nint stride, nint end, nint length)
    {
        T best = default, largest = default, half = T.Broadcast(0.5);
        for (nint row = 0; row < end; row += stride)
        {
            T size = T.Abs(T.Load(ref top, row));
            best = T.WhereAbove(size, largest, T.Broadcast(row), best);
            largest = T.WhereAbove(size, largest, size, largest);
        }
        while (T.Above(best, default).Any)
        {
            nint row = (nint)T.Largest(best);
            T limit = T.Broadcast(row) - half;
            for (nint j = 0; j < length; j += T.Count)
            {
                T upper = T.Load(ref top, j), lower = T.Load(ref top, row + j);
                T.Store(T.WhereAbove(best, limit, lower, upper), ref top, j);
                T.Store(T.WhereAbove(best, limit, upper, lower), ref top, row + j);
            }
            best = T.WhereAbove(best, limit, default, best);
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
