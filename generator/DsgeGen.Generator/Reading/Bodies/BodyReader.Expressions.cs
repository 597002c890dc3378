using System.Globalization;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

internal sealed partial class BodyReader
{
    // An equation over indices reads each of its constants again and again.
    private readonly Dictionary<IOperation, Expr> constants = [];
    private readonly Dictionary<IBinaryOperation, IBinaryOperation[]> chains = [];

    /// <summary>The value of a constant number, bool or enum.</summary>
    public static double? NumberOf(IOperation operation) => operation.ConstantValue switch
    {
        { HasValue: false } or { Value: null or string } => null,
        { Value: char letter } => letter,
        { Value: var number } => Convert.ToDouble(number, CultureInfo.InvariantCulture),
    };

    private Expr Read(IOperation operation)
    {
        if (isPlainCode && !IsPlain(operation)) isPlainCode = false;
        if (constants.TryGetValue(operation, out Expr? known)) return known;
        if (NumberOf(operation) is not { } number)
            return stacks.Nest(static step => step.Reader.ReadComputed(step.Term), (Reader: this, Term: operation));
        int before = failures;
        NoteConstantsIn(operation);
        return failures > before ? graph.Constant(number) : constants[operation] = graph.Constant(number);
    }

    private static bool IsPlain(IOperation operation) =>
        operation.Type is not ({ IsReferenceType: true } or { IsTupleType: true } or { IsRecord: true })
        && operation is not (IIncrementOrDecrementOperation or IInvocationOperation
        { TargetMethod.ContainingType: { SpecialType: SpecialType.System_Int32 } or { Name: "Convert" } });

    private Expr ReadComputed(IOperation operation) => operation switch
    {
        { ConstantValue: { HasValue: true, Value: null }, Type.IsReferenceType: true } => graph.Zero,
        { ConstantValue.Value: string text } => heap.To(text),
        IBinaryOperation binary => ReadChain(binary),
        IUnaryOperation unary => ReadUnary(unary),
        IConversionOperation conversion => ReadConversion(conversion),
        IConditionalOperation { WhenFalse: { } otherwise, IsRef: false } choice =>
            Choose(Decided(Read(choice.Condition)), choice.WhenTrue, otherwise),
        ISwitchExpressionOperation cases => ReadSwitch(cases),
        IIsPatternOperation test => Matches(Read(test.Value), test.Pattern),
        ILocalReferenceOperation local => ReadLocal(local.Local, local),
        IParameterReferenceOperation argument => ReadLocal(argument.Parameter, argument),
        IPropertyReferenceOperation { Instance: { } dated } reference when reference.Property.ContainingType.IsDated() =>
            reference.Arguments is [var date]
                ? ReadDated(dated, date.Value, reference.Syntax)
                : SteadyStateOf(ReadUndated(dated), reference.Syntax),
        IMemberReferenceOperation member and (IFieldReferenceOperation or IPropertyReferenceOperation) => ReadMember(member),
        IInvocationOperation call => ReadCall(call),
        IArrayElementReferenceOperation cell => ReadElement(cell.ArrayReference, cell.Indices, cell),
        IImplicitIndexerReferenceOperation cell => ReadElement(cell.Instance, [cell.Argument], cell),
        IArrayCreationOperation array => ReadArray(array),
        ICollectionExpressionOperation collection => ReadCollection(collection),
        ITupleOperation tuple => NewTable(tuple.Elements.Select(Read)),
        IDelegateCreationOperation lambda => ReadLambda(lambda),
        ITranslatedQueryOperation query => Read(query.Operation),
        IObjectCreationOperation creation => ReadObject(creation),
        IAnonymousObjectCreationOperation creation => ReadAnonymous(creation),
        IWithOperation copy => ReadWith(copy),
        ICoalesceOperation choice => ReadCoalesce(choice),
        IConditionalAccessInstanceOperation when receivers.Count > 0 => receivers.Peek(),
        IIsTypeOperation { IsNegated: false } test =>
            TestType(Read(test.ValueOperand), test.ValueOperand.Type, test.TypeOperand, null, test),
        IIncrementOrDecrementOperation step => ReadStep(step),
        IInstanceReferenceOperation when IsOwn(operation) => heap.To(self),
        IAssignmentOperation => RefuseAssignment(operation),
        IInvalidOperation or { Kind: OperationKind.None } => Salvage(operation),
        _ => Refuse(operation),
    };

    // A sum of thousands of terms leans to the left, so a loop walks down that side.
    private Expr ReadChain(IBinaryOperation last)
    {
        if (!chains.TryGetValue(last, out IBinaryOperation[]? chain))
        {
            var links = new Stack<IBinaryOperation>([last]);
            while (links.Peek().LeftOperand is IBinaryOperation { ConstantValue.HasValue: false } earlier) links.Push(earlier);
            chains[last] = chain = [.. links];
        }

        int before = failures;
        Expr value = Read(chain[0].LeftOperand);
        foreach (IBinaryOperation link in chain)
        {
            bool isSkipped = link.OperatorKind switch
            {
                BinaryOperatorKind.ConditionalAnd => (value = Decided(value)).Is(0),
                BinaryOperatorKind.ConditionalOr => (value = Decided(value)).Is(1),
                _ => false,
            };
            Expr right = isSkipped ? ReadUntaken(link.RightOperand) : Read(link.RightOperand);
            ITypeSymbol? type = link.LeftOperand.Type;
            if (link.OperatorKind == BinaryOperatorKind.ExclusiveOr && !type.IsBool() || link.Type.IsUnknown())
                LeaveToCompiler(link.Syntax);
            value =
                (link.OperatorMethod is null ? Operate(link.OperatorKind, failures > before ? null : type, value, right) : null)
                ?? (failures > before ? Unknown : RefuseOperator(link, type)) + value + right;
        }

        return value;
    }

    /// <summary>
    /// Null for an operator that has no exact counterpart for operands of this type. A null type stands for double.
    /// </summary>
    private Expr? Operate(BinaryOperatorKind kind, ITypeSymbol? type, Expr a, Expr b) => kind switch
    {
        _ when type.IsBool() => Logic(kind, a, b),
        BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals when type is { IsReferenceType: true } =>
            a.IsConstant && b.IsConstant && (a.Is(0) || b.Is(0) || heap[a] is Instance or string)
                ? graph.Constant(a == b == (kind == BinaryOperatorKind.Equals) ? 1 : 0)
                : null,
        _ when type is not null && !type.IsReal() && !type.IsInteger() && type.TypeKind != TypeKind.Enum => null,
        BinaryOperatorKind.Equals => graph.Make(Op.Equal, a, b),
        BinaryOperatorKind.NotEquals => graph.Make(Op.NotEqual, a, b),
        BinaryOperatorKind.LessThan => graph.Make(Op.Less, a, b),
        BinaryOperatorKind.LessThanOrEqual => graph.Make(Op.LessOrEqual, a, b),
        BinaryOperatorKind.GreaterThan => graph.Make(Op.Less, b, a),
        BinaryOperatorKind.GreaterThanOrEqual => graph.Make(Op.LessOrEqual, b, a),
        BinaryOperatorKind.And or BinaryOperatorKind.Or or BinaryOperatorKind.LeftShift or BinaryOperatorKind.RightShift
            when type is not null => Integers.Operate(kind, type, Known(a), Known(b)),
        _ when type is not null && !type.IsReal() => Integers.Operate(kind, type, a, b),
        BinaryOperatorKind.Add => a + b,
        BinaryOperatorKind.Subtract => a - b,
        BinaryOperatorKind.Multiply => a * b,
        BinaryOperatorKind.Divide => a / b,
        _ => null,
    };

    private Expr? Logic(BinaryOperatorKind kind, Expr a, Expr b) => kind switch
    {
        BinaryOperatorKind.And or BinaryOperatorKind.ConditionalAnd => Select(a, b, graph.Zero),
        BinaryOperatorKind.Or or BinaryOperatorKind.ConditionalOr => Select(a, graph.One, b),
        BinaryOperatorKind.Equals => Select(a, b, Not(b)),
        BinaryOperatorKind.NotEquals or BinaryOperatorKind.ExclusiveOr => Select(a, Not(b), b),
        _ => null,
    };

    private Expr Not(Expr condition) => Select(condition, graph.Zero, graph.One);

    private Expr Select(Expr condition, Expr then, Expr otherwise) => condition.Op switch
    {
        Op.If when condition.B.Is(1) && condition.C.Is(0) => graph.If(condition.A, then, otherwise),
        Op.If when condition.B.Is(0) && condition.C.Is(1) => graph.If(condition.A, otherwise, then),
        _ => graph.If(condition, then, otherwise),
    };

    private Expr Choose(Expr condition, IOperation then, IOperation otherwise) => Select(condition,
        condition.Is(0) ? ReadUntaken(then) : Read(then), condition.Is(1) ? ReadUntaken(otherwise) : Read(otherwise));

    // An index out of range is no mistake there. The branch is read all the same, so that what it mentions counts as used.
    private Expr ReadUntaken(IOperation branch)
    {
        if (unrolled > 0) return graph.Zero;
        bool wasUntaken = isUntaken;
        isUntaken = true;
        Try(() => Read(branch), keepsNames: true);
        isUntaken = wasUntaken;
        return graph.Zero;
    }

    /// <summary>In a loop, a condition on numbers alone is settled at once, since it may guard an index.</summary>
    private Expr Decided(Expr condition) => unrolled > 0 ? Known(condition) : condition;

    private Expr ReadUnary(IUnaryOperation unary)
    {
        int before = failures;
        Expr operand = Read(unary.Operand);
        if (unary.Type.IsUnknown()) return LeaveToCompiler(unary.Syntax) + operand;
        Expr? value = unary.OperatorMethod is not null ? null : unary.OperatorKind switch
        {
            UnaryOperatorKind.Plus => operand,
            UnaryOperatorKind.Minus => Operate(BinaryOperatorKind.Subtract, unary.Type, graph.Zero, operand),
            UnaryOperatorKind.Not => Not(operand),
            _ => null,
        };
        return value ?? (failures > before ? operand : RefuseOperator(unary, unary.Type) + operand);
    }

    private Expr ReadConversion(IConversionOperation conversion)
    {
        int before = failures;
        Expr operand = Read(conversion.Operand);
        // A float or a decimal that could be read is a constant, since no arithmetic is done in them.
        (ITypeSymbol? from, ITypeSymbol? to) = (conversion.Operand.Type, conversion.Type);
        bool isExact = conversion.Conversion.IsIdentity
            || (from is null && conversion.Operand is IConditionalOperation or ISwitchExpressionOperation)
            || (to.IsReal() && (from.IsReal() || from.IsInteger() || from.IsFloatOrDecimal()))
            || (to.IsInteger() && from.IsInteger() && conversion.Conversion.IsImplicit);
        if (isExact || failures > before) return operand;
        if (ConvertKnown(conversion, operand) is { } converted) return converted;
        return operand + (!conversion.Conversion.Exists || to.IsUnknown()
            ? LeaveToCompiler(conversion.Syntax)
            : Fail(Rule.NotDifferentiable, conversion.Syntax,
                $"'{Excerpt.Of(conversion.Syntax)}' is converted to {to}, which cannot be differentiated. Keep it a double."));
    }

    // References, enums, and numbers that are known when the model is built.
    private Expr? ConvertKnown(IConversionOperation conversion, Expr operand)
    {
        (ITypeSymbol? from, ITypeSymbol? to) = (conversion.Operand.Type, conversion.Type);
        if (!conversion.Conversion.Exists || conversion.IsTryCast) return null;
        if (!from.IsNumber() && !to.IsNumber())
        {
            bool isReference =
                heap[operand] is not null || (to is { IsReferenceType: true } && from is not { IsValueType: true });
            return isReference && (conversion.OperatorMethod is null || to.IsSequence()) ? operand : null;
        }

        if (!from.IsNumber() || Known(operand) is not { IsConstant: true, Value: >= int.MinValue and <= int.MaxValue } number)
            return null;
        bool isWhole = to?.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64 || to?.TypeKind == TypeKind.Enum;
        return isWhole ? graph.Constant(Math.Truncate(number.Value)) : to.IsReal() ? operand : null;
    }

    private Expr ReadLocal(ISymbol local, IOperation reference)
    {
        if (state.Locals.TryGetValue(local, out Expr? value))
        {
            // Without an error before it, a NaN is the user's own.
            if (unreadLocals.Contains(local)
                || (value == Unknown && (isTrial || reading.HasErrors || reading.CompilerError is not null))) failures++;
            return value;
        }

        if (IsArgumentOfBlock(local)) return ReadSetting(self, local, reference.Syntax);
        return local is ILocalSymbol ? LeaveToCompiler(reference.Syntax) : Fail(Rule.UndeclaredName, reference.Syntax,
            $"'{local.Name}' is an argument of the constructor, not a part of the model. "
            + "Keep it in a member marked [Parameter], and use that.");
    }

    private Expr RefuseOperator(IOperation operation, ITypeSymbol? type) => Fail(Rule.NotDifferentiable, operation.Syntax,
        operation is IBinaryOperation { LeftOperand: var left }
            && ((left as IConversionOperation)?.Operand ?? left).Type is IArrayTypeSymbol
            ? $"'{Excerpt.Of(operation.Syntax)}' compares whole arrays. "
                + "Give the method an argument such as [Over(N)] int i, and compare their elements."
            : type.IsReal() || type.IsBool()
            ? $"The operator in '{Excerpt.Of(operation.Syntax)}' cannot be differentiated. "
                + "Use + - * /, comparisons and the functions of Math."
            : $"'{Excerpt.Of(operation.Syntax)}' is computed in {type}, which cannot be differentiated. Compute it in double.");
}
