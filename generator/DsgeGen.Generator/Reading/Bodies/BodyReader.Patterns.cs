using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// A pattern is a condition on a value, and a switch is a chain of choices.
internal sealed partial class BodyReader
{
    private Expr Matches(Expr value, IPatternOperation pattern)
    {
        if (pattern is IDeclarationPatternOperation { MatchesNull: true, DeclaredSymbol: { } local }) SetLocal(local, value);
        return pattern switch
        {
            IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true } => graph.One,
            IConstantPatternOperation { Value.ConstantValue: { HasValue: true, Value: null } } when IsReference(value, pattern) =>
                value.Is(0) ? graph.One : graph.Zero,
            IRecursivePatternOperation { PropertySubpatterns: [], DeconstructionSubpatterns: [] } any
                when IsReference(value, pattern) && any.MatchedType.IsSameAs(any.InputType) =>
                    IsNotNull(value, any.DeclaredSymbol),
            IRecursivePatternOperation { InputType.IsTupleType: true, PropertySubpatterns: [], DeclaredSymbol: null } tuple
                when heap[value] is Table parts && parts.Items.Count == tuple.DeconstructionSubpatterns.Length =>
                    tuple.DeconstructionSubpatterns.Zip(ItemsOf(parts), (inner, part) => Matches(part, inner))
                        .Aggregate(graph.One, (all, fits) => Select(all, fits, graph.Zero)),
            IDeclarationPatternOperation { MatchedType: { } type } named =>
                TestType(value, pattern.InputType, type, named.DeclaredSymbol, pattern),
            ITypePatternOperation test => TestType(value, pattern.InputType, test.MatchedType, null, pattern),
            IConstantPatternOperation constant => Compare(BinaryOperatorKind.Equals, value, constant.Value),
            IRelationalPatternOperation relation => Compare(relation.OperatorKind, value, relation.Value),
            INegatedPatternOperation negation => Not(stacks.Nest(() => Matches(value, negation.Pattern))),
            IBinaryPatternOperation both =>
                stacks.Nest(() => Logic(both.OperatorKind, Matches(value, both.LeftPattern), Matches(value, both.RightPattern))!),
            _ => Refuse(pattern),
        };
    }

    private static bool IsReference(Expr value, IPatternOperation pattern) =>
        value.IsConstant && pattern.InputType.IsReferenceType;

    private Expr IsNotNull(Expr reference, ISymbol? local)
    {
        if (local is not null) SetLocal(local, reference);
        return reference.Is(0) ? graph.Zero : graph.One;
    }

    // As a pattern, NaN matches itself, which no comparison does.
    private Expr Compare(BinaryOperatorKind kind, Expr value, IOperation constant) =>
        (NumberOf(constant) is not (null or double.NaN) || constant.ConstantValue.Value is string
            ? Operate(kind, constant.Type, value, Read(constant))
            : null) ?? Refuse(constant);

    private Expr Matches(Expr value, IPatternOperation pattern, IOperation? guard) =>
        Matches(value, pattern) is var fits && guard is not null
            ? Select(fits, fits.Is(0) ? ReadUntaken(guard) : Read(guard), graph.Zero)
            : Select(fits, graph.One, graph.Zero);

    // An arm that constants rule out is not read, so it may throw.
    private Expr ReadSwitch(ISwitchExpressionOperation choice)
    {
        int before = failures;
        Expr value = Read(choice.Value);
        if (failures > before) return value;
        var arms = new Stack<(Expr Condition, Expr Result)>();
        foreach (ISwitchExpressionArmOperation arm in choice.Arms)
        {
            Expr condition = Matches(value, arm.Pattern, arm.Guard);
            if (failures > before) return Unknown + value;
            if (!condition.Is(0)) arms.Push((condition, Read(arm.Value)));
            if (condition.Is(1)) break;
        }

        if (arms.Count == 0)
            return Fail(Rule.NotDifferentiable, choice.Value.Syntax, "No arm of the switch matches this value. Add one.");
        // Where no arm matches C# throws, and the model has no value.
        Expr otherwise = choice.IsExhaustive ? arms.Pop().Result : graph.Constant(double.NaN);
        return arms.Aggregate(otherwise, (later, arm) => Select(arm.Condition, arm.Result, later));
    }

    private void Switch(ISwitchOperation choice)
    {
        int before = failures;
        Expr value = Keep("value", Read(choice.Value), choice.Value.Syntax);
        From(0);

        void From(int index)
        {
            if (index == choice.Cases.Length || failures > before)
            {
                if (choice.Cases.FirstOrDefault(IsDefault) is { } fallback) RunToBreak(fallback.Body);
                return;
            }

            ISwitchCaseOperation section = choice.Cases[index];
            Expr condition = section.Clauses.Aggregate(graph.Zero, (any, clause) => Select(any, graph.One, Holds(clause)));
            Branch(condition, choice.Value.Syntax, () => RunToBreak(section.Body), () => From(index + 1));
        }

        Expr Holds(ICaseClauseOperation clause) => clause switch
        {
            ISingleValueCaseClauseOperation single => Compare(BinaryOperatorKind.Equals, value, single.Value),
            IPatternCaseClauseOperation pattern => Matches(value, pattern.Pattern, pattern.Guard),
            _ => graph.Zero,
        };
    }

    private static bool IsDefault(ISwitchCaseOperation section) =>
        section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default);

    // Only the break that ends a section is read. Any other jump is refused.
    private void RunToBreak(IReadOnlyList<IOperation> statements)
    {
        foreach (IOperation statement in statements.Take(statements.Count - 1)) Nest(statement);
        if (statements is [.., IBlockOperation block]) RunToBreak(block.Operations);
        else if (statements is [.., var last and not IBranchOperation { BranchKind: BranchKind.Break }]) Nest(last);
    }
}
