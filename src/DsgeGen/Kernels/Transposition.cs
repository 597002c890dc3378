using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>The loops that run across rows, and so go one entry at a time at every vector width.</summary>
internal static class Transposition<TEntry> where TEntry : struct, ILanes<TEntry>
{
    /// <summary>Writes the transpose of a matrix of so many rows and columns, four rows at a time.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Copy(ref double source, nint sourceStride, nint rows, nint columns, ref double target, nint targetStride)
    {
        nint i = 0, size = TEntry.Count;
        for (; i + 4 <= rows; i += 4)
        {
            ref double from = ref Unsafe.Add(ref source, i * sourceStride);
            ref double to = ref Unsafe.Add(ref target, i * size);
            for (nint j = columns; j > 0; j--)
            {
                TEntry.Store(TEntry.Load(ref from, 0), ref to, 0);
                TEntry.Store(TEntry.Load(ref from, sourceStride), ref to, size);
                TEntry.Store(TEntry.Load(ref from, 2 * sourceStride), ref to, 2 * size);
                TEntry.Store(TEntry.Load(ref from, 3 * sourceStride), ref to, 3 * size);
                from = ref Unsafe.Add(ref from, size);
                if (j > 1) to = ref Unsafe.Add(ref to, targetStride);
            }
        }
        for (; i < rows; i++)
        {
            for (nint j = 0; j < columns; j++)
                TEntry.Store(TEntry.Load(ref source, i * sourceStride + j * size), ref target, j * targetStride + i * size);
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
                nint below = i * stride + j * TEntry.Count, above = j * stride + i * TEntry.Count;
                TEntry mean = TEntry.Broadcast(0.5) * (TEntry.Load(ref origin, below) + TEntry.Load(ref origin, above));
                TEntry.Store(mean, ref origin, below);
                TEntry.Store(mean, ref origin, above);
            }
        }
    }
}
