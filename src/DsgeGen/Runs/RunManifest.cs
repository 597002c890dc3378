using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Sampling;
using static System.FormattableString;

namespace DsgeGen.Runs;

/// <summary>The description of a sampler's run. Its parts are chains.</summary>
internal sealed partial record RunManifest(
    RunSubject Subject, RunSettings Options, StoredQuantity[] Quantities, string[] Warnings) : Manifest
{
    [JsonPropertyOrder(KindOrder)]
    public override RunKind Kind => RunKind.Posterior;

    /// <summary>What the likelihood does not determine; null if there is nothing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Ridge[]? Ridges { get; init; }

    /// <inheritdoc cref="EdgesAtBounds.Of" path="/summary"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ModelFailure[]? BeyondBounds { get; init; }

    /// <summary>Null until the look for peaks has ended, and if there is none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PeakMap? PeakMap { get; init; }

    public static RunManifest Read(RunFolder folder) => folder.ReadManifest(RunKind.Posterior, RunJson.Default.RunManifest);

    public static RunManifest For(EstimationProblem problem, RunSubject subject, RunSettings settings)
    {
        HashSet<string> taken = [.. settings.Sampler.Columns];
        var quantities = problem.Quantities.Items
            .Select(item => StoredQuantity.Labelled(item, problem.Glossary) with { Column = ColumnFor(item.Name, taken) });
        return new(subject, settings, [.. quantities], [.. problem.Warnings])
        {
            Release = ThisRelease,
            BeyondBounds = EdgesAtBounds.Of(
                problem.Density, [.. problem.Quantities.Items.Select(item => item.InnerStart(Coordinate.StepInside))]),
            Ridges = problem.Ridges is [] ? null : problem.Ridges,
            Id = IdOf(subject, settings),
        };
    }

    /// <summary>Onto the real line on which the map's peaks are described. Without those, its units do not matter.</summary>
    public Transform[] Transforms() => [.. Quantities.Select((quantity, i) =>
        new Transform(quantity.Bounds(), PeakMap is { Peaks: not [] } ? PeakMap.Scales[i] : 1))];

    public override int Parts() => Options.Chains;

    public override bool IsPossible() =>
        StoredQuantity.ArePossible(Quantities) && Quantities.All(quantity => quantity.Column is not null)
        && Ridge.Fit(Ridges, Quantities.Length) && Options.Problem(Quantities.Length) is null
        && PeakMap?.Fits(Quantities.Length) != false && Subject.Variant?.IsPossible() != false;

    public override string? Contradiction()
    {
        HashSet<string> taken = [.. Options.Sampler.Columns];
        return Id != IdOf(Subject, Options) ? OtherId
            : Quantities.All(quantity => quantity.Column == ColumnFor(quantity.Name, taken)) ? null
            : "its columns do not follow from the names of its quantities";
    }

    public override bool IsLater() =>
        Options.PeakSearches > 0 || BeyondBounds is not null || Ridges is not null || StoredQuantity.HaveLimits(Quantities)
        || Subject.Variant is not null;

    /// <summary>The header of each chain's file.</summary>
    public string[] Columns() => [.. Options.Sampler.Columns, .. Quantities.Select(quantity => quantity.Column!)];

    /// <summary>Why this run cannot go on with another subject or other settings.</summary>
    public IEnumerable<string> Conflicts(RunSubject subject, RunSettings wanted)
    {
        var changed = RunSubject.Changed(
            ("SamplingOptions.Method", Options.Method.ToString().ToLowerInvariant(), wanted.Method.ToString().ToLowerInvariant()),
            ("SamplingOptions.Seed", Options.Seed, wanted.Seed), ("SamplingOptions.Warmup", Options.Warmup, wanted.Warmup),
            ("SamplingOptions.Thin", Options.Thin, wanted.Thin),
            ("SamplingOptions.PeakSearches", Options.PeakSearches, wanted.PeakSearches),
            ("SamplingOptions.TargetAcceptance", Options.TargetAcceptance, wanted.TargetAcceptance));
        foreach (string conflict in Subject.Conflicts(subject).Concat(changed)) yield return conflict;
        if (wanted.Draws != Options.Draws && Options.Sampler.MovesParticles)
            yield return Invariant($"it has {Options.Draws} particles, and SMC is extended only by more SamplingOptions.Chains");
        if (wanted.Draws < Options.Draws || wanted.Chains < Options.Chains)
            yield return Invariant($"it has options.Chains = {Options.Chains} and options.Draws = {Options.Draws}, ")
                + "and a run can only grow";
    }

    private static string IdOf(RunSubject subject, RunSettings settings)
    {
        var (method, draws, warmup, _, thin, seed, acceptance) = settings;
        int particles = settings.Sampler.MovesParticles ? draws : 0;
        return RunJson.IdOf(Invariant($"{subject.Identity()} {method} {particles} {warmup} {thin} {seed} {acceptance}"));
    }

    // Letters, digits and underscores need no quotes, are names in R, and are never a spreadsheet's formula.
    private static string ColumnFor(string name, HashSet<string> taken)
    {
        string plain = Punctuation().Replace(name, "_").Trim('_');
        if (plain.Length == 0 || !char.IsLetter(plain[0])) plain = "x" + plain;
        string column = plain;
        for (int i = 2; !taken.Add(column); i++) column = Invariant($"{plain}_{i}");
        return column;
    }

    [GeneratedRegex(@"[^\p{L}\p{Nd}_]+")]
    private static partial Regex Punctuation();
}

/// <summary>How much of a chain's file is whole, and how to go on from there: chain-N.json.</summary>
internal sealed record Checkpoint(string Run, int Chain, int Draws, long Bytes, uint Crc32c, ChainTally Tally, int StateVersion)
{
    /// <summary>
    /// The sampler's own state. It is kept unread until a run resumes, so that any release can summarise any run.
    /// </summary>
    public System.Text.Json.JsonElement State { get; init; }

    /// <summary>Whether its file had a checksum.</summary>
    [JsonIgnore]
    public bool IsSealed { get; init; }
}
