using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DsgeGen.Kernels;

/// <summary>Operations on two spans of one length. Spans have no padding, so their last entries go one at a time.</summary>
internal static class Spans<T> where T : struct, ILanes<T>
{
    [MethodImpl(Compile.Kernel)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ref double left = ref MemoryMarshal.GetReference(x);
        ref double right = ref MemoryMarshal.GetReference(y);
        T sums = default;
        int i = 0;
        for (; i <= x.Length - T.Count; i += T.Count) sums = T.MultiplyAdd(T.Load(ref left, i), T.Load(ref right, i), sums);
        double rest = 0;
        for (; i < x.Length; i++) rest += x[i] * y[i];
        return T.Sum(sums) + rest;
    }

    [MethodImpl(Compile.Kernel)]
    public static void Axpy(double scale, ReadOnlySpan<double> x, Span<double> y)
    {
        ref double source = ref MemoryMarshal.GetReference(x);
        ref double target = ref MemoryMarshal.GetReference(y);
        T factor = T.Broadcast(scale);
        int i = 0;
        for (; i <= x.Length - T.Count; i += T.Count)
            T.Store(T.MultiplyAdd(factor, T.Load(ref source, i), T.Load(ref target, i)), ref target, i);
        for (; i < x.Length; i++) y[i] += scale * x[i];
    }

    /// <summary>
    /// target += factor source, over a count that is rounded up to whole vectors: for rows that own their padding.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static void AddVectors(T factor, ref double source, ref double target, nint count)
    {
        for (nint j = 0; j < count; j += T.Count)
            T.Store(T.MultiplyAdd(factor, T.Load(ref source, j), T.Load(ref target, j)), ref target, j);
    }

    [MethodImpl(Compile.Kernel)]
    public static void Rotate(Span<double> x, Span<double> y, double cosine, double sine)
    {
        ref double first = ref MemoryMarshal.GetReference(x);
        ref double second = ref MemoryMarshal.GetReference(y);
        T c = T.Broadcast(cosine), s = T.Broadcast(sine);
        int i = 0;
        for (; i <= x.Length - T.Count; i += T.Count)
        {
            T u = T.Load(ref first, i), v = T.Load(ref second, i);
            T.Store(c * u + s * v, ref first, i);
            T.Store(c * v - s * u, ref second, i);
        }
        for (; i < x.Length; i++) (x[i], y[i]) = (cosine * x[i] + sine * y[i], cosine * y[i] - sine * x[i]);
    }
}
