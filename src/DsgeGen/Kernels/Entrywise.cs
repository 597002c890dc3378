using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>Operations entry by entry. A row's last vector keeps whatever lies beyond the matrix, so any view will do.</summary>
internal static class Entrywise<T, TEntry> where T : struct, ILanes<T> where TEntry : struct, ILanes<TEntry>
{
    private interface IOperation
    {
        static abstract T Apply(T scale, T source, T target);
    }

    public static void Scale(in Matrix a, double scale, in Matrix b) => Map<Scaling>(a, scale, b);

    public static void AddTo(in Matrix a, in Matrix b, double scale) => Map<Adding>(a, scale, b);

    public static void Clear(in Matrix a) => Map<Clearing>(a, 0, a);

    [MethodImpl(Compile.Kernel)]
    public static void GatherRows(in Matrix a, ReadOnlySpan<int> rows, in Matrix b)
    {
        if (a.Width == 0) return;
        nint last = (a.Width - 1) & -T.Count, tail = a.Width - last;
        for (int i = 0; i < rows.Length; i++)
        {
            ref double source = ref Unsafe.Add(ref a.Origin, rows[i] * a.Stride);
            MapRow<Scaling>(ref source, T.Broadcast(1), ref Unsafe.Add(ref b.Origin, i * b.Stride), last, tail);
        }
    }

    /// <summary>A = scale A, with a scale for each lane.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void ScaleLanes(in Matrix a, in PerLane scale)
    {
        if (a.Width == 0) return;
        nint last = (a.Width - 1) & -T.Count, tail = a.Width - last;
        for (nint i = 0; i < a.Rows; i++)
        {
            ref double row = ref Unsafe.Add(ref a.Origin, i * a.Stride);
            MapRow<Scaling>(ref row, T.Narrow(scale), ref row, last, tail);
        }
    }

    /// <summary>B[i,j] = A[i,j] rowFactors[i] columnFactors[j]. The factors are the same for every lane.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void ScaleBothSides(in Matrix a, ReadOnlySpan<double> rowFactors, in Matrix columnFactors, in Matrix b)
    {
        ref double source = ref a.Origin;
        ref double target = ref b.Origin;
        nint width = a.Width, from = a.Stride, to = b.Stride;
        for (nint j = 0; j < width; j += T.Count)
        {
            ref double factors = ref Unsafe.Add(ref columnFactors.Origin, j / TEntry.Count);
            T ofColumns = TEntry.Count == 1 ? T.Load(ref factors, 0) : T.Broadcast(factors);
            for (int i = 0; i < rowFactors.Length; i++)
            {
                T scaled = T.Load(ref source, i * from + j) * (T.Broadcast(rowFactors[i]) * ofColumns);
                T.Store(T.Splice(scaled, T.Load(ref target, i * to + j), width - j), ref target, i * to + j);
            }
        }
    }

    /// <summary>NaN if any entry is NaN or infinite.</summary>
    [MethodImpl(Compile.Kernel)]
    public static PerLane MaxAbs(in Matrix a)
    {
        T largest = default, poison = default;
        nint width = a.Width, stride = a.Stride, end = a.Rows * stride;
        for (nint j = 0; j < width; j += T.Count)
        {
            ref double column = ref Unsafe.Add(ref a.Origin, j);
            T inColumn = default, sum = default;
            nint row = 0;
            for (; row + stride < end; row += 2 * stride)
            {
                T upper = T.Abs(T.Load(ref column, row)), lower = T.Abs(T.Load(ref column, row + stride));
                inColumn = T.Max(inColumn, T.Max(upper, lower));
                sum += upper + lower;
            }
            T odd = row < end ? T.Abs(T.Load(ref column, row)) : default;
            largest = T.Max(largest, T.Splice(T.Max(inColumn, odd), default, width - j));
            poison += T.Splice(sum + odd, default, width - j);
        }

        // A maximum may drop a NaN; a sum never does.
        if (TEntry.Count > 1) return T.Widen(largest + default(T) * poison);
        return (~T.Above(T.Broadcast(double.PositiveInfinity), poison)).Any ? double.NaN : T.Largest(largest);
    }

    /// <summary>Down each column and then across, an order that a batch can follow too.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Kernel)]
    public static PerLane SumOfSquares(in Matrix a)
    {
        Span<double> columns = stackalloc double[T.Count];
        T total = default;
        nint width = a.Width, stride = a.Stride, end = a.Rows * stride;
        for (nint j = 0; j < width; j += T.Count)
        {
            T sum = default;
            for (nint row = 0; row < end; row += stride)
            {
                T entries = T.Load(ref a.Origin, row + j);
                sum += entries * entries;
            }
            T.Store(sum, ref columns[0], 0);
            for (nint k = 0; k < T.Count && j + k < width; k += TEntry.Count) total += Entries<T, TEntry>.Read(ref columns[0], k);
        }
        return T.Widen(total);
    }

    [MethodImpl(Compile.Kernel)]
    private static void Map<TOperation>(in Matrix a, double scale, in Matrix b) where TOperation : struct, IOperation
    {
        if (a.Width == 0) return;
        T factor = T.Broadcast(scale);
        nint last = (a.Width - 1) & -T.Count, tail = a.Width - last, from = a.Stride, to = b.Stride;
        ref double source = ref a.Origin;
        ref double target = ref b.Origin;
        for (nint i = 0, rows = a.Rows; i < rows; i++)
            MapRow<TOperation>(ref Unsafe.Add(ref source, i * from), factor, ref Unsafe.Add(ref target, i * to), last, tail);
    }

    [MethodImpl(Compile.Inline)]
    private static void MapRow<TOperation>(ref double source, T factor, ref double target, nint last, nint tail)
        where TOperation : struct, IOperation
    {
        for (nint j = 0; j < last; j += T.Count)
            T.Store(TOperation.Apply(factor, T.Load(ref source, j), T.Load(ref target, j)), ref target, j);
        T old = T.Load(ref target, last);
        T.Store(T.Splice(TOperation.Apply(factor, T.Load(ref source, last), old), old, tail), ref target, last);
    }

    private readonly struct Scaling : IOperation
    {
        [MethodImpl(Compile.Inline)]
        public static T Apply(T scale, T source, T target) => scale * source;
    }

    private readonly struct Adding : IOperation
    {
        [MethodImpl(Compile.Inline)]
        public static T Apply(T scale, T source, T target) => T.MultiplyAdd(scale, source, target);
    }

    private readonly struct Clearing : IOperation
    {
        [MethodImpl(Compile.Inline)]
        public static T Apply(T scale, T source, T target) => default;
    }
}
