using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DsgeGen.Kernels;

/// <summary>
/// All that tells a batch from a single problem. An entry of a single matrix is a <see cref="ScalarLane"/>, and a vector runs
/// along its row; an entry of a batch is a whole vector, a lane a problem. Either way a row is a run of vectors, and a kernel
/// multiplies it by an entry that fills a vector. So each lane goes through the very operations that its problem would alone.
/// </summary>
internal static class Entries<T, TEntry> where T : struct, ILanes<T> where TEntry : struct, ILanes<TEntry>
{
    [MethodImpl(Compile.Inline)]
    public static T Read(ref double origin, nint offset) =>
        TEntry.Count == 1 ? T.Broadcast(Unsafe.Add(ref origin, offset)) : T.Load(ref origin, offset);

    [MethodImpl(Compile.Inline)]
    public static T Read(ReadOnlySpan<double> entries, nint index) =>
        Read(ref MemoryMarshal.GetReference(entries), index * TEntry.Count);

    [MethodImpl(Compile.Inline)]
    public static void Write(T value, ref double origin, nint offset)
    {
        if (TEntry.Count == 1) Unsafe.Add(ref origin, offset) = T.First(value);
        else T.Store(value, ref origin, offset);
    }
}
