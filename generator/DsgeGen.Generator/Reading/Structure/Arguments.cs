using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace DsgeGen.Reading;

/// <summary>Finds the values that the arguments of an equation, a target or an observable run over.</summary>
internal static class Arguments
{
    private const string Over = nameof(Over);

    public static bool CanBeIndex(IParameterSymbol argument) => argument.RefKind == RefKind.None
        && (argument.Type.SpecialType == SpecialType.System_Int32 || argument.Type.TypeKind == TypeKind.Enum);

    public static bool HasRange(IParameterSymbol argument) =>
        OverOf(argument) is not null || argument.Type.TypeKind == TypeKind.Enum;

    /// <summary>Null after reporting an argument whose values are not known.</summary>
    public static Axis[]? AxesOf(Member member, Instance owner, BodyReader bodies, ClassReading reading)
    {
        if (member.Symbol is not IMethodSymbol method) return [];
        var named = new List<string>();
        Axis?[] axes = [.. method.Parameters.Select(AxisOf)];
        return axes.Contains(null) ? null : [.. axes.OfType<Axis>()];

        Axis? AxisOf(IParameterSymbol argument)
        {
            INamedTypeSymbol? names = argument.Type is INamedTypeSymbol { TypeKind: TypeKind.Enum } type ? type : null;
            if (OverOf(argument) is not { } over) return names is null ? RefuseMissing(argument, reading) : Axis.Of(names);
            if (over.Argument(0) is string array)
            {
                // A table that is named twice gives its rows, and then its columns.
                named.Add(array);
                Axis? along = bodies.ReadAxis(owner, array, named.Count(other => other == array) - 1, over.Where());
                return along is null || names is null ? along : new Axis(along.Values, names);
            }

            (object? start, object? end) = over.Argument(1) is { } last ? (over.Argument(0), last) : (0, over.Argument(0));
            if (start is int first && end is int beyond && beyond >= first && (long)beyond - first <= Layout.MostElements)
                return new Axis(Axis.Range(first, beyond).Values, names);
            reading.Report(Rule.WrongShape, over.Where(), $"[Over] gives '{argument.Name}' no range that a model can have. "
                + "Write [Over(N)] for 0 to N - 1, or [Over(1, N)] for 1 to N - 1.");
            return null;
        }
    }

    /// <summary>The finding, if a name that does not exist indexes an array in an equation that could run over it.</summary>
    public static SourceFinding? OfUndeclaredIndex(IdentifierNameSyntax name, ClassReading reading)
    {
        if (name.FirstAncestorOrSelf<MethodDeclarationSyntax>() is not { } declaration
            || reading.Source.ModelOf(name).GetDeclaredSymbol(declaration) is not { } method
            || !reading.AllMembers.Any(member => member.CanBeIndexed && member.Symbol.IsSameAs(method))
            || RangeFor(name.Identifier.ValueText, declaration, reading) is not { } range) return null;
        ParameterListSyntax list = declaration.ParameterList;
        string argument = $"[Over({range})] int {name}";
        return new SourceFinding(Rule.MissingOver, name.GetLocation(),
            $"'{name}' is not declared. To have '{method.Name}' for each element, give it the argument '{argument}'.")
        {
            Related = [Before(list.CloseParenToken.SpanStart, list)],
        }.With(FixData.Inserted, (list.Parameters.Count > 0 ? ", " : "") + argument);
    }

    // An override need not repeat it.
    private static AttributeData? OverOf(IParameterSymbol argument) => argument.Attribute(Over)
        ?? (argument.ContainingSymbol is IMethodSymbol { OverriddenMethod: { } earlier }
            ? OverOf(earlier.Parameters[argument.Ordinal])
            : null);

    private static Axis? RefuseMissing(IParameterSymbol argument, ClassReading reading)
    {
        SyntaxNode? syntax = reading.Source.DeclarationsOf(argument).FirstOrDefault();
        string? range = syntax?.Parent?.Parent is { } method ? RangeFor(argument.Name, method, reading) : null;
        var finding = new SourceFinding(Rule.MissingOver, argument.Where(),
            $"Nothing says which values '{argument.Name}' takes in '{argument.ContainingSymbol.Name}'. "
            + $"Write '[Over({range ?? "N"})] int {argument.Name}'{(range is null ? " for 0 to N - 1" : "")}.");
        reading.Report(range is null
            ? finding
            : (finding with { Related = [Before(syntax!.SpanStart, syntax)] }).With(FixData.Inserted, $"[Over({range})] "));
        return null;
    }

    // What [Over] should say: the length of the first array that the name indexes, as its initialiser writes it.
    private static string? RangeFor(string index, SyntaxNode method, ClassReading reading)
    {
        SemanticModel model = reading.Source.ModelOf(method);
        var ranges = new List<(bool IsConstant, string Text)>();
        foreach (ElementAccessExpressionSyntax access in method.DescendantNodes().OfType<ElementAccessExpressionSyntax>())
        {
            int dimension = access.ArgumentList.Arguments.IndexOf(argument => argument.Expression.ToString() == index);
            if (dimension < 0 || model.GetSymbolInfo(access.Expression).Symbol is not { } array
                || array.ValueType() is not IArrayTypeSymbol) continue;
            if (ConstantLength(array, dimension, access, reading) is { } length) ranges.Add((true, length));
            else if (dimension == 0 && access.Expression is IdentifierNameSyntax)
                ranges.Add((false, $"nameof({access.Expression})"));
        }

        return ranges.OrderBy(range => !range.IsConstant).Select(range => range.Text).FirstOrDefault();
    }

    private static string? ConstantLength(ISymbol array, int dimension, SyntaxNode place, ClassReading reading) =>
        reading.Source.InitialiserOf(array)?.Value is ArrayCreationExpressionSyntax { Type.RankSpecifiers: [var ranks] }
        && ranks.Sizes.ElementAtOrDefault(dimension) is { } size and not OmittedArraySizeExpressionSyntax
        && reading.Source.ModelOf(size).GetConstantValue(size).HasValue
        && size.FirstAncestorOrSelf<TypeDeclarationSyntax>() == place.FirstAncestorOrSelf<TypeDeclarationSyntax>()
            ? size.ToString()
            : null;

    private static Location Before(int position, SyntaxNode near) => Location.Create(near.SyntaxTree, new TextSpan(position, 0));
}
