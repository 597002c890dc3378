using System.Text.Json.Serialization;

namespace DsgeGen.Runs;

/// <summary>One parameter of a sweep and its values.</summary>
internal sealed record StoredAxis(string Name, double[] Values);

/// <summary>One group of numbers at a point of a sweep, one for each of the manifest's variables.</summary>
internal sealed record StoredGroup(string Key, string Title, double[] Values);

/// <summary>One point of a sweep: its results, or the cause of there being none.</summary>
internal sealed record StoredPoint(
    double[] Parameters, ModelFailure Failure, string? Explanation, StoredGroup[] Groups, double? Multiplier, string[] Warnings);

/// <summary>The description of a sweep. Its parts are stretches of consecutive points, the last axis varying fastest.</summary>
internal sealed record SweepManifest(
    string Model, string ModelFingerprint, StoredAxis[] Axes, string Of, string[] Variables,
    SortedDictionary<string, string> Options, int PointsPerPart) : Manifest
{
    public const int MostPoints = 1_000_000;

    /// <summary>The word for each member of the enum of kinds, in its order.</summary>
    public static readonly string[] Kinds = ["steady-state", "moments", "determinacy", "invertibility"];

    [JsonPropertyOrder(KindOrder)]
    public override RunKind Kind => RunKind.Sweep;

    public static SweepManifest Read(RunFolder folder) => folder.ReadManifest(RunKind.Sweep, RunJson.Default.SweepManifest);

    public int Points() => Axes.Aggregate(1, (count, axis) => count * axis.Values.Length);

    public override int Parts() => (Points() - 1) / PointsPerPart + 1;

    /// <summary>The indices of a part's points.</summary>
    public IEnumerable<int> PointsOf(int part) =>
        Enumerable.Range((part - 1) * PointsPerPart, Math.Min(PointsPerPart, Points() - (part - 1) * PointsPerPart));

    /// <summary>The parameters' values at a point.</summary>
    public double[] ParametersAt(int point) => Axes is [var slow, var fast]
        ? [slow.Values[point / fast.Values.Length], fast.Values[point % fast.Values.Length]]
        : [Axes[0].Values[point]];

    public override bool IsPossible() =>
        Kinds.Contains(Of) && Axes is [not null] or [not null, not null] && PointsPerPart is >= 1 and <= MostPoints
        && Axes.Aggregate(1L, (count, axis) => count * axis.Values.Length) is >= 1 and <= MostPoints;
}
