using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DsgeGen.Kernels;

/// <summary>
/// Matrix products. A tile of C, four rows by a few vectors, stays in registers while entries of A are broadcast against
/// rows of B.
/// </summary>
internal static class Product<T, TEntry> where T : struct, ILanes<T> where TEntry : struct, ILanes<TEntry>
{
    private const int TileRows = 4;

    /// <summary>So many rows of a strip of B fill half of a first-level cache.</summary>
    private const int Depth = 96;

    /// <summary>
    /// Twelve sums, three vectors of B and one of A fill the sixteen registers of AVX2. AVX-512 has room for more.
    /// </summary>
    private static int TileVectors
    {
        [MethodImpl(Compile.Inline)]
        get => T.Count == 8 ? 4 : 3;
    }

    [MethodImpl(Compile.Kernel)]
    public static void Multiply(in Matrix a, bool transposed, in Matrix b, in Matrix c, double scale, bool add)
    {
        var job = new Job(a, transposed, c, scale, add) { BStride = b.Stride };
        int start = 0;
        do
        {
            job.Depth = Math.Min(Depth, b.Rows - start);
            job.A = ref Unsafe.Add(ref a.Origin, start * job.AColumnStep);
            for (int column = 0; column < c.Width; column += job.Columns)
            {
                // No strip of one vector is left over: it has too few sums to hide the latency of an addition.
                int left = c.Width - column, full = TileVectors * T.Count;
                job.Columns = left <= full ? left : left <= full + T.Count ? full - T.Count : full;
                job.B = ref Unsafe.Add(ref b.Origin, start * job.BStride + column);
                job.C = ref Unsafe.Add(ref c.Origin, column);
                Multiply(in job);
            }
            job.Add = true;
            start += Depth;
        }
        while (start < b.Rows);
    }

    /// <summary>Transposes B strip by strip onto the stack and multiplies as usual.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Kernel)]
    public static void MultiplyABt(in Matrix a, in Matrix b, in Matrix c, double scale, bool add)
    {
        int width = TileVectors * T.Count;
        Span<double> strip = stackalloc double[Math.Clamp(b.Columns, 1, Depth) * width];
        if (TEntry.Count == 1) strip.Clear();
        scoped var job = new Job(a, transposed: false, c, scale, add) { BStride = width };
        job.B = ref MemoryMarshal.GetReference(strip);
        int start = 0;
        do
        {
            job.Depth = Math.Min(Depth, b.Columns - start);
            job.A = ref Unsafe.Add(ref a.Origin, start * TEntry.Count);
            for (int column = 0; column < c.Width; column += width)
            {
                job.Columns = Math.Min(width, c.Width - column);
                ref double part = ref Unsafe.Add(ref b.Origin, column / TEntry.Count * b.Stride + start * TEntry.Count);
                Transposition<TEntry>.Copy(ref part, b.Stride, job.Columns / TEntry.Count, job.Depth, ref job.B, width);
                job.C = ref Unsafe.Add(ref c.Origin, column);
                Multiply(in job);
            }
            job.Add = true;
            start += Depth;
        }
        while (start < b.Columns);
    }

    [MethodImpl(Compile.Inline)]
    private static void Multiply(in Job job)
    {
        if (TileVectors > 3 && job.Columns > 3 * T.Count) Multiply<Four>(in job);
        else if (job.Columns > 2 * T.Count) Multiply<Three>(in job);
        else if (job.Columns > T.Count) Multiply<Two>(in job);
        else Multiply<One>(in job);
    }

    [MethodImpl(Compile.Kernel | MethodImplOptions.NoInlining)]
    private static void Multiply<TVectors>(in Job job) where TVectors : struct, ICount
    {
        T scale = T.Broadcast(job.Scale);
        nint tail = job.Columns - (TVectors.Value - 1) * T.Count, aStep = job.AColumnStep, bStep = job.BStride;
        for (nint row = 0; row < job.Rows; row += TileRows)
        {
            // Past the last row the tile repeats it, and stores nothing.
            nint below = job.Rows - 1 - row, row1 = job.ARowStep, row2 = 2 * row1, row3 = 3 * row1;
            if (below < 3) (row1, row2, row3) = (Math.Min(1, below) * row1, below * row1, below * row1);
            ref double a = ref Unsafe.Add(ref job.A, row * job.ARowStep);
            ref double b = ref job.B;
            T c00 = default, c01 = default, c02 = default, c03 = default;
            T c10 = default, c11 = default, c12 = default, c13 = default;
            T c20 = default, c21 = default, c22 = default, c23 = default;
            T c30 = default, c31 = default, c32 = default, c33 = default;
            for (nint k = job.Depth, at = 0; k > 0; k--, at += bStep)
            {
                T b0 = T.Load(ref b, at);
                T b1 = TVectors.Value > 1 ? T.Load(ref b, at + T.Count) : default;
                T b2 = TVectors.Value > 2 ? T.Load(ref b, at + 2 * T.Count) : default;
                T b3 = TVectors.Value > 3 ? T.Load(ref b, at + 3 * T.Count) : default;
                Accumulate<TVectors>(Entries<T, TEntry>.Read(ref a, 0), b0, b1, b2, b3, ref c00, ref c01, ref c02, ref c03);
                Accumulate<TVectors>(Entries<T, TEntry>.Read(ref a, row1), b0, b1, b2, b3, ref c10, ref c11, ref c12, ref c13);
                Accumulate<TVectors>(Entries<T, TEntry>.Read(ref a, row2), b0, b1, b2, b3, ref c20, ref c21, ref c22, ref c23);
                Accumulate<TVectors>(Entries<T, TEntry>.Read(ref a, row3), b0, b1, b2, b3, ref c30, ref c31, ref c32, ref c33);
                a = ref Unsafe.Add(ref a, aStep);
            }

            (nint stride, bool add) = (job.CStride, job.Add);
            ref double c = ref Unsafe.Add(ref job.C, row * stride);
            StoreRow<TVectors>(c00, c01, c02, c03, scale, add, tail, ref c);
            if (below > 0) StoreRow<TVectors>(c10, c11, c12, c13, scale, add, tail, ref Unsafe.Add(ref c, stride));
            if (below > 1) StoreRow<TVectors>(c20, c21, c22, c23, scale, add, tail, ref Unsafe.Add(ref c, 2 * stride));
            if (below > 2) StoreRow<TVectors>(c30, c31, c32, c33, scale, add, tail, ref Unsafe.Add(ref c, 3 * stride));
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Accumulate<TVectors>(T a, T b0, T b1, T b2, T b3, ref T c0, ref T c1, ref T c2, ref T c3)
        where TVectors : struct, ICount
    {
        c0 = T.MultiplyAdd(a, b0, c0);
        if (TVectors.Value > 1) c1 = T.MultiplyAdd(a, b1, c1);
        if (TVectors.Value > 2) c2 = T.MultiplyAdd(a, b2, c2);
        if (TVectors.Value > 3) c3 = T.MultiplyAdd(a, b3, c3);
    }

    [MethodImpl(Compile.Inline)]
    private static void StoreRow<TVectors>(T c0, T c1, T c2, T c3, T scale, bool add, nint tail, ref double row)
        where TVectors : struct, ICount
    {
        nint last = (TVectors.Value - 1) * T.Count;
        T old = T.Load(ref row, last);
        T sum = TVectors.Value == 1 ? c0 : TVectors.Value == 2 ? c1 : TVectors.Value == 3 ? c2 : c3;
        if (add)
        {
            if (TVectors.Value > 1) T.Store(T.MultiplyAdd(scale, c0, T.Load(ref row, 0)), ref row, 0);
            if (TVectors.Value > 2) T.Store(T.MultiplyAdd(scale, c1, T.Load(ref row, T.Count)), ref row, T.Count);
            if (TVectors.Value > 3) T.Store(T.MultiplyAdd(scale, c2, T.Load(ref row, 2 * T.Count)), ref row, 2 * T.Count);
            T.Store(T.Splice(T.MultiplyAdd(scale, sum, old), old, tail), ref row, last);
        }
        else
        {
            if (TVectors.Value > 1) T.Store(scale * c0, ref row, 0);
            if (TVectors.Value > 2) T.Store(scale * c1, ref row, T.Count);
            if (TVectors.Value > 3) T.Store(scale * c2, ref row, 2 * T.Count);
            T.Store(T.Splice(scale * sum, old, tail), ref row, last);
        }
    }

    /// <summary>One strip of columns of C, and the parts of A and B that go into it.</summary>
    [method: MethodImpl(Compile.Inline)]
    private ref struct Job(scoped in Matrix a, bool transposed, scoped in Matrix c, double scale, bool add)
    {
        public readonly nint ARowStep = transposed ? TEntry.Count : a.Stride, AColumnStep = transposed ? a.Stride : TEntry.Count;
        public readonly nint Rows = c.Rows, CStride = c.Stride;
        public readonly double Scale = scale;
        public ref double A, B, C;
        public nint BStride;
        public int Depth, Columns;
        public bool Add = add;
    }
}
