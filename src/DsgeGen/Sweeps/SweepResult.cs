using System.Text.Json;
using System.Text.Json.Nodes;
using DsgeGen.Results;
using DsgeGen.Runs;
using DsgeGen.Sweeps;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>Steady states, moments, determinacy or invertibility over a grid of calibrations.</summary>
public sealed class SweepResult : IResult
{
    // Warnings that quote numbers differ from point to point, and would fill the screen.
    private const int MostWarnings = 5;

    internal SweepResult(SweepManifest manifest, SweepPoint<SweepValues>[] points)
    {
        Of = (SweepKind)Array.IndexOf(SweepManifest.Kinds, manifest.Of);
        Axes = [.. manifest.Axes.Select(axis => new SweepAxis(axis.Name, axis.Values))];
        Points = points;
    }

    /// <summary>What was computed.</summary>
    public SweepKind Of { get; }

    /// <summary>What varied, under its declared names.</summary>
    public IReadOnlyList<SweepAxis> Axes { get; }

    /// <summary>The points, the last axis varying fastest. In a sweep of determinacy, the verdict is a point's failure.</summary>
    public IReadOnlyList<SweepPoint<SweepValues>> Points { get; }

    /// <summary>The first few distinct warnings, each with the first point that gave it. Every point has all its own.</summary>
    public IReadOnlyList<string> Warnings => field ??=
    [
        .. Points.SelectMany(point => point.Result?.Warnings ?? [], (point, warning) => (Point: point, Warning: warning))
            .GroupBy(pair => pair.Warning, pair => pair.Point)
            .Take(MostWarnings)
            .Select(same => $"{Where([.. same])}: {same.Key}"),
    ];

    /// <summary>The values of the first point that has any, which show what every point computes.</summary>
    internal SweepValues? Sample => Points.FirstOrDefault(point => point.Result is not null)?.Result;

    /// <summary>Merges a stored sweep. It needs no model.</summary>
    /// <exception cref="InputException">The folder holds no sweep, a damaged one, or one that is unfinished.</exception>
    public static SweepResult Load(string directory) => SweepRun.Load(new RunFolder(directory));

    /// <summary>A table for each group of numbers, or one of verdicts, and why points have no result.</summary>
    public ResultDescription Describe()
    {
        var description = new ResultDescription(this, "Sweep", Warnings);
        description.Member("parameters", ResultJson.Of(Axes.Select(axis => axis.Name)));
        description.Member(["points"], Points, Json);
        if (Sample is not { Groups: [_, ..] } sample) description.Put(Verdicts());
        else foreach (var (index, group) in sample.Groups.Index()) description.Put(Table(sample, index, group));
        foreach (var same in Points.Where(point => point.Result is null).GroupBy(point => point.Failure))
            description.AddNote($"{Where([.. same])}: {same.First().Explanation}");
        return description;
    }

    /// <summary>The tables, why points have no result, and the warnings.</summary>
    public override string ToString() => Describe().Summary();

    private static string Label(double value) => Invariant($"{value:g10}");

    private static string Verdict(SweepPoint<SweepValues> point) => Determinacy.Verdict(point.Failure);

    private static string Where(SweepPoint<SweepValues>[] same) =>
        "At " + string.Join(", ", same[0].Parameters.Select(parameter => $"{parameter.Key} = {Label(parameter.Value)}"))
        + (same.Length == 1 ? "" : Invariant($" (the first of {same.Length} such points)"));

    private JsonObject Json(SweepPoint<SweepValues> point)
    {
        var json = new JsonObject
        {
            ["parameters"] = ResultJson.Of(point.Parameters),
            ["failure"] = point.Result is null ? Verdict(point) : null,
        };
        if (Of == SweepKind.Determinacy) json["verdict"] = Verdict(point);
        if (point.Explanation is { } explanation) json["explanation"] = explanation;
        if (point.Result is not { } values) return json;
        foreach (StoredGroup group in values.Groups) json[group.Key] = ResultJson.Of(values.ValuesOf(group));
        if (values.Multiplier is not null) json["multiplier"] = ResultJson.Of(values.Multiplier);
        if (values.Warnings is [_, ..]) json["warnings"] = ResultJson.Of(values.Warnings);
        return json;
    }

    private ResultTable Verdicts() => Of == SweepKind.Determinacy && Axes is [var down, var across]
        ? ResultTable.Of(
            "verdict", "Verdict", $"{down.Name} \\ {across.Name}", [.. down.Values.Select(Label)],
            [.. across.Values.Select(Label)], (i, j) => Verdict(Points[i * across.Values.Count + j]))
        : ByPoint("verdict", "Verdict", ["verdict"], (i, _) => Verdict(Points[i]));

    // A point without a result shows its cause in the first column.
    private ResultTable Table(SweepValues sample, int index, StoredGroup group)
    {
        string[] columns = [.. sample.ValuesOf(group).Names, .. sample.Multiplier is null ? [] : new[] { "multiplier" }];
        Cell At(int i, int column) =>
            Points[i].Result is not { } values ? new Cell(double.NaN) { Excuse = column == 0 ? Verdict(Points[i]) : null }
            : column < group.Values.Length ? (Cell)values.Groups[index].Values[column]
            : values.Multiplier;
        return ByPoint(JsonNamingPolicy.KebabCaseLower.ConvertName(group.Key), group.Title, columns, At);
    }

    private ResultTable ByPoint(string name, string title, string[] columns, Func<int, int, Cell> cell) => ResultTable.Of(
        name, title, string.Join(", ", Axes.Select(axis => axis.Name)),
        [.. Points.Select(point => string.Join(", ", point.Parameters.Values.Select(Label)))], columns, cell);
}
