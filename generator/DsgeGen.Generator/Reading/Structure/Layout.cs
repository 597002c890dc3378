using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>Flattens the arrays and blocks of a model into elements.</summary>
internal sealed class Layout(ClassReading reading)
{
    /// <summary>Far beyond what can be solved, so that a slip in a length does not stop the editor.</summary>
    public const int MostElements = 250_000;

    private readonly Dictionary<ISymbol, List<Member>> membersOfClass = new(SymbolEqualityComparer.Default);
    private long count;

    /// <summary>Gives the variables, shocks, parameters and blocks of an instance their elements, and so on inwards.</summary>
    public void Declare(Instance instance)
    {
        foreach (Member member in instance.Members.Where(member => member.IsStored))
        {
            bool isSound = !reading.Misshapen.Contains(member);
            Axis[]? axes = [];
            if (member.Symbol.ValueType() is IArrayTypeSymbol)
                instance.Shapes[member] = axes = isSound ? ArrayShape.Of(member, instance, reading) : null;
            if (axes is not null && Add(instance, member, axes)
                && (member.Role != Member.Block || (isSound && Array.TrueForAll(instance.Elements[member], Fill)))) continue;
            instance.Elements.Remove(member);
            reading.IsIncomplete = true;
        }
    }

    /// <summary>Gives the equations, targets and observables theirs. An [Over] may name an input, so this comes later.</summary>
    public void Index(Instance instance, BodyReader bodies)
    {
        foreach (Member member in instance.Members.Where(member => !member.IsStored))
        {
            bool isIndexed = member.CanBeIndexed && !reading.Misshapen.Contains(member);
            Axis[]? axes = isIndexed ? Arguments.AxesOf(member, instance, bodies, reading) : [];
            if (axes is null || !Add(instance, member, axes)) reading.IsIncomplete = true;
        }
    }

    private bool Add(Instance instance, Member member, Axis[] axes)
    {
        bool wasFull = count > MostElements;
        count += axes.Aggregate(1L, (size, axis) => Math.Min(size * axis.Length, MostElements + 1));
        if (count <= MostElements)
            instance.Elements[member] = [.. Axis.Combinations(axes).Select(at => new Element(member, instance, axes, at))];
        else if (!wasFull)
        {
            reading.Report(Rule.WrongShape, member.Symbol.Where(),
                $"'{member.Symbol.Name}' takes the model past {Wording.Count(MostElements, "element")}. Shorten it.");
        }

        return count <= MostElements;
    }

    private bool Fill(Element element)
    {
        Creation? creation = reading.Survey.CreationOf(element);
        ITypeSymbol type = creation?.Type ?? element.Symbol.ValueType().ElementOrSelf()!;
        if (Obstacle(element, type) is { } problem)
        {
            reading.Report(Rule.WrongShape, element.Symbol.Where(), $"'{element.Symbol.Name}' {problem}");
            return false;
        }

        var named = (INamedTypeSymbol)type;
        bool isNew = !membersOfClass.TryGetValue(named.OriginalDefinition, out List<Member>? members);
        if (isNew) membersOfClass[named.OriginalDefinition] = members = Member.Of(named);
        element.Block = new Instance(named, members!, element, creation);
        if (isNew) MemberShape.Check(reading, element.Block);
        Declare(element.Block);
        return count <= MostElements;
    }

    private string? Obstacle(Element element, ITypeSymbol type) => type switch
    {
        not INamedTypeSymbol { TypeKind: TypeKind.Class, IsAbstract: false } =>
            $"is a block, but its initialiser does not show which '{type.Name}'. Create it there with 'new' and a class.",
        INamedTypeSymbol named when named.Lineage().Find(IsUnseen) is { } foreign =>
            $"is a block of '{foreign.Name}', whose equations are not in this project's source. Add its file to this project.",
        _ when element.Owner.Outwards.Any(owner => owner.Type.OriginalDefinition.IsSameAs(type.OriginalDefinition)) =>
            $"puts a '{type.Name}' inside a '{type.Name}', without end. To refer to another block, mark it [Input].",
        INamedTypeSymbol named when element.Owner.Place is not null && IsOpen(named) =>
            "is a block whose class depends on a type parameter. Name the class.",
        _ when !reading.Source.Compilation.IsSymbolAccessibleWithin(type, reading.Type)
            && !LibraryReader.IsReachedAnyway(type, reading) =>
            $"is a block of '{type.Name}', which '{reading.Type.Name}' cannot see. Make that class public.",
        _ when reading.Survey.LeavesNull(element) && reading.Survey.Of(element.Owner).IsComplete
            && ((INamedTypeSymbol)type).DefaultConstructor() is null =>
            $"is never created, and '{type.Name}' cannot be made without arguments. Create it in the initialiser.",
        _ => null,
    };

    private bool IsUnseen(INamedTypeSymbol type) => !reading.Source.DeclarationsOf(type).Any();

    private static bool IsOpen(ITypeSymbol type) =>
        type is ITypeParameterSymbol || (type is INamedTypeSymbol named && named.TypeArguments.Any(IsOpen));
}
