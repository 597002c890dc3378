using Microsoft.CodeAnalysis;

namespace DsgeGen.Generator.Emitting;

/// <summary>What code outside a user's type must write to use it.</summary>
/// <param name="FullName">From global::, with its type parameters.</param>
/// <param name="Access">"public" or "internal".</param>
/// <param name="ParameterNames">Its type parameters, and those of the types around it.</param>
/// <param name="Constraints">Their where clauses, each after a space.</param>
internal sealed record TypeSpelling(string FullName, string Access, string[] ParameterNames, string Constraints)
{
    private static readonly SymbolDisplayFormat WithConstraints = SymbolDisplayFormat.FullyQualifiedFormat
        .AddGenericsOptions(SymbolDisplayGenericsOptions.IncludeTypeConstraints);

    /// <summary>The type parameters in their brackets, or nothing.</summary>
    public string Parameters =>
        ParameterNames is [] ? "" : $"<{string.Join(", ", ParameterNames.Select(CSharpText.Identifier))}>";

    /// <summary>Null if it cannot be named there.</summary>
    public static TypeSpelling? Of(INamedTypeSymbol type)
    {
        var chain = new List<INamedTypeSymbol>();
        for (INamedTypeSymbol? next = type; next is not null; next = next.ContainingType) chain.Insert(0, next);
        string[] parameters = [.. chain.SelectMany(one => one.TypeParameters).Select(parameter => parameter.Name)];
        if (chain.Exists(IsHidden) || parameters.Distinct().Count() < parameters.Length) return null;
        return new(
            type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat),
            chain.TrueForAll(one => one.DeclaredAccessibility == Accessibility.Public) ? "public" : "internal",
            parameters, string.Concat(chain.Select(ConstraintsOf)));
    }

    private static bool IsHidden(INamedTypeSymbol type) => type.IsFileLocal || type.DeclaredAccessibility
        is not (Accessibility.Public or Accessibility.Internal or Accessibility.ProtectedOrInternal);

    // Roslyn writes them after the name of the type.
    private static string ConstraintsOf(INamedTypeSymbol type)
    {
        string text = type.ToDisplayString(WithConstraints);
        return text.IndexOf(" where ", StringComparison.Ordinal) is >= 0 and int start ? text.Substring(start) : "";
    }
}
