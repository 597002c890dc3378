using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>
/// With <c>using static System.Math</c>, an undeclared shock E, tax rate Tau or inflation PI compiles, and is a number.
/// </summary>
internal static class MathConstants
{
    public static bool IsNamedBy(IdentifierNameSyntax name, SourceCode source) =>
        name.Identifier.ValueText is "E" or "Tau" or "PI"
        && !(name.Parent is MemberAccessExpressionSyntax access && access.Name == name)
        && source.ModelOf(name).GetSymbolInfo(name, source.Cancellation).Symbol is IFieldSymbol field
        && Functions.IsLibrary(field.ContainingType);

    public static void Check(IdentifierNameSyntax name, ClassReading reading)
    {
        string text = name.Identifier.ValueText;
        if (text is not ("E" or "Tau" or "PI") || name.Parent is ElementAccessExpressionSyntax) return;
        // Binding is dear, and most models that write E have declared it.
        bool isDeclared = !reading.HasStructure && reading.Members.Any(member => member.Symbol.Name == text);
        if (isDeclared || !IsNamedBy(name, reading.Source)) return;
        string? alike = reading.AllMembers.Where(member => member.IsStored).Select(member => member.Symbol)
            .Where(member => Spelling.Plain(member.Name) == Spelling.Plain(text))
            .FirstOrDefault(member => reading.Members.Any(own => own.Symbol.IsSameAs(member))
                || !reading.Source.ModelOf(name).LookupSymbols(name.SpanStart, name: member.Name).IsEmpty)?.Name;
        if (alike is null && (text == "PI" || (text == "E" && IsBaseOfPower(name)))) return;

        string constant = Functions.WithItsClass(text, name, reading.Source.ModelOf(name));
        string remedy = alike is null ? "Declare it" : $"Write '{alike}'";
        reading.Report(new SourceFinding(Rule.MathConstant, name.GetLocation(),
                $"'{text}' is not declared in the model, so it is a constant of Math. "
                + $"{remedy}, or write {constant} for the number.")
            .With(FixData.Replacement, alike ?? constant)
            .With(FixData.DeclareAs, alike is null ? "Shock,Parameter,Variable" : null));
    }

    private static bool IsBaseOfPower(IdentifierNameSyntax name) =>
        name.Parent is ArgumentSyntax { Parent: ArgumentListSyntax { Parent: InvocationExpressionSyntax call } list } argument
        && (call.Expression.GetLastToken().ValueText, list.Arguments.IndexOf(argument)) is ("Pow", 0) or ("Log", _);
}
