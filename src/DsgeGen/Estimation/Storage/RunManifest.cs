using System.Text.RegularExpressions;
using DsgeGen.Estimation.Priors;
using DsgeGen.Estimation.Sampling;
using static System.FormattableString;

namespace DsgeGen.Estimation.Storage;

// These records are the stored format of docs/stored-runs.md. Members may be added as optional; none may change.

/// <summary>Enough of a manifest to know how to read the rest.</summary>
internal sealed record RunHeader(string? Format = null, int Version = 0);

/// <summary>What was estimated on what.</summary>
internal sealed record RunSubject(
    string Model, string ModelFingerprint, string DataFingerprint, string From, string To, int Presample, string Init);

/// <summary>An estimated quantity. A bound that is null is infinite.</summary>
internal sealed record StoredQuantity(string Name, string Column, double? Lower, double? Upper)
{
    public Interval Bounds() => new(Lower ?? double.NegativeInfinity, Upper ?? double.PositiveInfinity);
}

/// <summary>The description of a run: run.json.</summary>
internal sealed partial record RunManifest(
    string Format, int Version, RunSubject Subject, RunSettings Options, StoredQuantity[] Quantities, string[] Warnings)
{
    public const string FormatName = "dsgegen-run";
    public const int LatestVersion = 1;

    public static RunManifest For(EstimationProblem problem, RunSubject subject, RunSettings settings)
    {
        static double? Finite(double bound) => double.IsFinite(bound) ? bound : null;
        HashSet<string> taken = [.. Chain.StatisticNames(settings.Method)];
        var quantities = problem.Quantities.Items.Select(item =>
            new StoredQuantity(item.Name, ColumnFor(item.Name, taken), Finite(item.Bounds.Lower), Finite(item.Bounds.Upper)));
        return new(FormatName, LatestVersion, subject, settings, [.. quantities], [.. problem.Warnings]);
    }

    /// <summary>The header of each chain's file.</summary>
    public string[] Columns() => [.. Chain.StatisticNames(Options.Method), .. Quantities.Select(quantity => quantity.Column)];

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
internal sealed record Checkpoint(int Chain, int Draws, long Bytes, uint Crc32c, ChainTally Tally, int StateVersion)
{
    /// <summary>
    /// The sampler's own state. It is kept unread until a run resumes, so that any release can summarise any run.
    /// </summary>
    public System.Text.Json.JsonElement State { get; init; }
}
