using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DsgeGen.Kernels;

/// <summary>Eight doubles: AVX-512.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<double> lanes = lanes;

    public static int Count => 8;

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.lanes + right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left.lanes - right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.lanes * right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left.lanes / right.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Load(ref double source, nint offset) => new(Vector512.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes512 value, ref double target, nint offset) =>
        value.lanes.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Splice(Lanes512 first, Lanes512 rest, nint count) => new(Vector512.ConditionalSelect(
        Vector512.GreaterThan(Vector512.Create((long)count), Vector512<long>.Indices).AsDouble(), first.lanes, rest.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Abs(Lanes512 value) => new(Vector512.Abs(value.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.MaxNative(left.lanes, right.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Sqrt(Lanes512 value) => new(Vector512.Sqrt(value.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 WhereAbove(Lanes512 left, Lanes512 right, Lanes512 first, Lanes512 second) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(left.lanes, right.lanes), first.lanes, second.lanes));

    [MethodImpl(Compile.Inline)]
    public static LaneSet Above(Lanes512 left, Lanes512 right) =>
        new((uint)Vector512.GreaterThan(left.lanes, right.lanes).ExtractMostSignificantBits());

    [MethodImpl(Compile.Inline)]
    public static PerLane Widen(Lanes512 value) => new(value.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Narrow(PerLane value) => new(value.Values);

    [MethodImpl(Compile.Inline)]
    public static double First(Lanes512 value) => value.lanes.ToScalar();

    [MethodImpl(Compile.Inline)]
    public static double Sum(Lanes512 value) => Vector512.Sum(value.lanes);

    [MethodImpl(Compile.Inline)]
    public static double Largest(Lanes512 value) =>
        Lanes256.Largest(new(Vector256.MaxNative(value.lanes.GetLower(), value.lanes.GetUpper())));
}
