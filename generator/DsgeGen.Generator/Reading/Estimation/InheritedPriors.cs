using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Reading;

/// <summary>
/// Finds where a derived class gives an estimated quantity another value, and does not say whether to hold it there. Its author
/// may well believe that this makes a restricted model.
/// </summary>
internal sealed class InheritedPriors(ClassReading reading, EstimationMarks marks)
{
    public static void Check(ClassReading reading, EstimationMarks marks)
    {
        if (reading.Builder.Estimated.Count == 0) return;
        var priors = new InheritedPriors(reading, marks);
        foreach (Instance owner in reading.Root.All.Where(owner => owner.Type.Lineage().Count > 1))
        {
            Element[] estimated =
                [.. owner.Flattened().Where(one => EstimationMarks.SourceOfPrior(one) is not null && !marks.IsFixed(one))];
            foreach (Element element in estimated.Where(element => element.Owner == owner)) priors.CheckOverrides(element);
            if (estimated.Length == 0) continue;
            foreach (INamedTypeSymbol type in owner.Type.Lineage().Skip(1))
            {
                foreach (Write write in new Writes(reading.Source).Of(type)) priors.CheckWrite(owner, type, write, estimated);
            }
        }
    }

    /// <param name="reading">Takes the warning, unless the place is in a library: its own build has given it.</param>
    /// <param name="place">Where the value is given.</param>
    /// <param name="name">What is given it.</param>
    /// <param name="from">The class whose prior holds.</param>
    /// <param name="onClass">The class that takes the attribute and the argument for it, if the place itself cannot.</param>
    public static void Warn(
        ClassReading reading, Location place, string name, INamedTypeSymbol from, (Location At, string Argument)? onClass = null)
    {
        if (place.SourceTree is not { } file || !reading.Source.Compilation.ContainsSyntaxTree(file)) return;
        (string brackets, string where) = onClass is (_, string argument) ? ($"({argument})", " to the class") : ("", "");
        var finding = new SourceFinding(Rule.InheritedPrior, place,
            $"'{name}' is still estimated, as '{from.Name}' declares, so this value at most starts a search. "
            + $"To hold it there, add [Fixed{brackets}]{where}. To go on estimating it, add [StillEstimated{brackets}].")
        {
            Related = [onClass?.At ?? place],
        };
        reading.Report(finding.With(FixData.Held, name).With(FixData.HeldAs, onClass?.Argument));
    }

    private void CheckOverrides(Element element)
    {
        ISymbol prior = EstimationMarks.SourceOfPrior(element)!;
        ISymbol? changed = EstimationMarks.Declarations(element.Symbol).TakeWhile(declared => !declared.IsSameAs(prior))
            .FirstOrDefault(declared => element.Member.Role == Member.Parameter || declared.Attribute(Member.Shock) is not null
                || declared.Attribute(Member.Observable)?.Argument("MeasurementError") is not null);
        if (changed is null || !HadValue(element, changed.ContainingType)
            || marks.IsMarkedSince(element, Say.Of(element.Owner, changed.ContainingType))) return;
        Warn(reading, changed.Where(), changed.Name, prior.ContainingType);
    }

    private void CheckWrite(Instance owner, INamedTypeSymbol type, Write write, Element[] estimated)
    {
        var say = Say.Of(owner, type);
        Element[] written = Array.FindAll(estimated, element => write.Reaches(element.StepsFrom(owner)));
        if (written is not [var first, ..] || written.Any(element => marks.IsMarkedSince(element, say))) return;

        // A class's own members and blocks are its own to calibrate.
        ISymbol prior = EstimationMarks.SourceOfPrior(first)!;
        ISymbol inherited = first.Owner == owner ? prior : first.StepsFrom(owner)[0].Symbol.Original();
        if (!say.IsAfter(Say.Of(owner, inherited.ContainingType)) || (first.Owner == owner && !HadValue(first, type))) return;

        string name = AttributeNames.Within(owner, first, step => step.Symbol.Name + (written.Length == 1 ? step.Subscript : ""));
        string argument = name == first.Symbol.Name && SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None
            ? $"nameof({name})"
            : SymbolDisplay.FormatLiteral(name, quote: true);
        Location ofClass = type.Locations.FirstOrDefault(part => part.SourceTree == write.Place.SourceTree) ?? type.Where();
        Warn(reading, write.Place, name, prior.ContainingType, (ofClass, argument));
    }

    // A base class that leaves a parameter without a value asks for one.
    private bool HadValue(Element element, INamedTypeSymbol derived) => element.Member.Role != Member.Parameter
        || EstimationMarks.Declarations(element.Symbol)
            .Where(declared => declared.ContainingType.Lineage().Count < derived.Lineage().Count)
            .Any(declared => declared.ContainingType.IsModel() || reading.Source.BodyOf(declared) is not null
                || reading.Source.InitialiserOf(declared) is not null);
}
