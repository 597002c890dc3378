using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>A vector of doubles. Each kernel is written once over this, and the JIT compiles it for the width in use.</summary>
internal interface ILanes<TSelf> where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    static abstract TSelf Broadcast(double value);

    static abstract TSelf Load(ref double source, nint offset);

    static abstract void Store(TSelf value, ref double target, nint offset);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>The first <paramref name="count"/> lanes of one vector and the rest of another.</summary>
    static abstract TSelf Splice(TSelf first, TSelf rest, nint count);

    static abstract TSelf Abs(TSelf value);

    /// <summary>The larger in each lane. What it makes of NaN depends on the processor.</summary>
    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Sqrt(TSelf value);

    /// <summary>In each lane, the first choice where left is above right and else the second.</summary>
    static abstract TSelf WhereAbove(TSelf left, TSelf right, TSelf first, TSelf second);

    /// <summary>The lanes where left is above right, repeated to eight.</summary>
    static abstract LaneSet Above(TSelf left, TSelf right);

    /// <summary>The lanes, repeated to eight.</summary>
    static abstract PerLane Widen(TSelf value);

    static abstract TSelf Narrow(PerLane value);

    static abstract double First(TSelf value);

    static abstract double Sum(TSelf value);

    /// <summary>The largest lane. What it makes of NaN depends on the processor.</summary>
    static abstract double Largest(TSelf value);
}

/// <summary>A number known to the JIT, so that a kernel's unused rows or vectors compile to nothing.</summary>
internal interface ICount
{
    static abstract int Value { get; }
}

internal readonly struct One : ICount
{
    public static int Value => 1;
}

internal readonly struct Two : ICount
{
    public static int Value => 2;
}

internal readonly struct Three : ICount
{
    public static int Value => 3;
}

internal readonly struct Four : ICount
{
    public static int Value => 4;
}

internal static class Compile
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Optimised from the first call: at the JIT's first tier every lane operation would be a call.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;
}
