using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// Which instance a member belongs to, and what a block was created with.
internal sealed partial class BodyReader
{
    private readonly Dictionary<ISymbol, bool> mayBeBlock = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<(Instance, ISymbol), Expr> settings = [];
    private readonly HashSet<(Instance, ISymbol)> calledByOwner = [];

    /// <summary>The instance whose body is being read, and the one whose equation or method has led to it.</summary>
    private Instance self = reading.Root, outermost = reading.Root;

    /// <summary>Whether an owner has run this method of its block, which then does not run by itself.</summary>
    public bool WasCalledByOwner(Instance block, ISymbol method) => calledByOwner.Contains((block, method.Original()));

    /// <summary>One dimension of the array that an [Over] names, or the range up to the number that it names.</summary>
    public Axis? ReadAxis(Instance owner, string name, int dimension, Location place)
    {
        Begin(owner, null, new Trace());
        ISymbol? member = owner.Type.Lineage().SelectMany(type => type.GetMembers(name))
            .LastOrDefault(symbol => symbol is IFieldSymbol or IPropertySymbol);
        int before = failures;
        Expr? value = member is null || place.SourceTree is not { } file ? null
            : member is IFieldSymbol { ConstantValue: int number } ? graph.Constant(number)
            : ReadMember(member, owner, null, file.GetRoot().FindNode(place.SourceSpan));
        if (value is not null && heap[value] is Table table)
        {
            int along = Math.Min(dimension, table.Lengths.Length - 1);
            return table.Axes?[along] ?? Axis.Range(0, table.Lengths[along]);
        }

        if (value is { IsConstant: true, Value: >= 0 and <= Layout.MostElements } && member!.ValueType().IsInteger())
            return Axis.Range(0, (int)value.Value);
        if (failures == before)
        {
            Fail(new SourceFinding(Rule.WrongShape, place,
                $"'{name}' is not an array of '{owner.Type.Name}'. Name one with nameof, or give [Over] a number."));
        }

        return null;
    }

    private static bool IsOwn(IOperation? instance) =>
        instance is null or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };

    /// <summary>Whether what stands before the dot can be the model or one of its blocks.</summary>
    private bool CanOwn(IOperation? instance)
    {
        if (IsOwn(instance)) return true;
        if (instance!.Type is not { IsReferenceType: true } type) return false;
        return mayBeBlock.TryGetValue(type, out bool known) ? known : mayBeBlock[type] = type.HasDeclarations()
            || type is ITypeParameterSymbol
            || reading.AllMembers.Any(member => member.Role is Member.Block or Member.Input
                && member.Symbol.ValueType().ElementOrSelf().IsSameAs(type))
            || reading.Root.All.Any(
                block => block.Place is not null && source.Compilation.HasImplicitConversion(block.Type, type));
    }

    /// <summary>Null after a failure. A static member has no owner, and keeps the present one.</summary>
    private Instance? OwnerOf(IOperation? instance) => IsOwn(instance) ? self : Find<Instance>(instance!);

    /// <summary>The member that runs: the owner's last override, unless the call goes through <c>base</c>.</summary>
    private static ISymbol Dispatch(ISymbol member, IOperation? instance, Instance owner)
    {
        if (member.ContainingType?.TypeKind == TypeKind.Interface && !member.IsStatic)
            member = owner.Type.FindImplementationForInterfaceMember(member) ?? member;
        if (!(member.IsVirtual || member.IsAbstract || member.IsOverride) || instance?.Syntax is BaseExpressionSyntax)
            return member.OriginalDefinition;
        return owner.Type.Lineage().SelectMany(type => type.GetMembers(member.Name))
            .LastOrDefault(other => other.Original().IsSameAs(member.Original())) ?? member.OriginalDefinition;
    }

    // A double that can change is more likely a parameter that lacks its attribute.
    public static bool CanBeSetting(ISymbol member) => !member.IsStatic
        && member.ValueType().ElementOrSelf() is var type && !type.IsDated() && type.IsNumber()
        && (!type.IsDouble() || member is IFieldSymbol { IsReadOnly: true }
            or IPropertySymbol { SetMethod: null or { IsInitOnly: true } });

    /// <summary>
    /// A number or a table that a block was created with, such as its age. The equations have it built in, and generated code
    /// checks that the block still holds it.
    /// </summary>
    private Expr ReadSetting(Instance block, ISymbol member, SyntaxNode term)
    {
        if (IsSurvey) return FailQuietly();
        if (settings.TryGetValue((block, member), out Expr? known)) return known;
        Survey survey = reading.Survey;
        Given? given = survey.Of(block)[member];
        var table = given is null ? null : survey.Heap[given.Value] as Table;
        double[] numbers = given is null ? [0] : [.. (table?.Items ?? [given.Value]).Select(Survey.NumberOf)];
        ITypeSymbol? type = (member as IParameterSymbol)?.Type ?? member.ValueType();
        if (given is not null && (table is { IsLive: true } || given.Value.Contains != SymbolKinds.None
            || table?.Items.Exists(item => item.Contains != SymbolKinds.None) == true))
        {
            return FailOnce($"the setting {member}", new SourceFinding(Rule.NotConnected, term.GetLocation(),
                $"'{block.Prefix}{member.Name}' is copied from a parameter or a variable when its block is created, and would "
                + "not follow it. Give it in a method marked [Connect], to a member marked [Input]."), relateRepeats: false);
        }

        bool isSeen = block is not { Creation: null, Place: { } place }
            || (survey.LeavesNull(place) && survey.Of(place.Owner).IsComplete);
        if (!isSeen || given is { IsExact: false } || numbers.Any(double.IsNaN) || !type.ElementOrSelf().IsNumber()
            || (type is IArrayTypeSymbol) != (table is not null) || (given is null && member is IParameterSymbol))
        {
            return FailOnce($"the setting {member}", new SourceFinding(Rule.NotKnownAtBuild, term.GetLocation(),
                $"The equations use '{block.Prefix}{member.Name}', which is not a number known when the model is built. "
                + (type?.SpecialType == SpecialType.System_String ? "Tell blocks apart by an enum or a flag."
                    : type.ElementOrSelf().IsNumber()
                        ? "Create the block with a constant for it, or mark it [Parameter] or [Input]."
                    : "Make it a member marked [Input], and give it in a method marked [Connect].")), relateRepeats: false);
        }

        block.Settings[member] = numbers;
        return settings[(block, member)] = table is null
            ? graph.Constant(numbers[0])
            : heap.Add(new Table(table.Lengths, [.. numbers.Select(graph.Constant)]) { Name = block.Prefix + member.Name });
    }

    // A constructor's argument is a setting of the block whose class declares it.
    private bool IsArgumentOfBlock(ISymbol local) =>
        self.Place is not null
            && local is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } };
}
