using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>Finds the member that an attribute names, as in <c>[Target(nameof(Psi))]</c>.</summary>
internal static class AttributeNames
{
    /// <summary>
    /// The role and index of the member, by its own name or else its name in results. Null after reporting that there is none.
    /// </summary>
    public static (string Role, int Index)? Find(
        ClassReading reading, AttributeData attribute, int position, params string[] roles)
    {
        if (attribute.Argument(position) is not string name)
        {
            if (attribute.AttributeConstructor is null) reading.CompilerError ??= attribute.Where();
            else reading.Report(Rule.WrongShape, attribute.Where(),
                $"[{attribute.Kind()}] needs the name of a member. Give it with nameof.");
            return null;
        }

        var candidates = roles.SelectMany(role => reading.InRole(role).Select((member, index) => (role, index, member))).ToList();
        int found = candidates.FindIndex(candidate => candidate.member.Symbol.Name == name);
        if (found < 0) found = candidates.FindIndex(candidate => candidate.member.NameAs(candidate.role) == name);
        if (found >= 0) return (candidates[found].role, candidates[found].index);

        // A member that lacks its attribute is one mistake, and the equations that use it have shown it.
        if (reading.Findings.Any(finding => finding.Id == Rule.UndeclaredName && TextAt(finding.Location) == name)) return null;
        string? nearest = Spelling.Nearest(candidates.Select(candidate => candidate.member.Symbol.Name), name).FirstOrDefault();
        bool exists = reading.Members.Any(member => member.Symbol.Name == name);
        string kinds = string.Join(" or ", roles).ToLowerInvariant();
        string remedy = nearest is null || exists ? $"Name a member marked [{roles[0]}]." : $"Did you mean '{nearest}'?";
        reading.Report(new SourceFinding(exists ? Rule.WrongShape : Rule.UndeclaredName, ArgumentOf(attribute, position),
            $"'{name}' is not a {kinds} of this model. {remedy}")
                .With(FixData.Replacement, nearest is null ? null : $"nameof({nearest})"));
        return null;
    }

    private static string? TextAt(Location location) => location.SourceTree?.GetText().ToString(location.SourceSpan);

    private static Location ArgumentOf(AttributeData attribute, int position) =>
        attribute.ApplicationSyntaxReference?.GetSyntax() is AttributeSyntax { ArgumentList.Arguments: var arguments }
        && (arguments.FirstOrDefault(
            a => a.NameColon?.Name.Identifier.ValueText == attribute.AttributeConstructor?.Parameters[position].Name)
            ?? arguments.ElementAtOrDefault(position)) is { } argument
            ? argument.Expression.GetLocation()
            : attribute.Where();
}
