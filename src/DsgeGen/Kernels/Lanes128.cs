using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DsgeGen.Kernels;

/// <summary>Two doubles: SSE2 or Arm's AdvSimd.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct Lanes128(Vector128<double> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<double> lanes = lanes;

    public static int Count => 2;

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left.lanes + right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator -(Lanes128 left, Lanes128 right) => new(left.lanes - right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left.lanes * right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left.lanes / right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Broadcast(double value) => new(Vector128.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Load(ref double source, nint offset) => new(Vector128.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes128 value, ref double target, nint offset) =>
        value.lanes.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Splice(Lanes128 first, Lanes128 rest, nint count) => new(Vector128.ConditionalSelect(
        Vector128.GreaterThan(Vector128.Create((long)count), Vector128<long>.Indices).AsDouble(), first.lanes, rest.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Abs(Lanes128 value) => new(Vector128.Abs(value.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Max(Lanes128 left, Lanes128 right) => new(Vector128.MaxNative(left.lanes, right.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Sqrt(Lanes128 value) => new(Vector128.Sqrt(value.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 WhereAbove(Lanes128 left, Lanes128 right, Lanes128 first, Lanes128 second) =>
        new(Vector128.ConditionalSelect(Vector128.GreaterThan(left.lanes, right.lanes), first.lanes, second.lanes));

    [MethodImpl(Compile.Inline)]
    public static LaneSet Above(Lanes128 left, Lanes128 right) =>
        new(Vector128.GreaterThan(left.lanes, right.lanes).ExtractMostSignificantBits() * 0x55);

    [MethodImpl(Compile.Inline)]
    public static PerLane Widen(Lanes128 value) => new(Vector512.Create(value.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Narrow(PerLane value) => new(value.Values.GetLower().GetLower());

    [MethodImpl(Compile.Inline)]
    public static double First(Lanes128 value) => value.lanes.ToScalar();

    [MethodImpl(Compile.Inline)]
    public static double Sum(Lanes128 value) => Vector128.Sum(value.lanes);

    [MethodImpl(Compile.Inline)]
    public static double Largest(Lanes128 value) => double.MaxNative(value.lanes[0], value.lanes[1]);
}
