using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>Finds the dimensions of a declared array, from its [Shape] or its initialiser.</summary>
internal static class ArrayShape
{
    /// <summary>Null after reporting why there are none.</summary>
    public static Axis[]? Of(Member member, Instance owner, ClassReading reading)
    {
        string name = member.Symbol.Name;
        Table? given = reading.Survey.TableOf(owner, member.Symbol);
        if (member[Member.Shape] is not { } attribute)
        {
            if (given is not null) return [.. given.Lengths.Select(length => Axis.Range(0, length))];
            string shape = ((IArrayTypeSymbol)member.Symbol.ValueType()!).Rank == 1 ? "[Shape(N)]" : "[Shape(rows, columns)]";
            bool hasNone = reading.Source.InitialiserOf(member.Symbol) is null;
            reading.Report(Rule.NotKnownAtBuild, member.Symbol.Where(),
                $"The shape of '{name}' must be known when the model is built, and "
                + (hasNone ? "it has no initialiser" : "its initialiser does not show it")
                + $". Create it with a constant length, or state that with {shape}.");
            return null;
        }

        if (Stated(member, attribute, reading) is not { } axes) return null;
        if (given is null || given.Has(axes)) return axes;
        reading.Report(Rule.ShapesDisagree, member.Symbol.Where(),
            $"'{owner.Prefix}{name}' is given {Describe(given.Lengths)}, but its [Shape] says "
            + $"{Describe([.. axes.Select(axis => axis.Length)])}. Make the two agree.");
        return null;
    }

    /// <summary>The dimensions that a [Shape] states. Null after reporting what is wrong with them.</summary>
    public static Axis[]? Stated(Member member, AttributeData attribute, ClassReading reading)
    {
        object?[] stated = attribute.Argument(1) is { } columns ? [attribute.Argument(0), columns] : [attribute.Argument(0)];
        int rank = ((IArrayTypeSymbol)member.Symbol.ValueType()!).Rank;
        Axis?[] axes = Array.ConvertAll(stated, dimension => dimension switch
        {
            int length and >= 0 and <= Layout.MostElements => Axis.Range(0, length),
            INamedTypeSymbol { TypeKind: TypeKind.Enum } names => Axis.Of(names),
            _ => null,
        });
        string? problem = axes switch
        {
            _ when axes.Contains(null) => "Each dimension of [Shape] is a length, or an enum as in typeof(Sector).",
            _ when axes.Length != rank =>
                $"'{member.Symbol.Name}' has {Wording.Count(rank, "dimension")}, but [Shape] gives {axes.Length}. "
                + "Give one for each.",
            _ when Array.Find(axes, axis => !axis!.Values.SequenceEqual(Enumerable.Range(0, axis.Length))) is { } gapped =>
                $"The members of '{gapped.Enum!.Name}' index an array, so they must count 0, 1, 2 and so on. "
                + "Remove their numbers.",
            _ => null,
        };
        if (problem is not null) reading.Report(Rule.WrongShape, attribute.Where(), problem);
        return problem is null ? [.. axes.OfType<Axis>()] : null;
    }

    /// <summary>"3 elements", or "3 by 2 elements".</summary>
    public static string Describe(IReadOnlyList<int> lengths) =>
        lengths is [var only] ? Wording.Count(only, "element") : $"{string.Join(" by ", lengths)} elements";
}
