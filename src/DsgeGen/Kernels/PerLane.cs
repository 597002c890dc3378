using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DsgeGen.Kernels;

/// <summary>
/// A number for each problem of a batch, so that the decisions between the kernels are written once. There are always eight: a
/// single problem fills them all, and a narrower batch repeats. A comparison gives the lanes where it holds, never one with NaN.
/// </summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct PerLane(Vector512<double> values)
{
    public readonly Vector512<double> Values = values;

    public double this[int lane] => Values[lane];

    public LaneSet IsFinite
    {
        [MethodImpl(Compile.Inline)]
        get => Abs(this) < double.PositiveInfinity;
    }

    [MethodImpl(Compile.Inline)]
    public static implicit operator PerLane(double value) => new(Vector512.Create(value));

    [MethodImpl(Compile.Inline)]
    public static PerLane operator +(PerLane left, PerLane right) => new(left.Values + right.Values);

    [MethodImpl(Compile.Inline)]
    public static PerLane operator -(PerLane left, PerLane right) => new(left.Values - right.Values);

    [MethodImpl(Compile.Inline)]
    public static PerLane operator *(PerLane left, PerLane right) => new(left.Values * right.Values);

    [MethodImpl(Compile.Inline)]
    public static PerLane operator /(PerLane left, PerLane right) => new(left.Values / right.Values);

    [MethodImpl(Compile.Inline)]
    public static LaneSet operator <(PerLane left, PerLane right) => Where(Vector512.LessThan(left.Values, right.Values));

    [MethodImpl(Compile.Inline)]
    public static LaneSet operator >(PerLane left, PerLane right) => right < left;

    [MethodImpl(Compile.Inline)]
    public static LaneSet operator <=(PerLane left, PerLane right) => Where(Vector512.LessThanOrEqual(left.Values, right.Values));

    [MethodImpl(Compile.Inline)]
    public static LaneSet operator >=(PerLane left, PerLane right) => right <= left;

    [MethodImpl(Compile.Inline)]
    public static PerLane Abs(PerLane value) => new(Vector512.Abs(value.Values));

    [MethodImpl(Compile.Inline)]
    public static PerLane Sqrt(PerLane value) => new(Vector512.Sqrt(value.Values));

    /// <summary>NaN if either is.</summary>
    [MethodImpl(Compile.Inline)]
    public static PerLane Max(PerLane left, PerLane right) => new(Vector512.Max(left.Values, right.Values));

    /// <summary>By the scalar function, so that a lane gets the very bits that a single problem does.</summary>
    public static PerLane Log(PerLane value)
    {
        if (value.Values == Vector512.Create(value[0])) return Math.Log(value[0]);
        Span<double> logs = stackalloc double[Vector512<double>.Count];
        value.Values.CopyTo(logs);
        foreach (ref double entry in logs) entry = Math.Log(entry);
        return new(Vector512.Create<double>(logs));
    }

    /// <summary>The first number in these lanes and the second in the others.</summary>
    public static PerLane Select(LaneSet lanes, PerLane first, PerLane second) => new(Vector512.ConditionalSelect(
        Vector512.GreaterThan(lanes.Indicator().Values, Vector512<double>.Zero), first.Values, second.Values));

    public static PerLane OfBits(uint bits) => new(Vector512<double>.One & Vector512.GreaterThan(
        Vector512.Create((long)bits) & Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128), Vector512<long>.Zero).AsDouble());

    /// <summary>Reads an entry of a matrix with so many lanes.</summary>
    [MethodImpl(Compile.Inline)]
    public static PerLane Load(ref double entry, int lanes) =>
        lanes == 1 ? entry
        : Vector512.IsHardwareAccelerated ? Lanes512.Widen(Lanes512.Load(ref entry, 0))
        : Vector256.IsHardwareAccelerated ? Lanes256.Widen(Lanes256.Load(ref entry, 0))
        : Lanes128.Widen(Lanes128.Load(ref entry, 0));

    [MethodImpl(Compile.Inline)]
    public void Store(ref double entry, int lanes)
    {
        if (lanes == 1) entry = Values.ToScalar();
        else if (Vector512.IsHardwareAccelerated) Values.StoreUnsafe(ref entry);
        else if (Vector256.IsHardwareAccelerated) Values.GetLower().StoreUnsafe(ref entry);
        else Values.GetLower().GetLower().StoreUnsafe(ref entry);
    }

    [MethodImpl(Compile.Inline)]
    private static LaneSet Where(Vector512<double> mask) => new((uint)mask.ExtractMostSignificantBits());
}
