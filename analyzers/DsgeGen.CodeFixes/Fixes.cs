using DsgeGen.Reading;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.CodeFixes;

/// <summary>The fixes for a diagnostic, from what the analyzer has left in its properties and further locations.</summary>
internal static class Fixes
{
    /// <param name="diagnostic">The diagnostic to mend.</param>
    /// <param name="together">All that are being mended at once, since they may share a declaration.</param>
    public static IEnumerable<Fix> For(Diagnostic diagnostic, IReadOnlyList<Diagnostic> together)
    {
        if (!diagnostic.Location.IsInSource) yield break;
        IReadOnlyList<Location> related = diagnostic.AdditionalLocations;
        if (Data(diagnostic, FixData.Replacement) is { } text)
            yield return new Fix($"Write '{text}'", "Replace",
                [.. related.Prepend(diagnostic.Location).Select(place => Edit.Replace(place, text))]);

        if (Data(diagnostic, FixData.Inserted) is { } inserted)
            yield return new Fix($"Add '{inserted.Trim(',', ' ')}'", "Insert", Edit.Replace(related[0], inserted));

        foreach (string role in Data(diagnostic, FixData.DeclareAs)?.Split(',') ?? [])
        {
            if (Declarations.Declare(diagnostic.Location, role) is { } edit)
                yield return new Fix($"Declare '{TextAt(diagnostic.Location)}' as a {role.ToLowerInvariant()}",
                    "Declare" + role, edit);
        }

        foreach (string attribute in Data(diagnostic, FixData.MarkAs)?.Split(',') ?? [])
        {
            Location[] marked =
                diagnostic.Id == Rule.UndeclaredName ? [.. together.SelectMany(other => MarkedBy(other, attribute))] : [];
            foreach (Location member in related.Where(place => place.IsInSource))
                yield return new Fix($"Mark '{TextAt(member)}' with [{attribute}]",
                    "Mark" + attribute, Declarations.Mark(member, attribute, [member, .. marked]));
        }

        if (Data(diagnostic, FixData.AddPartial) is not null)
            yield return new Fix("Add 'partial'", "Partial", Declarations.AddPartial(diagnostic.Location));
        if (diagnostic.Id == Rule.Unused
            && Declarations.Remove(diagnostic.Location, [.. together.Select(other => other.Location)]) is { } removal)
            yield return new Fix($"Remove '{TextAt(diagnostic.Location)}'", "Remove", removal);
        foreach (Fix fix in OfTiming(diagnostic, together).Concat(OfInheritedPrior(diagnostic))) yield return fix;
    }

    private static IEnumerable<Fix> OfInheritedPrior(Diagnostic diagnostic)
    {
        if (Data(diagnostic, FixData.Held) is not { } name) yield break;
        string argument = Data(diagnostic, FixData.HeldAs) is { } given ? $"({given})" : "";
        Edit Mark(string attribute) => Declarations.Join(diagnostic.AdditionalLocations[0], attribute + argument);
        yield return new Fix($"Hold '{name}' fixed", "Fixed", Mark("Fixed"));
        yield return new Fix($"Keep estimating '{name}'", "StillEstimated", Mark("StillEstimated"));
    }

    private static IEnumerable<Fix> OfTiming(Diagnostic diagnostic, IReadOnlyList<Diagnostic> together)
    {
        bool isEverywhere = Data(diagnostic, FixData.CanBePredetermined) is not null;
        string[] stocks = [.. together.Select(other => Data(other, FixData.CanBePredetermined)).OfType<string>()];
        if (isEverywhere && Declarations.Predetermine(diagnostic.AdditionalLocations[0], stocks) is { } edit)
            yield return new Fix("Set Predetermined = true", "Predetermine", edit);
        if (Data(diagnostic, FixData.Redated) is not { Length: > 0 } texts) yield break;
        yield return new Fix(
            isEverywhere ? "Date it at the end of the period everywhere" : "Date it back in this equation",
            "Redate",
            [.. diagnostic.AdditionalLocations.Skip(isEverywhere ? 1 : 0).Zip(texts.Split('\n'), Edit.Replace)]);
    }

    private static IEnumerable<Location> MarkedBy(Diagnostic diagnostic, string attribute) =>
        Data(diagnostic, FixData.MarkAs)?.Split(',').Contains(attribute) == true ? diagnostic.AdditionalLocations : [];

    private static string? Data(Diagnostic diagnostic, string key) =>
        diagnostic.Properties.TryGetValue(key, out string? value) ? value : null;

    private static string TextAt(Location place) => place.SourceTree!.GetText().ToString(place.SourceSpan);
}
