using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// A place is reported once, with the first values of its indices at which it fails.
internal sealed partial class BodyReader
{
    // The longest array that each argument or counter has indexed on its own.
    private readonly Dictionary<ISymbol, (Table Table, int Dimension)> longestAlong = new(SymbolEqualityComparer.Default);

    private static ISymbol? LocalOf(IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation argument => argument.Parameter,
        _ => null,
    };

    private static ISymbol? CounterOf(IOperation index) => LocalOf((index as IConversionOperation)?.Operand ?? index);

    private void NoteIndex(Table table, IOperation index, int dimension, int value)
    {
        table.Reached[dimension] = Math.Max(table.Reached[dimension], value + 1);
        if (table.Member is null || CounterOf(index) is not { } counter) return;
        if (!longestAlong.TryGetValue(counter, out var known) || known.Table.Lengths[known.Dimension] < table.Lengths[dimension])
            longestAlong[counter] = (table, dimension);
    }

    private void RefuseIndex(Table table, IOperation array, IOperation index, int dimension, int value, IOperation whole)
    {
        string name = table.Name ?? Excerpt.Of(array.Syntax);
        if (value > 0 && table.Member is not null && CounterOf(index) is { } counter
            && longestAlong.TryGetValue(counter, out var other) && other.Table.Lengths[other.Dimension] > value)
        {
            FailOnce($"the shape of {table.Member}", new SourceFinding(Rule.ShapesDisagree, whole.Syntax.GetLocation(),
                $"'{Excerpt.Of(whole.Syntax)}' is out of range{ValuesIn(index)}: '{name}' has {Extent(table, dimension)}, while "
                + $"'{other.Table.Name}', with the same index, has {Extent(other.Table, other.Dimension)}. Make the two agree."),
                relateRepeats: false);
            return;
        }

        int length = table.Lengths[dimension];
        string remedy = value < 0 && array.Type.ElementOrSelf().IsDated() && index is IBinaryOperation sum
            && whole.Syntax.Parent is not ElementAccessExpressionSyntax
            ? $"Start the range later, or write '{Excerpt.Of(array.Syntax)}[{sum.LeftOperand.Syntax}][-1]' if a lag was meant."
            : index.ConstantValue.HasValue ? "Mend the index."
            : "Shorten the range, or guard this term with ?: or if.";
        // A range that is one too long fails at every term of its equation.
        string mistake = $"an index {(value < 0 ? "below" : "beyond")} its array in {callers.LastOrDefault()?.Member}";
        FailOnce(mistake, new SourceFinding(Rule.IndexOutOfRange, whole.Syntax.GetLocation(),
            $"The index in '{Excerpt.Of(whole.Syntax)}' is {FormulaPrinter.Number(value)}{ValuesIn(index)}, but '{name}' has "
            + $"{Extent(table, dimension)}{(length == 0 ? "" : $", numbered 0 to {length - 1}")}. {remedy}"),
                relateRepeats: false);
    }

    private static string Extent(Table table, int dimension) =>
        Wording.Count(table.Lengths[dimension], table.Lengths.Length == 1 ? "element" : dimension == 0 ? "row" : "column");

    /// <summary>The counters in a term with their values, and the present equation: " for i = 2 in 'Pricing[2]'".</summary>
    private string ValuesIn(IOperation term)
    {
        string values = Wording.Join(term.DescendantsAndSelf()
            .Select(part => (Local: LocalOf(part), part.Type))
            .Where(part => part.Local is not null && (part.Type.IsInteger() || part.Type?.TypeKind == TypeKind.Enum))
            .Select(part => state.Locals.TryGetValue(part.Local!, out Expr? value) && value.IsConstant
                ? $"{part.Local!.Name} = {LabelOf(value, part.Type!)}"
                : null)
            .OfType<string>().Distinct());
        string place = element is { IsPlain: false } ? $" in '{element.NameAs(element.Member.Role)}'" : "";
        return (values.Length > 0 ? $" for {values}" : "") + place;

        static string LabelOf(Expr value, ITypeSymbol type) => type is INamedTypeSymbol { TypeKind: TypeKind.Enum } names
            ? Axis.Of(names).Label((int)value.Value)
            : FormulaPrinter.Number(value.Value);
    }

    // Nobody writes a sign before an index, and everybody before a date.
    private bool RefuseDateOnArray(Table table, IOperation array, IReadOnlyList<IOperation> indices, IOperation whole)
    {
        if (indices is not [{ Syntax: PrefixUnaryExpressionSyntax { OperatorToken.Text: "-" or "+" } date } index]
            || !array.Type.ElementOrSelf().IsDated()
            || (NumberOf(index) is null && Try(() => Read(index)) is not { IsConstant: true, Value: < 0 })) return false;
        string[] counters = [.. state.Locals.Keys
            .Where(local => (local as ILocalSymbol)?.Type.IsInteger() ?? (local as IParameterSymbol)?.Type.IsInteger() ?? false)
            .Where(local => source.ModelOf(date).LookupSymbols(date.SpanStart, name: local.Name).Any(local.IsSameAs))
            .Where(local => !index.Descendants().Any(part => local.IsSameAs(LocalOf(part))))
            .Select(local => local.Name)];
        // In P[-1][i] the two are only the wrong way round.
        var outer = whole.Syntax.Parent as ElementAccessExpressionSyntax;
        string? chosen = outer?.ArgumentList.Arguments.ToString() ?? (counters is [var only] ? only : null);
        string mended = $"{array.Syntax}[{chosen ?? "i"}][{date}]";
        Fail(new SourceFinding(Rule.DateOnArray, (outer ?? whole.Syntax).GetLocation(),
            $"'{table.Name ?? Excerpt.Of(array.Syntax)}' is an array, so its first brackets choose an element and not a date. "
            + $"For a {(date.OperatorToken.Text == "-" ? "lag" : "lead")}, write '{Excerpt.Of(mended)}'.")
            .With(FixData.Replacement, chosen is null ? null : mended));
        return true;
    }

    // P[i, -1], as on paper.
    private Expr RefuseIndices(SyntaxNode term, ITypeSymbol? array)
    {
        if (array is not IArrayTypeSymbol { Rank: var rank } || !array.ElementOrSelf().IsDated()
            || term is not ElementAccessExpressionSyntax { ArgumentList.Arguments: var indices } access
            || indices.Count != rank + 1 || indices.Last().Expression is not PrefixUnaryExpressionSyntax date)
        {
            return LeaveToCompiler(term);
        }

        string mended = $"{access.Expression}[{string.Join(", ", indices.Take(rank))}][{date}]";
        return Fail(new SourceFinding(Rule.DateOnArray, term.GetLocation(),
            $"A date goes in brackets of its own, after the element's. Write '{Excerpt.Of(mended)}'.")
            .With(FixData.Replacement, mended));
    }

    private Expr RefuseUnknown(IOperation operation, string subject, Expr value)
    {
        if (value.Contains == SymbolKinds.None && reading.HasErrors) return FailQuietly();
        Expr? cause = isTrial ? null
            : value.Symbols(SymbolKinds.Dated | SymbolKinds.Steady | SymbolKinds.Parameter).FirstOrDefault();
        string reason = cause is null ? "a value that is computed later" : $"'{reading.ElementOf(cause).Path}'";
        string remedy = isSteadyState
            ? "Use constants; leave out what has no closed form, and it is solved for."
            : "Use constants, lengths of arrays and indices.";
        return Fail(Rule.NotKnownAtBuild, operation.Syntax,
            $"{subject} '{Excerpt.Of(operation.Syntax)}' must be known when the model is built, "
            + $"but depends on {reason}. {remedy}");
    }

    private Expr RefuseReference(IOperation reference, Expr value) => value.Is(0)
        ? Fail(Rule.NotConnected, reference.Syntax,
            $"'{Excerpt.Of(reference.Syntax)}' is null{ValuesIn(reference)}. Give it a value, or guard this term with ?: or if.")
        : heap[value] is not null ? Refuse(reference)
        : RefuseUnknown(reference, "The choice of", value);

    private void RefuseShape(SyntaxNode target, int[] lengths, Table given) => Fail(Rule.ShapesDisagree, target,
        $"'{Excerpt.Of(target)}' has {ArrayShape.Describe(lengths)}, but is given {ArrayShape.Describe(given.Lengths)}. "
        + "Make the two agree.");

    private void RefuseStore(Table table, IOperation target)
    {
        if (table.IsDeclared || table.IsInput) RefuseAssignment(target);
        else
        {
            Fail(Rule.NotDifferentiable, target.Syntax, $"'{Excerpt.Of(target.Syntax)}' changes an array that this body did not "
                + "create, or has given away. Write to a copy, made with [.. array].");
        }
    }
}
