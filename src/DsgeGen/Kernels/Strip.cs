using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>Up to four neighbouring vectors of a row, which the JIT keeps in registers.</summary>
internal struct Strip<T, TVectors> where T : struct, ILanes<T> where TVectors : struct, ICount
{
    private T first, second, third, last;

    private static int LastOffset
    {
        [MethodImpl(Compile.Inline)]
        get => (TVectors.Value - 1) * T.Count;
    }

    [MethodImpl(Compile.Inline)]
    public static Strip<T, TVectors> Load(ref double row)
    {
        Strip<T, TVectors> strip = default;
        if (TVectors.Value > 1) strip.first = T.Load(ref row, 0);
        if (TVectors.Value > 2) strip.second = T.Load(ref row, T.Count);
        if (TVectors.Value > 3) strip.third = T.Load(ref row, 2 * T.Count);
        strip.last = T.Load(ref row, LastOffset);
        return strip;
    }

    /// <summary>this += factor row.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(T factor, ref double row)
    {
        if (TVectors.Value > 1) first = T.MultiplyAdd(factor, T.Load(ref row, 0), first);
        if (TVectors.Value > 2) second = T.MultiplyAdd(factor, T.Load(ref row, T.Count), second);
        if (TVectors.Value > 3) third = T.MultiplyAdd(factor, T.Load(ref row, 2 * T.Count), third);
        last = T.MultiplyAdd(factor, T.Load(ref row, LastOffset), last);
    }

    /// <summary>this += factor other.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(T factor, in Strip<T, TVectors> other)
    {
        if (TVectors.Value > 1) first = T.MultiplyAdd(factor, other.first, first);
        if (TVectors.Value > 2) second = T.MultiplyAdd(factor, other.second, second);
        if (TVectors.Value > 3) third = T.MultiplyAdd(factor, other.third, third);
        last = T.MultiplyAdd(factor, other.last, last);
    }

    [MethodImpl(Compile.Inline)]
    public void Scale(T factor)
    {
        if (TVectors.Value > 1) first *= factor;
        if (TVectors.Value > 2) second *= factor;
        if (TVectors.Value > 3) third *= factor;
        last *= factor;
    }

    /// <summary>Of the last vector only so many doubles are written.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly void Store(ref double row, nint tail)
    {
        if (TVectors.Value > 1) T.Store(first, ref row, 0);
        if (TVectors.Value > 2) T.Store(second, ref row, T.Count);
        if (TVectors.Value > 3) T.Store(third, ref row, 2 * T.Count);
        T.Store(T.Splice(last, T.Load(ref row, LastOffset), tail), ref row, LastOffset);
    }

    /// <summary>For a row that owns its padding.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly void Store(ref double row)
    {
        if (TVectors.Value > 1) T.Store(first, ref row, 0);
        if (TVectors.Value > 2) T.Store(second, ref row, T.Count);
        if (TVectors.Value > 3) T.Store(third, ref row, 2 * T.Count);
        T.Store(last, ref row, LastOffset);
    }
}
