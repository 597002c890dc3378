using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>Finds the member that an attribute names, as in <c>[Target(nameof(Psi))]</c>.</summary>
internal static class AttributeNames
{
    /// <summary>
    /// The role of the member and its elements. It is found from the owner, by its own name or
    /// else its name in results. Null after reporting that there is none.
    /// </summary>
    public static (string Role, Element[] Elements)? Find(
        ClassReading reading, Instance owner, AttributeData attribute, int position, params string[] roles)
    {
        if (attribute.Argument(position) is not string name)
        {
            if (attribute.AttributeConstructor is null) reading.CompilerError ??= attribute.Where();
            else reading.Report(Rule.WrongShape, attribute.Where(),
                $"[{attribute.Kind()}] needs the name of a member. Give it with nameof.");
            return null;
        }

        return Find(reading, owner, attribute, position, name, roles);
    }

    /// <summary>The same, for one of a list of names.</summary>
    public static (string Role, Element[] Elements)? Find(
        ClassReading reading, Instance owner, AttributeData attribute, int position, string name, string[] roles)
    {
        ExpressionSyntax? argument = ArgumentOf(attribute, position);
        ExpressionSyntax? named = InNameOf(argument);
        (string Role, Element Element)[] candidates = [.. roles.SelectMany(role => owner.Flattened()
            .Where(element => element.Member[role] is not null).Select(element => (role, element)))];
        string written = Written(attribute, position, name);
        Func<string, Element, bool>[] tests =
        [
            (_, element) => Within(owner, element, step => step.Symbol.Name) == written,
            (_, element) => Within(owner, element, step => step.Symbol.Name + step.Subscript) == written,
            (_, element) => Within(owner, element, step => step.Symbol.Name + (step == element ? "" : step.Subscript)) == written,
            (_, element) => element.Owner == owner && element.Symbol.Name == name && !IsThroughMember(named, reading),
            (role, element) => element.NameAs(role) == owner.Prefix + name,
            (role, element) => element.Owner == owner && element.Member.NameAs(role) == name,
            // nameof(Country.Psi) is that member of every such block.
            (_, element) => IsMemberOfClass(reading, attribute, position, element),
        ];
        foreach (Func<string, Element, bool> test in tests)
        {
            if (candidates.Where(one => test(one.Role, one.Element)).GroupBy(one => one.Role).FirstOrDefault() is { } found)
                return (found.Key, [.. found.Select(one => one.Element)]);
        }

        // A member that lacks its attribute is one mistake, and the equations that use it have shown it.
        if (reading.Findings.Any(finding => finding.Id == Rule.UndeclaredName && TextAt(finding.Location) == name)) return null;
        if (reading.IsIncomplete) return null;
        string? nearest = Spelling.Nearest(
            candidates.Select(one => Within(owner, one.Element, step => step.Symbol.Name)).Distinct(), name).FirstOrDefault();
        bool exists = owner.Members.Any(member => member.Symbol.Name == name);
        string kinds = Wording.Join(roles, "or").ToLowerInvariant();
        string remedy = nearest is null || exists ? $"Name a member marked [{roles[0]}]." : $"Did you mean '{nearest}'?";
        reading.Report(new SourceFinding(exists ? Rule.WrongShape : Rule.UndeclaredName,
            argument?.GetLocation() ?? attribute.Where(), $"'{name}' is not a {kinds} of this model. {remedy}")
                .With(FixData.Replacement, nearest is null ? null : $"nameof({nearest})"));
        return null;
    }

    /// <summary>The parameter that a target determines: of the elements that it names, the one with its own indices.</summary>
    public static Element? ParameterOf(ClassReading reading, Element target, Element[] elements)
    {
        AttributeData attribute = target.Member[Member.Target]!;
        IEnumerable<int> IndicesOf(Element one) => one.StepsFrom(target.Owner).SelectMany(step => step.Indices);
        if (elements.Length == 1 && (target.Axes.Count == 0 || !IndicesOf(elements[0]).Any())) return elements[0];
        if (Array.Find(elements, one => IndicesOf(one).SequenceEqual(target.Indices)) is { } same) return same;
        string name = elements[0].Symbol.Name;
        reading.Report(Rule.ShapesDisagree, attribute.Where(), IndicesOf(elements[0]).Count() == target.Axes.Count
            ? $"The target '{target.Path}' would determine an element that '{name}' does not have. Shorten its range."
            : $"'{name}' has {Wording.Count(elements.Length, "element")}, and each needs a target of its own. Give "
                + $"'{target.Symbol.Name}' an argument with [Over] for each index, "
                + $"or name one element, as in \"{elements[0].Path}\".");
        return null;
    }

    /// <summary>Whether the argument is such as nameof(Country.Psi), and the element is that member of some block.</summary>
    public static bool IsMemberOfClass(ClassReading reading, AttributeData attribute, int position, Element element) =>
        InNameOf(ArgumentOf(attribute, position)) is MemberAccessExpressionSyntax named && !IsThroughMember(named, reading)
        && reading.Source.ModelOf(named).GetSymbolInfo(named).Symbol?.Original().IsSameAs(element.Symbol.Original()) == true;

    /// <summary>The name with its whole path, of which nameof keeps only the end.</summary>
    public static string Written(AttributeData attribute, int position, string name) =>
        InNameOf(ArgumentOf(attribute, position)) is { } named
            ? string.Concat(named.DescendantTokens().Select(token => token.ValueText))
            : name.Replace(" ", "");

    public static string Within(Instance owner, Element element, Func<Element, string> nameOf) =>
        string.Join(".", element.StepsFrom(owner).Select(nameOf));

    // Home.Psi, as opposed to Psi or Base.Psi.
    private static bool IsThroughMember(ExpressionSyntax? named, ClassReading reading) =>
        named is MemberAccessExpressionSyntax access && reading.Source.Has(named.SyntaxTree)
        && reading.Source.ModelOf(named).GetSymbolInfo(access.Expression).Symbol is IFieldSymbol or IPropertySymbol;

    private static ExpressionSyntax? InNameOf(ExpressionSyntax? argument) =>
        argument is InvocationExpressionSyntax { ArgumentList.Arguments: [var only] } ? only.Expression : null;

    private static string? TextAt(Location location) => location.SourceTree?.GetText().ToString(location.SourceSpan);

    private static ExpressionSyntax? ArgumentOf(AttributeData attribute, int position) =>
        attribute.ApplicationSyntaxReference?.GetSyntax() is AttributeSyntax { ArgumentList.Arguments: var arguments }
        && (arguments.FirstOrDefault(a => a.NameColon is { Name.Identifier.ValueText: var label }
                && label == attribute.AttributeConstructor?.Parameters.ElementAtOrDefault(position)?.Name)
            ?? arguments.ElementAtOrDefault(position)) is { } argument
            ? argument.Expression
            : null;
}
