using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>One double: for processors without vectors, and the plain version that the others are tested against.</summary>
internal readonly struct ScalarLane(double value) : ILanes<ScalarLane>
{
    private readonly double lane = value;

    public static int Count => 1;

    [MethodImpl(Compile.Inline)]
    public static ScalarLane operator +(ScalarLane left, ScalarLane right) => new(left.lane + right.lane);

    [MethodImpl(Compile.Inline)]
    public static ScalarLane operator -(ScalarLane left, ScalarLane right) => new(left.lane - right.lane);

    [MethodImpl(Compile.Inline)]
    public static ScalarLane operator *(ScalarLane left, ScalarLane right) => new(left.lane * right.lane);

    [MethodImpl(Compile.Inline)]
    public static ScalarLane Broadcast(double value) => new(value);

    [MethodImpl(Compile.Inline)]
    public static ScalarLane Load(ref double source, nint offset) => new(Unsafe.Add(ref source, offset));

    [MethodImpl(Compile.Inline)]
    public static void Store(ScalarLane value, ref double target, nint offset) => Unsafe.Add(ref target, offset) = value.lane;

    [MethodImpl(Compile.Inline)]
    public static ScalarLane MultiplyAdd(ScalarLane a, ScalarLane b, ScalarLane c) => new(a.lane * b.lane + c.lane);

    [MethodImpl(Compile.Inline)]
    public static ScalarLane Splice(ScalarLane first, ScalarLane rest, nint count) => count > 0 ? first : rest;

    [MethodImpl(Compile.Inline)]
    public static ScalarLane Abs(ScalarLane value) => new(Math.Abs(value.lane));

    [MethodImpl(Compile.Inline)]
    public static ScalarLane Max(ScalarLane left, ScalarLane right) => new(Math.Max(left.lane, right.lane));

    [MethodImpl(Compile.Inline)]
    public static double Sum(ScalarLane value) => value.lane;

    [MethodImpl(Compile.Inline)]
    public static double Largest(ScalarLane value) => value.lane;
}
