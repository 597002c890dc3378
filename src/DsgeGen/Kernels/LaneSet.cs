using System.Runtime.CompilerServices;

namespace DsgeGen.Kernels;

/// <summary>
/// Some of the lanes of a batch. A routine that can fail takes the lanes still alive and strikes out those that fail; it returns
/// false when none is left. A single problem is in every lane, so for it the set is all or nothing.
/// </summary>
internal struct LaneSet(uint bits)
{
    private uint bits = bits;

    public static LaneSet All => new(0xFF);

    public readonly bool Any => bits != 0;

    public static LaneSet operator &(LaneSet left, LaneSet right) => new(left.bits & right.bits);

    public static LaneSet operator |(LaneSet left, LaneSet right) => new(left.bits | right.bits);

    public static LaneSet operator ~(LaneSet set) => new(set.bits ^ 0xFF);

    public static LaneSet Of(int lane) => new(1u << lane);

    public readonly bool Contains(int lane) => (bits >> lane & 1) != 0;

    /// <summary>Strikes out the other lanes. False if none is left.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Keep(LaneSet passed) => (bits &= passed.bits) != 0;

    /// <summary>Eight lanes of 1 or 0, as they are in the set or not.</summary>
    public readonly PerLane Indicator() => PerLane.OfBits(bits);
}
