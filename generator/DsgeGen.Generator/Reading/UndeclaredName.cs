using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>Says what a name that does not exist may have meant.</summary>
internal static class UndeclaredName
{
    // What other tools call these functions.
    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["LN"] = "Log",
        ["POWER"] = "Pow",
        ["NORMCDF"] = "NormalCdf",
        ["NORMPDF"] = "NormalPdf",
        ["NORMINV"] = "NormalQuantile",
    };

    public static SourceFinding At(IdentifierNameSyntax name, ClassReading reading)
    {
        string text = name.Identifier.ValueText;
        SemanticModel model = reading.Source.ModelOf(name);
        InvocationExpressionSyntax? call =
            name.Parent is InvocationExpressionSyntax parent && parent.Expression == name ? parent : null;
        bool isDated = name.Parent is ElementAccessExpressionSyntax or MemberAccessExpressionSyntax || LooksLikeDate(call);
        bool isFunction = call is not null && !isDated;

        string[] inScope = [.. model.LookupSymbols(name.SpanStart)
            .Where(symbol => Fits(symbol, isFunction, isDated)).Select(symbol => symbol.Name)];
        string? nearest = Spelling.Nearest(call is null ? inScope : inScope.Concat(Functions.Names), text).FirstOrDefault();
        if (call is not null && Synonyms.TryGetValue(Spelling.Plain(text), out string? synonym)) nearest = synonym;
        if (nearest is not null && !inScope.Contains(nearest))
            (nearest, isFunction) = (Functions.AsWrittenAt(nearest, name, model), true);
        else if (nearest is not null && SyntaxFacts.GetKeywordKind(nearest) != SyntaxKind.None) nearest = "@" + nearest;

        string remedy = nearest is not null ? $"Did you mean '{nearest}'?"
            : Spelling.Plain(text) == "STEADYSTATE" ? "The steady state of X is X.Steady."
            : isFunction ? "Write it as a helper method."
            : isDated ? "Declare it as a variable or a shock."
            : "Declare it as a variable, a shock or a parameter.";
        return new SourceFinding(Rule.UndeclaredName, name.GetLocation(), $"'{text}' is not declared. {remedy}")
            .With(FixData.Replacement, nearest)
            .With(FixData.DeclareAs, isFunction ? null : isDated ? "Variable,Shock" : "Variable,Shock,Parameter");
    }

    private static bool LooksLikeDate(InvocationExpressionSyntax? call) =>
        call?.ArgumentList.Arguments is [{ Expression: var argument }]
        && (argument is PrefixUnaryExpressionSyntax sign
            ? sign.Operand
            : argument) is LiteralExpressionSyntax { Token.Value: int };

    private static bool Fits(ISymbol symbol, bool isFunction, bool isDated)
    {
        ITypeSymbol? type = (symbol as ILocalSymbol)?.Type ?? (symbol as IParameterSymbol)?.Type ?? symbol.ValueType();
        // Math.E is one slip away from every name of one letter.
        return !symbol.DeclaringSyntaxReferences.IsEmpty && symbol is IMethodSymbol == isFunction
            && (isDated ? type.IsDated() : type.IsReal());
    }
}
