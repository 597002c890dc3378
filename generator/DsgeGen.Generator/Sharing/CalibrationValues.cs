using DsgeGen.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Generator.Sharing;

/// <summary>
/// Finds the values of parameters, which shared source leaves out. A model takes them from the library when it runs, so a new
/// calibration generates nothing again, and needs no new build of the projects that use it.
/// </summary>
internal static class CalibrationValues
{
    /// <summary>What stands in for a value. The checks take it for one that only running the code would tell.</summary>
    public const string Unknown = "double.NaN";

    public static IEnumerable<ExpressionSyntax> In(MemberDeclarationSyntax member, ISymbol[] declared, Compilation library)
    {
        if (declared.FirstOrDefault() is { } symbol && IsParameter(symbol))
        {
            IEnumerable<EqualsValueClauseSyntax?> initialisers = member is FieldDeclarationSyntax field
                ? field.Declaration.Variables.Select(variable => variable.Initializer)
                : [(member as PropertyDeclarationSyntax)?.Initializer];
            return initialisers.OfType<EqualsValueClauseSyntax>().SelectMany(clause => Numbers(clause.Value, symbol));
        }

        // In a method, an assignment may be a step of the steady state.
        if (member is not (FieldDeclarationSyntax or PropertyDeclarationSyntax or ConstructorDeclarationSyntax)
            || Nesting.Beyond(member) is not null) return [];
        SemanticModel file = library.GetSemanticModel(member.SyntaxTree);
        return member.DescendantNodes().OfType<AssignmentExpressionSyntax>()
            .Where(assignment => member is ConstructorDeclarationSyntax || assignment.Parent is InitializerExpressionSyntax)
            .Where(assignment => assignment.Parent
                is ExpressionStatementSyntax or InitializerExpressionSyntax or ArrowExpressionClauseSyntax)
            .SelectMany(assignment => file.GetSymbolInfo(assignment.Left).Symbol is { } target && IsParameter(target)
                ? Numbers(assignment.Right, target)
                : []);
    }

    private static bool IsParameter(ISymbol member) =>
        member is not IFieldSymbol { IsConst: true } && member.Attribute(Member.Parameter) is not null;

    private static IEnumerable<ExpressionSyntax> Numbers(ExpressionSyntax value, ISymbol of) => of.ValueType() switch
    {
        { SpecialType: SpecialType.System_Double } => IsArithmetic(value) ? [value] : [],
        IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Double } => Elements(value).Where(IsArithmetic),
        _ => [],
    };

    // The brackets stay, since they give the shape.
    private static IEnumerable<ExpressionSyntax> Elements(ExpressionSyntax? array) => array switch
    {
        CollectionExpressionSyntax list => list.Elements.OfType<ExpressionElementSyntax>().Select(element => element.Expression),
        InitializerExpressionSyntax list =>
            list.Expressions.SelectMany(element => element is InitializerExpressionSyntax ? Elements(element) : [element]),
        ArrayCreationExpressionSyntax creation => Elements(creation.Initializer),
        ImplicitArrayCreationExpressionSyntax creation => Elements(creation.Initializer),
        _ => [],
    };

    // A value that names something stays, or what it names would seem unused.
    private static bool IsArithmetic(ExpressionSyntax value) =>
        !value.DescendantTokens().Any(token => token.IsKind(SyntaxKind.IdentifierToken));
}
