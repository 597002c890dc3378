using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>One double: for processors without vectors, and the plain version that the others are tested against.</summary>
[method: MethodImpl(Compile.Inline)]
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
    public static ScalarLane operator /(ScalarLane left, ScalarLane right) => new(left.lane / right.lane);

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
    public static ScalarLane Sqrt(ScalarLane value) => new(Math.Sqrt(value.lane));

    [MethodImpl(Compile.Inline)]
    public static ScalarLane WhereAbove(ScalarLane left, ScalarLane right, ScalarLane first, ScalarLane second) =>
        left.lane > right.lane ? first : second;

    [MethodImpl(Compile.Inline)]
    public static LaneSet Above(ScalarLane left, ScalarLane right) => left.lane > right.lane ? LaneSet.All : default;

    [MethodImpl(Compile.Inline)]
    public static PerLane Widen(ScalarLane value) => value.lane;

    [MethodImpl(Compile.Inline)]
    public static ScalarLane Narrow(PerLane value) => new(value[0]);

    [MethodImpl(Compile.Inline)]
    public static double First(ScalarLane value) => value.lane;

    [MethodImpl(Compile.Inline)]
    public static double Sum(ScalarLane value) => value.lane;

    [MethodImpl(Compile.Inline)]
    public static double Largest(ScalarLane value) => value.lane;
}
