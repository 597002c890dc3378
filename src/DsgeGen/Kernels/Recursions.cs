using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>
/// The steps of the filters that are not matrix products. Every matrix here spans whole rows, so it owns its padding. "The rows"
/// are the last rows of a joint covariance matrix, those of the observables: row i has its pivot in the i-th of the last columns.
/// </summary>
internal static class Recursions<T> where T : struct, ILanes<T>
{
    /// <summary>
    /// Cholesky elimination among the rows, so that R'R is the part of the covariance that the observables explain. A row whose
    /// datum is NaN becomes zero. Returns the first row whose pivot is not above its floor, or -1.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static int Whiten(in Matrix rows, ReadOnlySpan<double> data, ReadOnlySpan<double> floors)
    {
        nint count = rows.Rows, width = rows.Columns, stride = rows.Stride;
        for (int i = 0; i < count; i++)
        {
            ref double row = ref Unsafe.Add(ref rows.Origin, i * stride);
            if (double.IsNaN(data[i]))
            {
                for (nint j = 0; j < width; j += T.Count) T.Store(default, ref row, j);
                continue;
            }

            nint place = width - count + i;
            double variance = Unsafe.Add(ref row, place), precision = 1 / variance;
            if (!(variance > floors[i])) return i;
            for (nint later = 1; later < count - i; later++)
            {
                double share = -precision * Unsafe.Add(ref row, place + later);
                Spans<T>.AddVectors(share, ref row, ref Unsafe.Add(ref row, later * stride), width);
            }
            T scale = T.Broadcast(Math.Sqrt(precision));
            for (nint j = 0; j < width; j += T.Count) T.Store(scale * T.Load(ref row, j), ref row, j);
        }
        return -1;
    }

    /// <summary>
    /// Hyperbolic reflections that keep R'R - V'V while they clear the pivot columns of V, the <paramref name="change"/>. False
    /// if a squared pivot is not above its floor.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static bool Downdate(in Matrix rows, in Matrix change, ReadOnlySpan<double> floors)
    {
        nint count = rows.Rows, width = rows.Columns, stride = change.Stride;
        Span<double> column = stackalloc double[rows.Rows];
        ref double v = ref change.Origin;
        for (int i = 0; i < count; i++)
        {
            ref double row = ref Unsafe.Add(ref rows.Origin, i * rows.Stride);
            nint place = width - count + i;
            double old = Unsafe.Add(ref row, place), variance = old * old;
            for (int k = 0; k < column.Length; k++)
            {
                double entry = column[k] = Unsafe.Add(ref v, k * stride + place);
                variance -= entry * entry;
            }
            if (!(variance > floors[i])) return false;

            double pivot = Math.Sqrt(variance);
            T keep = T.Broadcast(old), toNew = T.Broadcast(1 / pivot), toShare = T.Broadcast(-1 / (old + pivot));

            // From the right, where the next pivot waits.
            for (nint j = (width - 1) & -T.Count; j >= 0; j -= T.Count)
            {
                T before = T.Load(ref row, j), sum = default;
                for (int k = 0; k < column.Length; k++)
                    sum = T.MultiplyAdd(T.Broadcast(column[k]), T.Load(ref v, k * stride + j), sum);
                T after = (keep * before - sum) * toNew, share = (before + after) * toShare;
                T.Store(after, ref row, j);
                for (int k = 0; k < column.Length; k++)
                    T.Store(T.MultiplyAdd(T.Broadcast(column[k]), share, T.Load(ref v, k * stride + j)), ref v, k * stride + j);
            }
        }
        return true;
    }

    /// <summary>
    /// Conditions a joint mean on each datum in turn, by whitened rows, and writes the standardised forecast errors.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static void Absorb(in Matrix rows, ReadOnlySpan<double> data, in Matrix mean, Span<double> errors)
    {
        nint width = rows.Columns;
        for (int i = 0; i < rows.Rows; i++)
        {
            ref double row = ref Unsafe.Add(ref rows.Origin, i * rows.Stride);
            nint place = width - rows.Rows + i;
            double error = errors[i] = (data[i] - Unsafe.Add(ref mean.Origin, place)) * (1 / Unsafe.Add(ref row, place));
            if (!double.IsNaN(data[i])) Spans<T>.AddVectors(error, ref row, ref mean.Origin, width);
        }
    }

    /// <summary>
    /// Row t += row (t - 1) times the step, from the second row on; <paramref name="backward"/>, row t += row (t + 1) times it.
    /// The step's rows are padded with zeros to a multiple of four.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static void Propagate(in Matrix path, in Matrix step, bool backward)
    {
        nint size = path.Columns, stride = step.Stride, advance = backward ? -path.Stride : path.Stride;
        ref double previous = ref Unsafe.Add(ref path.Origin, backward ? (path.Rows - 1) * path.Stride : 0);
        for (int t = 1; t < path.Rows; t++)
        {
            ref double row = ref Unsafe.Add(ref previous, advance);
            for (nint j = 0; j < size; j += T.Count)
            {
                // Four sums, because the next period waits for this one.
                T sum0 = T.Load(ref row, j), sum1 = default, sum2 = default, sum3 = default;
                ref double entry = ref Unsafe.Add(ref step.Origin, j);
                for (nint k = 0; k < size; k += 4)
                {
                    sum0 = T.MultiplyAdd(T.Broadcast(Unsafe.Add(ref previous, k)), T.Load(ref entry, 0), sum0);
                    sum1 = T.MultiplyAdd(T.Broadcast(Unsafe.Add(ref previous, k + 1)), T.Load(ref entry, stride), sum1);
                    sum2 = T.MultiplyAdd(T.Broadcast(Unsafe.Add(ref previous, k + 2)), T.Load(ref entry, 2 * stride), sum2);
                    sum3 = T.MultiplyAdd(T.Broadcast(Unsafe.Add(ref previous, k + 3)), T.Load(ref entry, 3 * stride), sum3);
                    entry = ref Unsafe.Add(ref entry, 4 * stride);
                }

                // Spliced, or an overflow would leave NaN in the padding for ever.
                T.Store(T.Splice(sum0 + sum1 + (sum2 + sum3), default, size - j), ref row, j);
            }
            previous = ref row;
        }
    }
}
