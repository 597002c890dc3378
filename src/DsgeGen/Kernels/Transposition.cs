using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>The loops that run across rows, and so go one entry at a time at every vector width.</summary>
internal static class Transposition
{
    /// <summary>Writes the transpose of a matrix of so many rows and columns, four rows at a time.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Copy(ref double source, nint sourceStride, nint rows, nint columns, ref double target, nint targetStride)
    {
        nint i = 0;
        for (; i + 4 <= rows; i += 4)
        {
            ref double from = ref Unsafe.Add(ref source, i * sourceStride);
            ref double to = ref Unsafe.Add(ref target, i);
            for (nint j = columns; j > 0; j--)
            {
                to = from;
                Unsafe.Add(ref to, 1) = Unsafe.Add(ref from, sourceStride);
                Unsafe.Add(ref to, 2) = Unsafe.Add(ref from, 2 * sourceStride);
                Unsafe.Add(ref to, 3) = Unsafe.Add(ref from, 3 * sourceStride);
                from = ref Unsafe.Add(ref from, 1);
                if (j > 1) to = ref Unsafe.Add(ref to, targetStride);
            }
        }
        for (; i < rows; i++)
        {
            for (nint j = 0; j < columns; j++)
                Unsafe.Add(ref target, j * targetStride + i) = Unsafe.Add(ref source, i * sourceStride + j);
        }
    }

    [MethodImpl(Compile.Kernel)]
    public static void Symmetrize(in Matrix a)
    {
        ref double origin = ref a.Origin;
        nint size = a.Rows, stride = a.Stride;
        for (nint i = 1; i < size; i++)
        {
            for (nint j = 0; j < i; j++)
            {
                ref double below = ref Unsafe.Add(ref origin, i * stride + j);
                ref double above = ref Unsafe.Add(ref origin, j * stride + i);
                below = above = 0.5 * (below + above);
            }
        }
    }
}
