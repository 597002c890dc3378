using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace DsgeGen.Reading;

/// <summary>
/// Finds operators that mean something else in C# than on paper: 1 / 3 and x ^ y. It goes by the syntax, because the compiler
/// folds both into constants, and looks at calibrations and attributes too.
/// </summary>
internal static class OperatorSlips
{
    public static void Find(ClassReading reading)
    {
        IEnumerable<ISymbol> used = reading.AllMembers.Select(member => member.Symbol).Concat(reading.Helpers);
        IEnumerable<SyntaxNode?> attributes = reading.AllMembers.SelectMany(member => member.Attributes)
            .Concat(reading.Classes.SelectMany(type => type.GetAttributes()).Where(attribute => attribute.Kind() != ""))
            .Select(attribute => attribute.ApplicationSyntaxReference?.GetSyntax(reading.Source.Cancellation))
            .Where(syntax => syntax is not null && reading.Source.Has(syntax.SyntaxTree));
        IEnumerable<SyntaxNode?> code = used
            .SelectMany(symbol => new[] { reading.Source.BodyOf(symbol), reading.Source.InitialiserOf(symbol) })
            .Concat(attributes);
        var roots = code.OfType<SyntaxNode>().Distinct().Where(root => reading.Source.TooDeepIn(root) is null);
        foreach (SyntaxNode node in roots.SelectMany(root => root.DescendantNodes()))
        {
            if (node is IdentifierNameSyntax name) MathConstants.Check(name, reading);
            else if (node.IsKind(SyntaxKind.DivideExpression)) CheckDivision((BinaryExpressionSyntax)node, reading);
            else if (node.IsKind(SyntaxKind.ExclusiveOrExpression)) CheckCaret((BinaryExpressionSyntax)node, reading);
            else if (node.IsKind(SyntaxKind.MultiplyExpression)) CheckStars((BinaryExpressionSyntax)node, reading);
        }
    }

    /// <summary>The finding, if this divides whole numbers and a fraction seems to be meant.</summary>
    public static SourceFinding? OfDivision(BinaryExpressionSyntax division, SourceCode source)
    {
        if (source.OperationOf(division) is not IBinaryOperation operation) return null;
        if (!operation.Type.IsInteger() || IsMeantToBeWhole(division, source.ModelOf(division))) return null;
        // In x ^ 2 / 3 the caret is the mistake, and it alone makes this a division of integers.
        if (division.GetFirstToken().GetPreviousToken().IsKind(SyntaxKind.CaretToken)) return null;
        if (division.GetLastToken().GetNextToken().IsKind(SyntaxKind.CaretToken)) return null;

        double? top = BodyReader.NumberOf(operation.LeftOperand), bottom = BodyReader.NumberOf(operation.RightOperand);
        if (top % bottom == 0 || bottom == 0) return null;
        string mended = IsDigits(division.Left) ? $"{division.Left}.0 / {division.Right}"
            : IsDigits(division.Right) ? $"{division.Left} / {division.Right}.0"
            : $"{division.Left} / (double){division.Right}";
        string effect = BodyReader.NumberOf(operation) is { } result
            ? $"so it is {FormulaPrinter.Number(result)}"
            : "so it drops the remainder";
        string message = $"'{Excerpt.Of(division)}' divides whole numbers, {effect}. Write '{Excerpt.Of(mended)}'.";
        return new SourceFinding(Rule.IntegerDivision, division.GetLocation(), message).With(FixData.Replacement, mended);
    }

    private static void CheckDivision(BinaryExpressionSyntax division, ClassReading reading)
    {
        if (OfDivision(division, reading.Source) is { } finding) reading.Report(finding);
    }

    private static bool IsDigits(ExpressionSyntax term) =>
        (term is PrefixUnaryExpressionSyntax sign ? sign.Operand : term) is LiteralExpressionSyntax literal
            && literal.Token.Text.All(char.IsDigit);

    // A date, or a value that is cast to or declared as an integer.
    private static bool IsMeantToBeWhole(SyntaxNode term, SemanticModel model)
    {
        while (term.Parent is ParenthesizedExpressionSyntax or BinaryExpressionSyntax or PrefixUnaryExpressionSyntax)
        {
            term = term.Parent;
            // In i < N / 2 it is a bound of an index.
            if (term is BinaryExpressionSyntax test && model.GetTypeInfo(test).Type.IsBool())
                return model.GetTypeInfo(test.Left).Type.IsInteger() && model.GetTypeInfo(test.Right).Type.IsInteger();
        }

        return term.Parent switch
        {
            ArgumentSyntax { Parent: BracketedArgumentListSyntax } or ArrayRankSpecifierSyntax or RangeExpressionSyntax => true,
            AttributeArgumentSyntax { Parent.Parent: AttributeSyntax { Name: var name } } =>
                name.GetLastToken().ValueText is "Over" or "Shape",
            ForStatementSyntax => true,
            CastExpressionSyntax cast => model.GetTypeInfo(cast).Type.IsInteger(),
            EqualsValueClauseSyntax { Parent.Parent: VariableDeclarationSyntax { Type.IsVar: true } } => false,
            EqualsValueClauseSyntax or ArrowExpressionClauseSyntax or ReturnStatementSyntax =>
                model.GetTypeInfo(term).ConvertedType.IsInteger(),
            ArgumentSyntax argument => model.GetOperation(argument) is IArgumentOperation { Parameter: { } parameter }
                && parameter.Type.IsInteger() && (!parameter.DeclaringSyntaxReferences.IsEmpty
                    || parameter.Name is "start" or "end" or "count"),
            _ => false,
        };
    }

    private static void CheckCaret(BinaryExpressionSyntax caret, ClassReading reading)
    {
        SemanticModel model = reading.Source.ModelOf(caret);
        if (model.GetTypeInfo(caret.Left).Type.IsBool() && model.GetTypeInfo(caret.Right).Type.IsBool()) return;
        ExpressionSyntax basis = BaseOf(caret);
        // x ^ y ^ z is one term, reported at its first caret.
        if (IsExponent(basis)) return;

        string pow = Functions.AsWrittenAt("Pow", caret, model);
        List<ExpressionSyntax> tower = [basis, ExponentOf(caret)];
        while (tower[^1].GetLastToken()
            .GetNextToken() is { RawKind: (int)SyntaxKind.CaretToken, Parent: BinaryExpressionSyntax next })
            tower.Add(ExponentOf(next));
        var span = TextSpan.FromBounds(basis.SpanStart, tower[^1].Span.End);
        string mended = tower.Select(Bare).Reverse().Aggregate((exponent, below) => $"{pow}({below}, {exponent})");
        // Notations disagree on how x ^ y ^ z groups, so no fix guesses.
        bool canMend = tower.Count == 2 && !tower.Any(term => term.IsMissing);
        string remedy = canMend ? $"Write '{Excerpt.Of(mended)}'." : $"Write {pow}(x, y) for x to the power y.";
        reading.Report(
            new SourceFinding(Rule.Caret, Location.Create(caret.SyntaxTree, span), $"In C#, ^ is not a power. {remedy}")
            .With(FixData.Replacement, canMend ? mended : null));
    }

    // C# reads x ** y as x times what the pointer y points to.
    private static void CheckStars(BinaryExpressionSyntax product, ClassReading reading)
    {
        if (product.Right is not PrefixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.PointerIndirectionExpression } pointer)
            return;
        ExpressionSyntax basis = BaseOf(product);
        string pow = Functions.AsWrittenAt("Pow", product, reading.Source.ModelOf(product));
        string mended = $"{pow}({Bare(basis)}, {Bare(pointer.Operand)})";
        var place = Location.Create(product.SyntaxTree, TextSpan.FromBounds(basis.SpanStart, pointer.Span.End));
        reading.Report(new SourceFinding(Rule.Caret, place, $"In C#, ** is not a power. Write '{Excerpt.Of(mended)}'.")
            .With(FixData.Replacement, mended));
    }

    // On paper a power binds tighter than any other operator, and in C# ^ binds looser. So the terms meant are its neighbours.
    private static ExpressionSyntax BaseOf(BinaryExpressionSyntax caret)
    {
        ExpressionSyntax term = caret.Left;
        while (((term as BinaryExpressionSyntax)?.Right ?? (term as PrefixUnaryExpressionSyntax)?.Operand) is { } inner)
            term = inner;
        return term;
    }

    private static ExpressionSyntax ExponentOf(BinaryExpressionSyntax caret)
    {
        ExpressionSyntax term = caret.Right;
        while (term is BinaryExpressionSyntax binary) term = binary.Left;
        return term;
    }

    private static bool IsExponent(SyntaxNode term)
    {
        while (term.Parent is PrefixUnaryExpressionSyntax) term = term.Parent;
        return term.GetFirstToken().GetPreviousToken().IsKind(SyntaxKind.CaretToken);
    }

    private static string Bare(ExpressionSyntax term) =>
        (term is ParenthesizedExpressionSyntax brackets ? brackets.Expression : term).ToString();
}
