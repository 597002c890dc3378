using System.Text.Json.Serialization;
using DsgeGen.Posteriors;
using DsgeGen.Sampling;
using static System.FormattableString;

namespace DsgeGen.Runs;

/// <summary>The options that decide a search's result. The method is "ml" or "mode".</summary>
internal sealed record SearchSettings(string Method, int Starts, long Seed)
{
    public const int MostStarts = 100_000;

    [JsonIgnore]
    public bool HasPriors => Method == "mode";
}

/// <summary>The peaks among the ends of a search. Telling them apart takes the model, which a summary does not have.</summary>
/// <param name="Starts">The restarts that the search had then.</param>
/// <param name="Peaks">Empty unless there are several that matter.</param>
/// <param name="Widths">The conditional standard deviations at the first.</param>
internal sealed record SearchPeaks(int Starts, Summit[] Peaks, double[] Widths)
{
    /// <summary>The further restarts that only looked, and changed no estimate.</summary>
    public int Looks { get; init; }

    /// <summary>The log density at the highest end of those, if that is above the estimates.</summary>
    public double? Higher { get; init; }

    public bool Fits(int count) => Peaks is [] || (Widths.Length == count && Peaks.All(peak => peak?.Point.Length == count));
}

/// <summary>The description of a search. Part 1 is from the starting values, and each further part is one restart.</summary>
internal sealed record SearchManifest(
    RunSubject Subject, SearchSettings Options, StoredQuantity[] Quantities, string[] Warnings) : Manifest
{
    [JsonPropertyOrder(KindOrder)]
    public override RunKind Kind => RunKind.Search;

    /// <summary>What the likelihood does not determine; null if there is nothing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Ridge[]? Ridges { get; init; }

    /// <summary>Null until some process has found every part finished.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SearchPeaks? Found { get; init; }

    public static SearchManifest Read(RunFolder folder) => folder.ReadManifest(RunKind.Search, RunJson.Default.SearchManifest);

    public static SearchManifest For(EstimationProblem problem, RunSubject subject, int starts, long seed)
    {
        string method = problem.Quantities.HasPriors ? "mode" : "ml";
        StoredQuantity[] quantities =
            [.. problem.Quantities.Items.Select(item => StoredQuantity.Labelled(item, problem.Glossary))];
        return new(subject, new(method, starts, seed), quantities, [.. problem.Warnings])
        {
            Release = ThisRelease,
            Ridges = problem.Ridges is [] ? null : problem.Ridges,
            Id = IdOf(subject, method, seed),
        };
    }

    public override int Parts() => Options.Starts + 1;

    public override bool IsPossible() =>
        StoredQuantity.ArePossible(Quantities) && Ridge.Fit(Ridges, Quantities.Length)
        && Found?.Fits(Quantities.Length) != false && Subject.Variant?.IsPossible() != false
        && Options is { Method: "ml" or "mode", Starts: >= 0 and <= SearchSettings.MostStarts }
        && Quantities.All(quantity => quantity.Prior is null == (Options.Method == "ml"));

    public override string? Contradiction() => Id == IdOf(Subject, Options.Method, Options.Seed) ? null : OtherId;

    public override bool IsLater() =>
        Found is not null || Ridges is not null || Subject.Variant is not null || StoredQuantity.HaveLimits(Quantities);

    /// <summary>Why this search cannot go on with another subject or other settings.</summary>
    public IEnumerable<string> Conflicts(RunSubject subject, SearchSettings wanted)
    {
        static string Call(SearchSettings settings) => settings.Method == "ml" ? "MaximizeLikelihood()" : "FindMode()";
        foreach (string conflict in Subject.Conflicts(subject)) yield return conflict;
        if (wanted.Method != Options.Method) yield return $"it was begun with {Call(Options)}, not {Call(wanted)}";
        if (wanted.Seed != Options.Seed) yield return Invariant($"it has SearchOptions.Seed = {Options.Seed}, not {wanted.Seed}");
        if (wanted.Starts < Options.Starts)
            yield return Invariant($"it has SearchOptions.Starts = {Options.Starts}, and a run can only grow");
    }

    private static string IdOf(RunSubject subject, string method, long seed) =>
        RunJson.IdOf(Invariant($"{subject.Identity()} {method} {seed}"));
}
