using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DsgeGen.Kernels;

/// <summary>Four doubles: AVX2.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct Lanes256(Vector256<double> lanes) : ILanes<Lanes256>
{
    private readonly Vector256<double> lanes = lanes;

    public static int Count => 4;

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left.lanes + right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left.lanes - right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left.lanes * right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left.lanes / right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Broadcast(double value) => new(Vector256.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Load(ref double source, nint offset) => new(Vector256.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes256 value, ref double target, nint offset) =>
        value.lanes.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Vector256.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Splice(Lanes256 first, Lanes256 rest, nint count) => new(Vector256.ConditionalSelect(
        Vector256.GreaterThan(Vector256.Create((long)count), Vector256<long>.Indices).AsDouble(), first.lanes, rest.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Abs(Lanes256 value) => new(Vector256.Abs(value.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Max(Lanes256 left, Lanes256 right) => new(Vector256.MaxNative(left.lanes, right.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Sqrt(Lanes256 value) => new(Vector256.Sqrt(value.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 WhereAbove(Lanes256 left, Lanes256 right, Lanes256 first, Lanes256 second) =>
        new(Vector256.ConditionalSelect(Vector256.GreaterThan(left.lanes, right.lanes), first.lanes, second.lanes));

    [MethodImpl(Compile.Inline)]
    public static LaneSet Above(Lanes256 left, Lanes256 right) =>
        new(Vector256.GreaterThan(left.lanes, right.lanes).ExtractMostSignificantBits() * 0x11);

    [MethodImpl(Compile.Inline)]
    public static PerLane Widen(Lanes256 value) => new(Vector512.Create(value.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Narrow(PerLane value) => new(value.Values.GetLower());

    [MethodImpl(Compile.Inline)]
    public static double First(Lanes256 value) => value.lanes.ToScalar();

    [MethodImpl(Compile.Inline)]
    public static double Sum(Lanes256 value) => Vector256.Sum(value.lanes);

    [MethodImpl(Compile.Inline)]
    public static double Largest(Lanes256 value) =>
        Lanes128.Largest(new(Vector128.MaxNative(value.lanes.GetLower(), value.lanes.GetUpper())));
}
