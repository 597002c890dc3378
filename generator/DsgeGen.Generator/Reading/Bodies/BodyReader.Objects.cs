using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// A record of plain data and an anonymous object are read as tuples. A reference is known when the model is built, or refused.
internal sealed partial class BodyReader
{
    // What stands before each ?. that is being read.
    private readonly Stack<Expr> receivers = [];

    private Expr ReadObject(IObjectCreationOperation creation) => creation switch
    {
        _ when creation.Type.IsList() => ReadList(creation),
        _ when creation.Type.IsDictionary() => ReadDictionary(creation),
        { Initializer: null, Constructor: { } constructor } when FieldsOf(creation.Type) is not null
            && source.DeclarationsOf(constructor).FirstOrDefault() is RecordDeclarationSyntax
            && !constructor.IsImplicitlyDeclared => NewTable(ReadArguments(creation.Arguments)),
        _ => ReadCreation(creation),
    };

    /// <summary>The names of the parts, if the type is no more than those.</summary>
    private List<string>? FieldsOf(ITypeSymbol? type)
    {
        if (type is { IsAnonymousType: true }) return [.. type.GetMembers().OfType<IPropertySymbol>().Select(part => part.Name)];
        if (type is { Name: "KeyValuePair" } && type.IsOfSystem()) return ["Key", "Value"];
        return type is { IsRecord: true, BaseType.SpecialType: not SpecialType.None } && !type.HasDeclarations()
            && source.DeclarationsOf(type).ToList() is [RecordDeclarationSyntax { Members: [], ParameterList: { } list }]
            ? [.. list.Parameters.Select(part => part.Identifier.ValueText)]
            : null;
    }

    private Expr ReadAnonymous(IAnonymousObjectCreationOperation creation) =>
        NewTable(creation.Initializers.Select(line => Read((line as IAssignmentOperation)?.Value ?? line)));

    // Younger?.K ?? 0
    private Expr ReadCoalesce(ICoalesceOperation choice)
    {
        if (choice.Value.Type is { IsValueType: true } && choice.Value is not IConditionalAccessOperation
            || choice.ValueConversion.IsUserDefined && !choice.Type.IsReal()) return Refuse(choice);
        return ReadUnlessNull(choice.Value) ?? Read(choice.WhenNull);
    }

    private Expr? ReadUnlessNull(IOperation operation)
    {
        if (operation is not IConditionalAccessOperation access)
        {
            int before = failures;
            Expr value = Read(operation);
            if (operation.Type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T })
                return failures > before ? value : Refuse(operation);
            if (operation.Type is not { IsReferenceType: true } || failures > before) return value;
            return !value.IsConstant ? RefuseReference(operation, value) : value.Is(0) ? null : value;
        }

        if (ReadUnlessNull(access.Operation) is not { } receiver) return null;
        if (heap[receiver] is null) return receiver;
        receivers.Push(receiver);
        Expr? result = ReadUnlessNull(access.WhenNotNull);
        receivers.Pop();
        return result;
    }

    /// <summary>Whether a block is of the class. Null if the value is neither a block nor null.</summary>
    private bool? IsOfType(Expr value, ITypeSymbol type) => type.IsValueType || type.TypeKind == TypeKind.TypeParameter ? null
        : heap[value] is Instance block ? source.Compilation.HasImplicitConversion(block.Type, type)
        : value.Is(0) ? false
        : null;

    private Expr TestType(Expr value, ITypeSymbol? from, ITypeSymbol type, ISymbol? local, IOperation test) =>
        from is { IsReferenceType: true } && IsOfType(value, type) is { } isOfType
            ? IsNotNull(isOfType ? value : graph.Zero, local)
            : value == Unknown ? LeaveUnread(test.Syntax) : Refuse(test);

    // In P[j++] the order within the statement would matter if anything else there could see j.
    private Expr ReadStep(IIncrementOrDecrementOperation step)
    {
        IOperation statement = step;
        while (statement is { Parent: { } outer } and not (IExpressionStatementOperation or IVariableDeclaratorOperation))
        {
            if (outer is IConditionalOperation or ISwitchExpressionOperation or ICoalesceOperation or IConditionalAccessOperation
                or IBlockOperation or ILoopOperation or ISwitchOperation or IIncrementOrDecrementOperation or IUnaryOperation
                or IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr }
                || (outer is ICompoundAssignmentOperation update && update.Target == statement)) return RefuseAssignment(step);
            statement = outer;
        }

        if (!step.Type.IsInteger() || LocalOf(step.Target) is not { } counter || !CanAssign(counter)
            || statement.Descendants().Count(part => counter.IsSameAs(LocalOf(part)) || part is IInvocationOperation
            { TargetMethod.MethodKind: MethodKind.LocalFunction or MethodKind.DelegateInvoke }) > 1)
            return RefuseAssignment(step);
        Expr old = Read(step.Target);
        Perform(step);
        return step.IsPostfix ? old : Read(step.Target);
    }
}
