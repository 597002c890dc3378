using System.Globalization;
using DsgeGen.Models;
using DsgeGen.Runs;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Sweeps;

/// <summary>
/// How a stored sweep records what it computes. Version 1 of the format names the options as the tool's flags, and its id hashes
/// their text as it was typed. So two sweeps are compared by what that text means.
/// </summary>
internal static class SweepIdentity
{
    // Enough for a large job array, and few enough files for a shared disk.
    private const int MostParts = 256;

    public static SweepManifest For(IModel model, SweepGrid grid, SweepOptions options, string[] columns)
    {
        SortedDictionary<string, string> given = new(StringComparer.Ordinal);
        void Record(string flag, object? value)
        {
            if (value is not null) given[flag] = Invariant($"{value}");
        }

        Record("--hp-filter", options.HpFilter);
        Record("--simulate", options.SimulatedPeriods);
        Record("--burn-in", options.BurnIn);
        Record("--seed", options.Seed);
        Record("--multiplier", options.Multiplier);
        Record("--per", options.Per);
        if (options.Of == SweepKind.Invertibility) Record("--observables", string.Join(',', options.Observables));
        if (!Calibration.Of(model).Method.IsFirstOrder) Record("--risk-adjusted", "true");
        StoredAxis[] axes = [.. grid.Axes.Select(axis => new StoredAxis(axis.Name, [.. axis.Values]))];
        var manifest = new SweepManifest(
            model.Definition.Name, ModelFingerprint.OfCalibrated(model), axes,
            SweepManifest.Kinds[(int)options.Of], columns, given,
            PointsPerPart: (grid.Count - 1) / MostParts + 1)
        {
            Release = Manifest.ThisRelease,
            Id = "",
        };
        return manifest with { Id = Hash(model, manifest, (_, text) => text) };
    }

    /// <summary>Why the stored sweep cannot go on as the wanted one, which is of this model.</summary>
    public static IEnumerable<string> Conflicts(IModel model, SweepManifest stored, SweepManifest wanted)
    {
        string Meant(SweepManifest manifest) => Hash(model, manifest, (flag, text) => Meaning(model, flag, text));
        if (stored.ModelFingerprint != wanted.ModelFingerprint) yield return RunSubject.OtherModel(stored.Model);

        // Only the id records which variables were in logs.
        if (stored.Id != Hash(model, stored, (_, text) => text) || Meant(stored) != Meant(wanted))
            yield return "it has other values for Sweep(axes), or computes something else at each point";
    }

    // An option that is spelled as null is left out.
    private static string Hash(IModel model, SweepManifest manifest, Func<string, string, string?> spell)
    {
        string[] identity =
        [
            manifest.ModelFingerprint, string.Concat(Calibration.Of(model).InLogs.Select(logged => logged ? 'L' : '-')),
            manifest.Of, .. manifest.Variables,
            .. from option in manifest.Options.OrderBy(option => option.Key, StringComparer.Ordinal)
               let text = spell(option.Key, option.Value)
               where text is not null
               select $"{option.Key}={text}",
            .. manifest.Axes.SelectMany(axis => axis.Values.Select(value => Invariant($"{value}")).Prepend(axis.Name)),
        ];
        return RunJson.IdOf(string.Join('\n', identity));
    }

    // One spelling for each meaning, and null for a default. A text that means nothing stays as it is.
    private static string? Meaning(IModel model, string flag, string text)
    {
        static IEnumerable<string> Declared(IReadOnlyList<string> names, string name) =>
            Names.Matches(names, name) is [int i] ? [names[i]]
            : Names.Elements(names, name).Select(at => names[at]).DefaultIfEmpty(name);
        var usual = new MomentOptions();
        return flag switch
        {
            "--hp-filter" when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double smoothing) =>
                smoothing == 0 ? null : Invariant($"{smoothing}"),
            "--simulate" or "--burn-in" or "--seed" when long.TryParse(text, CultureInfo.InvariantCulture, out long number) =>
                (flag == "--burn-in" && number == usual.BurnIn) || (flag == "--seed" && number == usual.Seed)
                    ? null
                    : Invariant($"{number}"),
            "--multiplier" or "--per" when SweepExtensions.Parse(text) is { } terms => string.Join(
                ' ', terms.SelectMany(
                    term => Declared(model.Definition.Variables, term.Name), (term, name) => Invariant($"{term.Sign} {name}"))),
            "--observables" when text == "" => string.Join(',', model.Definition.Observables),
            "--observables" =>
                string.Join(',', ElementNames.Split(text).SelectMany(name => Declared(SweepWork.SeriesOf(model), name))),
            _ => text,
        };
    }
}
