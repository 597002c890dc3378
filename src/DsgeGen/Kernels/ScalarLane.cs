using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>One double: for processors without vectors, and the plain version that the others are tested against.</summary>
internal readonly struct ScalarLane(double value) : ILanes<ScalarLane>
{
    private readonly double _value = value;

    public static int Count => 1;

    [MethodImpl(Compile.Inline)]
    public static ScalarLane operator +(ScalarLane left, ScalarLane right) => new(left._value + right._value);

    [MethodImpl(Compile.Inline)]
    public static ScalarLane operator -(ScalarLane left, ScalarLane right) => new(left._value - right._value);

    [MethodImpl(Compile.Inline)]
    public static ScalarLane operator *(ScalarLane left, ScalarLane right) => new(left._value * right._value);

    [MethodImpl(Compile.Inline)]
    public static ScalarLane Broadcast(double value) => new(value);

    [MethodImpl(Compile.Inline)]
    public static ScalarLane Load(ref double source, nint offset) => new(Unsafe.Add(ref source, offset));

    [MethodImpl(Compile.Inline)]
    public static void Store(ScalarLane value, ref double target, nint offset) => Unsafe.Add(ref target, offset) = value._value;

    [MethodImpl(Compile.Inline)]
    public static ScalarLane MultiplyAdd(ScalarLane a, ScalarLane b, ScalarLane c) => new(a._value * b._value + c._value);

    [MethodImpl(Compile.Inline)]
    public static ScalarLane Splice(ScalarLane first, ScalarLane rest, nint count) => count > 0 ? first : rest;

    [MethodImpl(Compile.Inline)]
    public static ScalarLane Abs(ScalarLane value) => new(Math.Abs(value._value));

    [MethodImpl(Compile.Inline)]
    public static ScalarLane Max(ScalarLane left, ScalarLane right) => new(Math.Max(left._value, right._value));

    [MethodImpl(Compile.Inline)]
    public static double Sum(ScalarLane value) => value._value;

    [MethodImpl(Compile.Inline)]
    public static double Largest(ScalarLane value) => value._value;
}
