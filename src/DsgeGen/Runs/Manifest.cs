using System.Text.Json.Serialization;
using DsgeGen.Optimization;
using DsgeGen.Priors;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Runs;

// The records of this folder are the stored format of docs/stored-runs.md. Members may be added as optional; none may change.

/// <summary>Enough of a manifest to know how to read the rest.</summary>
internal sealed record RunHeader(string? Format = null, int Version = 0, string? Kind = null);

/// <summary>What run.json holds for every kind of run.</summary>
internal abstract record Manifest
{
    public const string FormatName = "dsgegen-run";
    public const int LatestVersion = 1;

    protected const int KindOrder = -3;
    protected const string OtherId = "its options, model or data are not those that its id was made from";

    public static string ThisRelease => typeof(Manifest).Assembly.GetName().Version!.ToString(3);

    [JsonPropertyOrder(-5)]
    public string Format { get; } = FormatName;

    [JsonPropertyOrder(-4)]
    public int Version { get; } = LatestVersion;

    public abstract RunKind Kind { get; }

    /// <summary>The release that began the run.</summary>
    [JsonPropertyOrder(-2)]
    public required string Release { get; init; }

    /// <summary>A hash of all that decides the results. Each part repeats it, so none is merged into another run.</summary>
    [JsonPropertyOrder(-1)]
    public required string Id { get; init; }

    public abstract int Parts();

    /// <summary>False if the file was edited into nonsense.</summary>
    public abstract bool IsPossible();

    /// <summary>What its members say against each other, if anything.</summary>
    public virtual string? Contradiction() => null;

    /// <summary>Whether it has a member that the first release did not write, and so was written with a checksum.</summary>
    public virtual bool IsLater() => false;
}

/// <summary>A part that is written whole, once: part-N.json.</summary>
internal sealed record Part<T>(string Run, int Number, T[] Results);

/// <summary>Whose a part is.</summary>
internal sealed record PartHeader(string Run);

/// <summary>What was estimated on what.</summary>
internal sealed record RunSubject(
    string Model, string ModelFingerprint, string DataFingerprint, string From, string To, int Presample, string Init)
{
    /// <summary>Null for a model as it is declared.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public StoredVariant? Variant { get; init; }

    /// <summary>Why a run of this subject cannot go on as one of another.</summary>
    public IEnumerable<string> Conflicts(RunSubject now)
    {
        if (now.ModelFingerprint != ModelFingerprint)
            yield return (now.Model == Model ? StoredVariant.Conflict(Variant, now.Variant) : null) ?? OtherModel(Model);
        if (now.DataFingerprint != DataFingerprint) yield return $"it used other data (from {From} to {To})";
        var changed = Changed(("FilterOptions.Presample", Presample, now.Presample), ("FilterOptions.Start", Init, now.Init));
        foreach (string conflict in changed) yield return conflict;
    }

    public static string OtherModel(string name) =>
        $"it is of another model ({name}), or the equations, priors or calibration have changed since";

    public static IEnumerable<string> Changed(params (string Option, object Stored, object Wanted)[] options) => options
        .Where(option => !option.Stored.Equals(option.Wanted))
        .Select(option => FormattableString.Invariant($"it has {option.Option} = {option.Stored}, not {option.Wanted}"));

    /// <summary>The part of a run's identity that the subject gives. Names and dates change no result.</summary>
    public string Identity() => FormattableString.Invariant($"{ModelFingerprint} {DataFingerprint} {Presample} {Init}");
}

/// <summary>An estimated quantity. A bound that is null is infinite.</summary>
internal sealed record StoredQuantity(string Name, double? Lower, double? Upper, StoredPrior? Prior)
{
    /// <summary>Its name in the files of draws.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Column { get; init; }

    /// <summary>What sets the lower end of its range.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Limit? LowerLimit { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Limit? UpperLimit { get; init; }

    /// <summary>Its symbol in LaTeX, if the model gives any TeX name.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Tex { get; init; }

    public static StoredQuantity Of(Estimated item) => new(
        item.Name, Finite(item.Bounds.Lower), Finite(item.Bounds.Upper), item.Prior is null ? null : StoredPrior.Of(item.Prior))
    {
        LowerLimit = item.LimitAt(upper: false),
        UpperLimit = item.LimitAt(upper: true),
    };

    public static StoredQuantity Labelled(Estimated item, Glossary? glossary) =>
        Of(item) with { Tex = glossary is { GivesTex: true } ? glossary.Quantity(item.Name) : null };

    public static Glossary GlossaryOf(IEnumerable<StoredQuantity> quantities) =>
        Glossary.OfQuantities(quantities.Select(quantity => (quantity.Name, quantity.Tex)));

    public static double? Finite(double value) => double.IsFinite(value) ? value : null;

    public static bool ArePossible(StoredQuantity[] quantities) =>
        quantities.Length > 0 && quantities.All(quantity => quantity?.Bounds().Width > 0);

    public static bool HaveLimits(StoredQuantity[] quantities) =>
        quantities.Any(quantity => (quantity.LowerLimit ?? quantity.UpperLimit) is not null);

    public Interval Bounds() => new(Lower ?? double.NegativeInfinity, Upper ?? double.PositiveInfinity);
}

/// <summary>A prior by its moments and its support. Null stands for infinite.</summary>
internal sealed record StoredPrior(PriorShape Shape, double Mean, double? Sd, double? Lower, double? Upper)
{
    public static StoredPrior Of(Prior prior) => new(
        prior.Shape, prior.Mean, StoredQuantity.Finite(prior.Deviation),
        StoredQuantity.Finite(prior.Support.Lower), StoredQuantity.Finite(prior.Support.Upper));

    public Prior Distribution(string name) => PriorFactory.Create(Declaration(), name);

    public PriorDeclaration Declaration() =>
        new(Shape, Mean, Sd ?? double.PositiveInfinity) { Lower = Lower ?? double.NaN, Upper = Upper ?? double.NaN };
}
