using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DsgeGen.Kernels;

/// <summary>
/// Matrix products. A tile of C, four rows by up to three vectors, stays in registers while entries of A are broadcast against
/// rows of B: twelve sums, three vectors of B and one of A are the sixteen registers of AVX2.
/// </summary>
internal static class Product<T> where T : struct, ILanes<T>
{
    private const int TileRows = 4;
    private const int TileVectors = 3;

    /// <summary>So many rows of a strip of B fill half of a first-level cache.</summary>
    private const int Depth = 96;

    [MethodImpl(Compile.Kernel)]
    public static void Multiply(in Matrix a, bool transposed, in Matrix b, in Matrix c, double scale, bool add)
    {
        var job = new Job(a, transposed, c, scale, add) { BStride = b.Stride };
        int start = 0;
        do
        {
            job.Depth = Math.Min(Depth, b.Rows - start);
            job.A = ref Unsafe.Add(ref a.Origin, start * job.AColumnStep);
            for (int column = 0; column < c.Columns; column += job.Columns)
            {
                // Four vectors go as two and two: a strip of one has too few sums to hide the latency of an addition.
                int left = c.Columns - column;
                job.Columns = left <= TileVectors * T.Count ? left : (left <= 4 * T.Count ? 2 : TileVectors) * T.Count;
                job.B = ref Unsafe.Add(ref b.Origin, start * job.BStride + column);
                job.C = ref Unsafe.Add(ref c.Origin, column);
                Strip(in job);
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
        strip.Clear();
        scoped var job = new Job(a, transposed: false, c, scale, add) { BStride = width };
        job.B = ref MemoryMarshal.GetReference(strip);
        int start = 0;
        do
        {
            job.Depth = Math.Min(Depth, b.Columns - start);
            job.A = ref Unsafe.Add(ref a.Origin, start);
            for (int column = 0; column < c.Columns; column += width)
            {
                job.Columns = Math.Min(width, c.Columns - column);
                for (int j = 0; j < job.Columns; j++)
                {
                    ref double row = ref Unsafe.Add(ref b.Origin, (column + j) * b.Stride + start);
                    for (nint k = 0; k < job.Depth; k++) Unsafe.Add(ref job.B, k * width + j) = Unsafe.Add(ref row, k);
                }
                job.C = ref Unsafe.Add(ref c.Origin, column);
                Strip(in job);
            }
            job.Add = true;
            start += Depth;
        }
        while (start < b.Columns);
    }

    [MethodImpl(Compile.Inline)]
    private static void Strip(in Job job)
    {
        if (job.Columns > 2 * T.Count) Strip<Three>(in job);
        else if (job.Columns > T.Count) Strip<Two>(in job);
        else Strip<One>(in job);
    }

    [MethodImpl(Compile.Kernel | MethodImplOptions.NoInlining)]
    private static void Strip<TVectors>(in Job job) where TVectors : struct, ICount
    {
        for (nint row = 0; row < job.Rows; row += TileRows)
        {
            // Past the last row the tile repeats it, and stores nothing.
            nint below = job.Rows - 1 - row;
            nint row1 = Math.Min(1, below) * job.ARowStep, row2 = Math.Min(2, below) * job.ARowStep;
            nint row3 = Math.Min(3, below) * job.ARowStep, aStep = job.AColumnStep, bStep = job.BStride;
            ref double a = ref Unsafe.Add(ref job.A, row * job.ARowStep);
            ref double b = ref job.B;
            T c00 = default, c01 = default, c02 = default, c10 = default, c11 = default, c12 = default;
            T c20 = default, c21 = default, c22 = default, c30 = default, c31 = default, c32 = default;
            for (int k = job.Depth; k > 0; k--)
            {
                T b0 = T.Load(ref b, 0);
                T b1 = TVectors.Value > 1 ? T.Load(ref b, T.Count) : default;
                T b2 = TVectors.Value > 2 ? T.Load(ref b, 2 * T.Count) : default;
                Accumulate<TVectors>(T.Broadcast(a), b0, b1, b2, ref c00, ref c01, ref c02);
                Accumulate<TVectors>(T.Broadcast(Unsafe.Add(ref a, row1)), b0, b1, b2, ref c10, ref c11, ref c12);
                Accumulate<TVectors>(T.Broadcast(Unsafe.Add(ref a, row2)), b0, b1, b2, ref c20, ref c21, ref c22);
                Accumulate<TVectors>(T.Broadcast(Unsafe.Add(ref a, row3)), b0, b1, b2, ref c30, ref c31, ref c32);
                a = ref Unsafe.Add(ref a, aStep);
                b = ref Unsafe.Add(ref b, bStep);
            }

            ref double c = ref Unsafe.Add(ref job.C, row * job.CStride);
            T scale = T.Broadcast(job.Scale);
            nint tail = job.Columns - (TVectors.Value - 1) * T.Count;
            StoreRow<TVectors>(c00, c01, c02, scale, job.Add, tail, ref c);
            if (below > 0) StoreRow<TVectors>(c10, c11, c12, scale, job.Add, tail, ref Unsafe.Add(ref c, job.CStride));
            if (below > 1) StoreRow<TVectors>(c20, c21, c22, scale, job.Add, tail, ref Unsafe.Add(ref c, 2 * job.CStride));
            if (below > 2) StoreRow<TVectors>(c30, c31, c32, scale, job.Add, tail, ref Unsafe.Add(ref c, 3 * job.CStride));
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Accumulate<TVectors>(T a, T b0, T b1, T b2, ref T c0, ref T c1, ref T c2) where TVectors : struct, ICount
    {
        c0 = T.MultiplyAdd(a, b0, c0);
        if (TVectors.Value > 1) c1 = T.MultiplyAdd(a, b1, c1);
        if (TVectors.Value > 2) c2 = T.MultiplyAdd(a, b2, c2);
    }

    [MethodImpl(Compile.Inline)]
    private static void StoreRow<TVectors>(T c0, T c1, T c2, T scale, bool add, nint tail, ref double row)
        where TVectors : struct, ICount
    {
        nint last = (TVectors.Value - 1) * T.Count;
        T old = T.Load(ref row, last);
        T sum = TVectors.Value == 1 ? c0 : TVectors.Value == 2 ? c1 : c2;
        if (add)
        {
            if (TVectors.Value > 1) T.Store(T.MultiplyAdd(scale, c0, T.Load(ref row, 0)), ref row, 0);
            if (TVectors.Value > 2) T.Store(T.MultiplyAdd(scale, c1, T.Load(ref row, T.Count)), ref row, T.Count);
            T.Store(T.Splice(T.MultiplyAdd(scale, sum, old), old, tail), ref row, last);
        }
        else
        {
            if (TVectors.Value > 1) T.Store(scale * c0, ref row, 0);
            if (TVectors.Value > 2) T.Store(scale * c1, ref row, T.Count);
            T.Store(T.Splice(scale * sum, old, tail), ref row, last);
        }
    }

    /// <summary>One strip of columns of C, and the parts of A and B that go into it.</summary>
    [method: MethodImpl(Compile.Inline)]
    private ref struct Job(scoped in Matrix a, bool transposed, scoped in Matrix c, double scale, bool add)
    {
        public readonly nint ARowStep = transposed ? 1 : a.Stride, AColumnStep = transposed ? a.Stride : 1;
        public readonly nint Rows = c.Rows, CStride = c.Stride;
        public readonly double Scale = scale;
        public ref double A, B, C;
        public nint BStride;
        public int Depth, Columns;
        public bool Add = add;
    }
}
