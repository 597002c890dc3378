using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DsgeGen.Kernels;

/// <summary>The Givens rotation (x, y) to (c x + s y, c y - s x).</summary>
internal readonly record struct PlaneRotation(double Cos, double Sin)
{
    // Between these limits a sum of two squares neither overflows nor loses digits to underflow.
    private const double SmallestSafe = 1e-140, LargestSafe = 1e140;

    /// <summary>The rotation that takes (x, y) to (r, 0). It is the identity if y is zero already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PlaneRotation Zeroing(double x, double y)
    {
        if (y == 0) return new(1, 0);
        double size = Math.Abs(x) + Math.Abs(y);
        if (size is < SmallestSafe or > LargestSafe) (x, y) = (x / size, y / size);
        double length = Math.Sqrt(x * x + y * y), cos = x / length, sin = y / length;

        // Square roots near 1 round downward more often than not, and thousands of rotations add that bias up. Newton removes it.
        double excess = 0.5 * double.MultiplyAddEstimate(sin, sin, double.MultiplyAddEstimate(cos, cos, -1));
        return new(cos - excess * cos, sin - excess * sin);
    }

    /// <summary>Rotates each pair (x[i], y[i]).</summary>
    public void Apply(Span<double> x, Span<double> y) => Dense.Rotate(x, y, Cos, Sin);

    /// <summary>
    /// Rotates <paramref name="count"/> pairs that lie <paramref name="stride"/> apart: x, with y just before it.
    /// </summary>
    public void ApplyToNeighbours(Span<double> values, int stride, int count)
    {
        if (count == 0) return;
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)(uint)(count - 1) * (uint)stride + 2, (ulong)values.Length);
        ref double first = ref MemoryMarshal.GetReference(values);
        PlaneRotation rotation = this; // A copy stays in registers: the stores below cannot alias it.
        for (nuint i = 0, end = (nuint)count * (nuint)stride; i < end; i += (nuint)stride)
            rotation.Apply(ref Unsafe.Add(ref first, i + 1), ref Unsafe.Add(ref first, i));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(ref double x, ref double y) => (x, y) = (Cos * x + Sin * y, Cos * y - Sin * x);
}
