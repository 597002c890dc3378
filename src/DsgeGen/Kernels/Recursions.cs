using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DsgeGen.Kernels;

/// <summary>
/// The steps of the filters that are not matrix products. Every matrix here spans whole rows, so it owns its padding. "The rows"
/// are the last rows of a joint covariance matrix, those of the observables: row i has its pivot in the i-th of the last columns.
/// A span holds an entry for each of them. A gap is NaN in every lane.
/// </summary>
internal static class Recursions<T, TEntry> where T : struct, ILanes<T> where TEntry : struct, ILanes<TEntry>
{
    /// <summary>
    /// Cholesky elimination among the rows, so that R'R is the part of the covariance that the observables explain. A row whose
    /// datum is NaN becomes zero. A pivot must be above its floor: returns the row at which the last lane failed, or -1.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static int Whiten(in Matrix rows, ReadOnlySpan<double> data, ReadOnlySpan<double> floors, ref LaneSet live)
    {
        nint count = rows.Rows, width = rows.Width, stride = rows.Stride;
        for (int i = 0; i < count; i++)
        {
            ref double row = ref Unsafe.Add(ref rows.Origin, i * stride);
            if (double.IsNaN(data[i * TEntry.Count]))
            {
                for (nint j = 0; j < width; j += T.Count) T.Store(default, ref row, j);
                continue;
            }

            nint place = width - (count - i) * TEntry.Count;
            T variance = Read(ref row, place), negativePrecision = T.Broadcast(-1) / variance;
            if (!live.Keep(T.Above(variance, Entries<T, TEntry>.Read(floors, i)))) return i;
            for (nint later = 1; later < count - i; later++)
            {
                T share = negativePrecision * Read(ref row, place + later * TEntry.Count);
                Spans<T>.AddVectors(share, ref row, ref Unsafe.Add(ref row, later * stride), width);
            }
            T scale = T.Sqrt(T.Abs(negativePrecision));
            for (nint j = 0; j < width; j += T.Count) T.Store(scale * T.Load(ref row, j), ref row, j);
        }
        return -1;
    }

    /// <summary>
    /// Hyperbolic reflections that keep R'R - V'V while they clear the pivot columns of V, the <paramref name="change"/>. A
    /// squared pivot must be above its floor.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Kernel)]
    public static bool Downdate(in Matrix rows, in Matrix change, ReadOnlySpan<double> floors, ref LaneSet live)
    {
        nint count = rows.Rows, width = rows.Width, stride = change.Stride;
        Span<double> buffer = stackalloc double[rows.Rows * TEntry.Count];
        ref double column = ref MemoryMarshal.GetReference(buffer);
        ref double v = ref change.Origin;
        for (nint i = 0; i < count; i++)
        {
            ref double row = ref Unsafe.Add(ref rows.Origin, i * rows.Stride);
            nint place = width - (count - i) * TEntry.Count;
            T old = Read(ref row, place), variance = old * old;
            for (nint k = 0; k < count; k++)
            {
                T entry = Read(ref v, k * stride + place);
                Entries<T, TEntry>.Write(entry, ref column, k * TEntry.Count);
                variance -= entry * entry;
            }
            if (!live.Keep(T.Above(variance, Entries<T, TEntry>.Read(floors, i)))) return false;

            T pivot = T.Sqrt(variance), toNew = T.Broadcast(-1) / pivot, toShare = T.Broadcast(-1) / (old + pivot);

            // From the right, where the next pivot waits.
            nint end = (width + T.Count - 1) & -T.Count;
            for (; end >= 4 * T.Count; end -= 4 * T.Count)
                Reflect<Four>(ref row, ref v, end - 4 * T.Count, stride, ref column, count, old, toNew, toShare);
            if (end == 3 * T.Count) Reflect<Three>(ref row, ref v, 0, stride, ref column, count, old, toNew, toShare);
            else if (end == 2 * T.Count) Reflect<Two>(ref row, ref v, 0, stride, ref column, count, old, toNew, toShare);
            else if (end == T.Count) Reflect<One>(ref row, ref v, 0, stride, ref column, count, old, toNew, toShare);
        }
        return true;
    }

    /// <summary>
    /// Conditions a joint mean on each datum in turn, by whitened rows, and writes the standardised forecast errors.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static void Absorb(in Matrix rows, ReadOnlySpan<double> data, in Matrix mean, Span<double> errors)
    {
        nint width = rows.Width;
        for (int i = 0; i < rows.Rows; i++)
        {
            ref double row = ref Unsafe.Add(ref rows.Origin, i * rows.Stride);
            nint place = width - (rows.Rows - i) * TEntry.Count;
            T precision = T.Broadcast(1) / Read(ref row, place);
            T error = (Entries<T, TEntry>.Read(data, i) - Read(ref mean.Origin, place)) * precision;
            Entries<T, TEntry>.Write(error, ref errors[i * TEntry.Count], 0);
            if (!double.IsNaN(data[i * TEntry.Count])) Spans<T>.AddVectors(error, ref row, ref mean.Origin, width);
        }
    }

    /// <summary>
    /// Row t += row (t - 1) times the step, from the second row on; <paramref name="backward"/>, row t += row (t + 1) times it.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static void Propagate(in Matrix path, in Matrix step, bool backward)
    {
        nint size = path.Columns, width = path.Width, stride = step.Stride, advance = backward ? -path.Stride : path.Stride;
        ref double previous = ref Unsafe.Add(ref path.Origin, backward ? (path.Rows - 1) * path.Stride : 0);
        ref double origin = ref step.Origin;
        for (int t = path.Rows; t > 1; t--)
        {
            ref double row = ref Unsafe.Add(ref previous, advance);
            for (nint j = 0; j < width; j += 4 * T.Count)
            {
                ref double part = ref Unsafe.Add(ref origin, j);
                ref double target = ref Unsafe.Add(ref row, j);
                nint left = width - j;
                if (left > 3 * T.Count) Advance<Four>(ref previous, size, ref part, stride, ref target, left);
                else if (left > 2 * T.Count) Advance<Three>(ref previous, size, ref part, stride, ref target, left);
                else if (left > T.Count) Advance<Two>(ref previous, size, ref part, stride, ref target, left);
                else Advance<One>(ref previous, size, ref part, stride, ref target, left);
            }
            previous = ref row;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static T Read(ref double origin, nint offset) => Entries<T, TEntry>.Read(ref origin, offset);

    /// <summary>row = (old row - column' V) / pivot, and V -= column (row before + row after) / (old + pivot).</summary>
    [MethodImpl(Compile.Kernel | MethodImplOptions.NoInlining)]
    private static void Reflect<TVectors>(
        ref double row, ref double v, nint first, nint stride, ref double column, nint count, T old, T toNew, T toShare)
        where TVectors : struct, ICount
    {
        Strip<T, TVectors> share = Strip<T, TVectors>.Load(ref Unsafe.Add(ref row, first)), after = default;
        for (nint k = 0; k < count; k++) after.Add(Read(ref column, k * TEntry.Count), ref Unsafe.Add(ref v, k * stride + first));
        after.Add(default(T) - old, share);
        after.Scale(toNew);
        after.Store(ref Unsafe.Add(ref row, first));
        share.Add(T.Broadcast(1), after);
        share.Scale(toShare);
        for (nint k = 0; k < count; k++)
        {
            ref double changed = ref Unsafe.Add(ref v, k * stride + first);
            var strip = Strip<T, TVectors>.Load(ref changed);
            strip.Add(Read(ref column, k * TEntry.Count), share);
            strip.Store(ref changed);
        }
    }

    [MethodImpl(Compile.Kernel | MethodImplOptions.NoInlining)]
    private static void Advance<TVectors>(ref double previous, nint size, ref double step, nint stride, ref double row, nint left)
        where TVectors : struct, ICount
    {
        // Two sums, because the next period waits for this one.
        Strip<T, TVectors> even = Strip<T, TVectors>.Load(ref row), odd = default;
        nint k = 0;
        for (; k + 1 < size; k += 2)
        {
            even.Add(Read(ref previous, k * TEntry.Count), ref Unsafe.Add(ref step, k * stride));
            odd.Add(Read(ref previous, (k + 1) * TEntry.Count), ref Unsafe.Add(ref step, (k + 1) * stride));
        }
        if (k < size) even.Add(Read(ref previous, k * TEntry.Count), ref Unsafe.Add(ref step, k * stride));
        even.Add(T.Broadcast(1), odd);

        // Spliced, or an overflow would leave NaN in the padding for ever.
        even.Store(ref row, left - (TVectors.Value - 1) * T.Count);
    }
}
