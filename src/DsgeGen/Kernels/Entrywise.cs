using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>Operations entry by entry. A row's last vector keeps whatever lies beyond the matrix, so any view will do.</summary>
internal static class Entrywise<T> where T : struct, ILanes<T>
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
        if (a.Columns == 0) return;
        nint last = (a.Columns - 1) & -T.Count, tail = a.Columns - last;
        for (int i = 0; i < rows.Length; i++)
        {
            ref double source = ref Unsafe.Add(ref a.Origin, rows[i] * a.Stride);
            MapRow<Scaling>(ref source, T.Broadcast(1), ref Unsafe.Add(ref b.Origin, i * b.Stride), last, tail);
        }
    }

    /// <summary>NaN if any entry is NaN or infinite.</summary>
    [MethodImpl(Compile.Kernel)]
    public static double MaxAbs(in Matrix a)
    {
        if (a.Columns == 0) return 0;
        T largest = default, poison = default;
        nint last = (a.Columns - 1) & -T.Count, tail = a.Columns - last;
        for (nint i = 0; i < a.Rows; i++)
        {
            ref double row = ref Unsafe.Add(ref a.Origin, i * a.Stride);
            T inRow = T.Abs(T.Splice(T.Load(ref row, last), default, tail)), sum = inRow;
            for (nint j = 0; j < last; j += T.Count)
            {
                T size = T.Abs(T.Load(ref row, j));
                inRow = T.Max(inRow, size);
                sum += size;
            }
            largest = T.Max(largest, inRow);
            poison += sum;
        }

        // A maximum may drop a NaN; a sum never does.
        return T.Largest(largest) + 0 * T.Sum(poison);
    }

    [MethodImpl(Compile.Kernel)]
    public static double SumOfSquares(in Matrix a)
    {
        T sum = default;
        for (nint i = 0; i < a.Rows; i++)
        {
            for (nint j = 0; j < a.Columns; j += T.Count)
            {
                T entries = T.Splice(T.Load(ref a.Origin, i * a.Stride + j), default, a.Columns - j);
                sum += entries * entries;
            }
        }
        return T.Sum(sum);
    }

    [MethodImpl(Compile.Kernel)]
    private static void Map<TOperation>(in Matrix a, double scale, in Matrix b) where TOperation : struct, IOperation
    {
        if (a.Columns == 0) return;
        T factor = T.Broadcast(scale);
        nint last = (a.Columns - 1) & -T.Count, tail = a.Columns - last, from = a.Stride, to = b.Stride;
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
