using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// Sums and LINQ. A sequence is as lazy here as in C#. A null in it says that the rest could not be read.
internal sealed partial class BodyReader
{
    private static bool IsOfSequences(IMethodSymbol method) => method.ContainingType switch
    {
        { Name: "DsgeMath" } type => type.IsOurs() && method.Name is "Sum" or "Product",
        { SpecialType: SpecialType.System_Array or SpecialType.System_Enum } =>
            method.IsStatic || method.Name is "GetLength" or "GetUpperBound" or "Clone",
        var type when type.IsList() => method.Name is "ToArray" or "Contains",
        { Name: "Enumerable" or "ImmutableArrayExtensions" or "MemoryExtensions" or "ImmutableArray" } type => type.IsOfSystem(),
        _ => false,
    };

    private Expr ReadSequenceCall(IInvocationOperation call)
    {
        if (isUntaken) return FailQuietly();
        IMethodSymbol method = call.TargetMethod;
        IOperation[] arguments = [.. call.Arguments.Where(argument => argument.ArgumentKind != ArgumentKind.DefaultValue)
            .OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value)];
        if (method.ContainingType.IsList()) arguments = [call.Instance!, .. arguments];
        int before = failures;
        Expr? value = method.ReturnType.IsFloatOrDecimal() ? null : method.ContainingType.Name switch
        {
            "DsgeMath" => SumOrProduct(method, arguments),
            "Array" or "Enum" => OfArrayClass(call, arguments),
            _ => method.Name is "Range" or "Repeat" ? Generate(method.Name, arguments) : Query(call, arguments),
        };
        return value ?? (failures > before ? Unknown : Fail(Rule.NotDifferentiable, call.Syntax,
            $"This '{method.Name}' cannot be written out. Use a loop, DsgeMath.Sum, or Select, Where, Zip and Sum."));
    }

    private Expr? SumOrProduct(IMethodSymbol method, IOperation[] arguments)
    {
        if (method.IsExtensionMethod) return Fold(Enumerate(arguments[0]), graph.Zero, (sum, term) => sum + term);
        IEnumerable<Expr?>? indices = arguments switch
        {
            [var end, _] => Count(0, WholeNumber(end, "bound"), end.Syntax),
            [var start, var end, _] => Count(WholeNumber(start, "bound"), WholeNumber(end, "bound"), end.Syntax),
            _ => MembersOf(method.TypeArguments[0]),
        };
        IEnumerable<Expr?>? terms = Map(indices, arguments[^1]);
        return method.Name == "Sum"
            ? Fold(terms, graph.Zero, (sum, term) => sum + term)
            : Fold(terms, graph.One, (product, factor) => product * factor);
    }

    private Expr? OfArrayClass(IInvocationOperation call, IOperation[] arguments)
    {
        switch (call.TargetMethod.Name, arguments)
        {
            case ("GetLength" or "GetUpperBound", [var dimension]):
                int less = call.TargetMethod.Name == "GetLength" ? 0 : 1;
                return Find<Table>(call.Instance!) is { } table && WholeNumber(dimension, "dimension") is int d and >= 0
                    && d < table.Lengths.Length ? graph.Constant(table.Lengths[d] - less) : null;
            case ("Clone", []) when Find<Table>(call.Instance!) is { } original:
                return NewTable(new Table(original.Lengths, [.. Walk(original, call.Syntax)]));
            case ("Empty", []):
                return NewTable([]);
            case ("IndexOf", [var array, var sought]) when !sought.Type.IsReal() && KeyOf(sought) is { } key:
                List<Expr> all = [];
                return Enumerate(array) is { } items && Gather(items, all) && all.TrueForAll(item => item.IsConstant)
                    ? graph.Constant(all.FindIndex(item => IsSameKey(item, key)))
                    : null;
            case ("GetValues", []):
                return Materialise(MembersOf(call.TargetMethod.TypeArguments[0]));
            case ("GetValues", [ITypeOfOperation named]):
                return Materialise(MembersOf(named.TypeOperand));
            case ("GetNames", [] or [ITypeOfOperation])
                when ((arguments.FirstOrDefault() as ITypeOfOperation)?.TypeOperand ?? call.TargetMethod.TypeArguments[0])
                    is INamedTypeSymbol { TypeKind: TypeKind.Enum } names && Axis.Of(names) is var axis:
                return NewTable(axis.Values.Select(value => heap.To(axis.Label(value))));
            case ("ConvertAll", [var array, var convert]):
                return Materialise(Map(Enumerate(array), convert));
            case ("Fill", [var array, var filling]) when Find<Table>(array) is { } filled:
                Expr value = Keep("value", Read(filling), call.Syntax);
                for (int offset = 0; offset < filled.Items.Count; offset++) Store(filled, offset, value, call);
                return graph.Zero;
            default:
                return null;
        }
    }

    private Expr? Generate(string name, IOperation[] arguments)
    {
        if (name == "Range")
        {
            int? start = WholeNumber(arguments[0], "bound");
            return Lazy(Count(start, start + WholeNumber(arguments[1], "count"), arguments[1].Syntax));
        }

        Expr value = Keep("value", Read(arguments[0]), arguments[0].Syntax);
        return Lazy(Count(0, WholeNumber(arguments[1], "count"), arguments[1].Syntax)?.Select(at => at is null ? null : value));
    }

    private Expr? Query(IInvocationOperation call, IOperation[] arguments)
    {
        if (arguments.Length == 0 || call.TargetMethod.ReturnsVoid
            || call.TargetMethod is { IsStatic: true, IsExtensionMethod: false }) return null;
        if (Enumerate(arguments[0]) is not { } items) return null;
        string name = call.TargetMethod.Name;
        IOperation? lambda = arguments is [_, { Type.TypeKind: TypeKind.Delegate } only] ? only : null;
        return (name, arguments.Skip(1).ToArray()) switch
        {
            ("Sum" or "Average" or "Min" or "Max", []) => Total(call, items),
            ("Sum" or "Average" or "Min" or "Max", [_]) when lambda is not null => Total(call, Map(items, lambda)),
            ("Count" or "Any" or "First" or "Last", []) => Pick(call, items),
            ("Any", [var test]) => AnyIs(true, Map(items, test)),
            ("All", [var test]) => AnyIs(false, Map(items, test)) is { } any ? Not(any) : null,
            ("Count" or "First" or "Last", [_]) when lambda is not null => Pick(call, Filter(items, lambda)),
            ("ElementAt", [var index]) when Materialise(items) is { } all && heap[all] is Table table =>
                OffsetIn(table, arguments[0], [index], call) is { } offset ? table.Items[offset] : null,
            ("TakeWhile", [var test]) => Lazy(Filter(items, test, endsAtFirstMiss: true)),
            ("TakeLast", [var count]) =>
                WholeNumber(count, "count") is { } n ? Lazy(Behind(items, all => all.Skip(all.Count - n))) : null,
            ("OfType", []) when call.TargetMethod.TypeArguments[0] is var type && type.HasDeclarations() && !IsSurvey =>
                Lazy(items.Select(item => item is null || IsOfType(item, type) is not null ? item : Refuse(call))
                    .Where(item => item is null || IsOfType(item, type) != false)),
            ("SelectMany", [var select, var join]) => Pairs(items, select, join),
            ("Select", [var select]) => Lazy(Map(items, select)),
            ("SelectMany", [var select]) => Lazy(Map(items, select)?.SelectMany(inner => Enumerate(inner, select) ?? [null])),
            ("Where", [var test]) => Lazy(Filter(items, test)),
            ("Take", [var count]) when count.Type.IsInteger() =>
                WholeNumber(count, "count") is { } n ? Lazy(items.Take(n)) : null,
            ("Skip", [var count]) =>
                WholeNumber(count, "count") is { } n ? Lazy(items.Where((x, at) => x is null || at >= n)) : null,
            ("SkipLast", [var count]) =>
                WholeNumber(count, "count") is { } n ? Lazy(Behind(items, all => all.Take(all.Count - n))) : null,
            ("Reverse", []) =>
                Lazy(Behind(items, all => Enumerable.Reverse(all.ConvertAll(item => Keep("value", item, call.Syntax))))),
            ("Distinct", []) => Lazy(Behind(items, all => Without(all, [], call))),
            ("Except", [var second]) when Materialise(Enumerate(second)) is { } other && heap[other] is Table table =>
                Lazy(Behind(items, all => Without(all, table.Items, call))),
            ("Concat", [var second]) => Enumerate(second) is { } more ? Lazy(items.Concat(more)) : null,
            ("Append", [var last]) => Lazy(items.Append(Keep("value", Read(last), last.Syntax))),
            ("Prepend", [var first]) => Lazy(items.Prepend(Keep("value", Read(first), first.Syntax))),
            ("Index", []) => Lazy(items.Select((item, at) => item is null ? null : NewTable([graph.Constant(at), item]))),
            ("Cast" or "AsEnumerable", []) => Lazy(items),
            ("ToArray" or "ToList" or "ToImmutableArray", []) => Materialise(items),
            ("Contains", [var sought]) when sought.Type.IsInteger()
                || sought.Type is { TypeKind: TypeKind.Enum } or { SpecialType: SpecialType.System_String } =>
                Read(sought) is var value
                    ? Fold(items, graph.Zero, (any, x) => Select(any, any, graph.Make(Op.Equal, x, value))) : null,
            ("Zip", [var second]) => Zip(call, items, second, (a, b) => NewTable([a, b])),
            ("Zip", [var second, { Type.TypeKind: TypeKind.Delegate } join]) =>
                Find<Closure>(join) is { } closure ? Zip(call, items, second, (a, b) => Invoke(closure, a, b)) : null,
            ("Aggregate", [var step]) =>
                Find<Closure>(step) is { } closure ? Reduce(call, items, (a, b) => Invoke(closure, a, b)) : null,
            ("Aggregate", [var seed, var step]) =>
                Find<Closure>(step) is { } closure ? Fold(items, Read(seed), (a, b) => Invoke(closure, a, b)) : null,
            _ => null,
        };
    }

    private IEnumerable<Expr> Without(List<Expr> items, IEnumerable<Expr> others, IOperation call) =>
        items.Concat(others).FirstOrDefault(item => !item.IsConstant || heap[item] is Table) is { } unknown
            ? [RefuseUnknown(call, "Each item of", unknown)]
            : items.Except(others);

    // from i in ... from j in ...
    private Expr? Pairs(IEnumerable<Expr?> items, IOperation select, IOperation join) =>
        Find<Closure>(select) is { } inner && Find<Closure>(join) is { } result
            ? Lazy(items.SelectMany((item, place) => item is null ? [null]
                : Enumerate(Apply(inner, item, place), select)
                    ?.Select(other => other is null ? null : Invoke(result, item, other)) ?? [null]))
            : null;

    private Expr? Total(IInvocationOperation call, IEnumerable<Expr?>? terms)
    {
        List<Expr> all = [];
        if (terms is null || !(call.Type.IsReal() || call.Type.IsInteger()) || !Gather(terms, all)) return null;
        return call.TargetMethod.Name switch
        {
            "Sum" => all.Aggregate(graph.Zero, (sum, term) => sum + term),
            "Average" => Reduce(call, all, (sum, term) => sum + term) is { } sum ? sum / all.Count : null,
            var extreme => Reduce(call, all, (a, b) => graph.Make(extreme == "Min" ? Op.Min : Op.Max, a, b)),
        };
    }

    private Expr? Pick(IInvocationOperation call, IEnumerable<Expr?>? items) => call.TargetMethod.Name switch
    {
        "Count" => Fold(items, graph.Zero, (count, _) => count + 1),
        "Any" => Fold(items?.Take(1), graph.Zero, (_, _) => graph.One),
        var end => Reduce(call, end == "First" ? items?.Take(1) : items, (_, later) => later),
    };

    // C# would drop the rest of the longer one, which in a model is a slip.
    private Expr? Zip(IInvocationOperation call, IEnumerable<Expr?> first, IOperation second, Func<Expr, Expr, Expr> join)
    {
        if (Enumerate(second) is not { } other) return null;
        if (first is Walked { Table: { Member: not null } a } && other is Walked { Table: { Member: not null } b }
            && a.Items.Count != b.Items.Count)
        {
            return Fail(Rule.ShapesDisagree, call.Syntax, $"'{a.Name}' has {ArrayShape.Describe(a.Lengths)}, but '{b.Name}' has "
                + $"{ArrayShape.Describe(b.Lengths)}, so Zip would drop some. Make the two agree, or shorten one with Take.");
        }

        return Lazy(first.Zip(other, (x, y) => x is null || y is null ? null : join(x, y)));
    }

    private Expr? Reduce(IInvocationOperation call, IEnumerable<Expr?>? items, Func<Expr, Expr, Expr> step)
    {
        List<Expr> all = [];
        if (items is null || !Gather(items, all)) return null;
        return all.Count > 0 ? all.Aggregate(step) : Fail(Rule.IndexOutOfRange, call.Syntax,
            $"'{Excerpt.Of(call.Syntax)}' has no elements{ValuesIn(call)}. Guard this term with ?: or if.");
    }

    private static Expr? Fold(IEnumerable<Expr?>? items, Expr seed, Func<Expr, Expr, Expr> step)
    {
        List<Expr> all = [];
        return items is not null && Gather(items, all) ? all.Aggregate(seed, step) : null;
    }
}
