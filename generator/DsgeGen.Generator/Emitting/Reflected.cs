using DsgeGen.Reading;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Generator.Emitting;

/// <summary>
/// Code that reaches the classes which a library keeps to itself. UnsafeAccessor cannot return a field of such a class. Every
/// name is a literal, so that trimming keeps what it names.
/// </summary>
internal static class Reflected
{
    private const string Flags = "global::System.Reflection.BindingFlags";
    private const string Declared = $"{Flags}.Instance | {Flags}.Public | {Flags}.NonPublic | {Flags}.DeclaredOnly";

    public static string TypeOf(INamedTypeSymbol type) =>
        $"global::System.Type.GetType({CSharpText.Literal($"{NameOf(type)}, {type.ContainingAssembly.Name}")}, true)!";

    /// <summary>The value of a field or property, under its type's name or else as an object or an array of them.</summary>
    public static string Read(ISymbol member, string self, string? typeName)
    {
        typeName ??= member.ValueType() is IArrayTypeSymbol { ElementType.IsReferenceType: true, Rank: var rank }
            ? $"object[{new string(',', rank - 1)}]"
            : "object";
        string find = member is IFieldSymbol ? "GetField" : "GetProperty";
        return $"(({typeName}){TypeOf(member.ContainingType)}.{find}({CSharpText.Literal(member.Name)}, {Declared})!"
            + $".GetValue({self})!)";
    }

    /// <summary>The full name as reflection gives it, such as Space.Outer`1+Inner.</summary>
    public static string NameOf(ISymbol symbol) =>
        symbol.ContainingType is { } outer ? $"{NameOf(outer)}+{symbol.MetadataName}"
        : symbol.ContainingNamespace is { IsGlobalNamespace: false } space ? $"{NameOf(space)}.{symbol.MetadataName}"
        : symbol.MetadataName;
}
