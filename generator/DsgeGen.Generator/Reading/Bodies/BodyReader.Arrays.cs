using System.Collections.Immutable;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// An array has a length that is known when the model is built, and so has every index into it.
internal sealed partial class BodyReader
{
    // The arrays that the running bodies have created.
    private readonly List<Table> created = [];

    private Expr NewTable(IEnumerable<Expr> items)
    {
        ImmutableList<Expr> list = [.. items];
        return NewTable(new Table([list.Count], list));
    }

    private Expr NewTable(Table table)
    {
        (table.Depth, table.OpenBranches) = (functions, openBranches);
        created.Add(table);
        return heap.Add(table);
    }

    private Expr ReadArray(IArrayCreationOperation creation)
    {
        int?[] sizes = [.. creation.DimensionSizes.Select(size => WholeNumber(size, "length"))];
        if (sizes.Length == 0) return LeaveToCompiler(creation.Syntax);
        if (sizes.Contains(null)) return Unknown;
        int[] lengths = [.. sizes.OfType<int>()];
        double count = lengths.Aggregate(1.0, (product, length) => product * length);
        if (lengths.Min() < 0 || count > MostSteps)
        {
            return Fail(Rule.IndexOutOfRange, creation.Syntax,
                $"'{Excerpt.Of(creation.Syntax)}' would have {ArrayShape.Describe(lengths)}{ValuesIn(creation)}. "
                + "Mend its length.");
        }

        ImmutableList<Expr> items = creation.Initializer is { } braces
            ? [.. Leaves(braces).Select(Read)]
            : [.. Enumerable.Repeat(graph.Zero, (int)count)];
        if (items.Count != count) return LeaveToCompiler(creation.Syntax);
        return NewTable(new Table(lengths, items) { IsBlank = creation.Initializer is null });

        static IEnumerable<IOperation> Leaves(IOperation part) =>
            part is IArrayInitializerOperation row ? row.ElementValues.SelectMany(Leaves) : [part];
    }

    private Expr ReadCollection(ICollectionExpressionOperation collection)
    {
        if (!collection.Type.IsSequence()) return Refuse(collection);
        var items = new List<Expr>();
        foreach (IOperation element in collection.Elements)
        {
            if (element is not ISpreadOperation spread) items.Add(Read(element));
            else if (Enumerate(spread.Operand) is not { } inner || !Gather(inner, items)) return Unknown;
        }

        return NewTable(items);
    }

    /// <summary>The array, block or lambda that the operation refers to. Null after a failure.</summary>
    private T? Find<T>(IOperation reference) where T : class
    {
        int before = failures;
        Expr value = Read(reference);
        if (heap[value] is T target) return target;
        if (failures == before) RefuseReference(reference, value);
        return null;
    }

    private Expr ReadElement(IOperation array, IReadOnlyList<IOperation> indices, IOperation whole)
    {
        if (Find<Table>(array) is not { } table) return Unknown + SalvageAll(indices.Select(index => index.Syntax));
        if (indices is [IRangeOperation range] && array.Type is IArrayTypeSymbol) return Slice(table, range, whole);
        return OffsetIn(table, array, indices, whole) is { } offset ? ItemOf(table, offset, whole.Syntax) : Unknown;
    }

    private ImmutableList<Expr> ItemsOf(Table table) =>
        state.Cells.TryGetValue(table, out ImmutableList<Expr>? items) ? items : table.Items;

    private Expr ItemOf(Table table, int offset, SyntaxNode term)
    {
        Expr item = ItemsOf(table)[offset];
        if (table.IsLive) return Live;
        if (table.IsInput) return ReadInputItem(table, offset, term);
        return table.IsDeclared && item.IsSymbol ? Mention(item, term) : item;
    }

    private int? OffsetIn(Table table, IOperation array, IReadOnlyList<IOperation> indices, IOperation whole)
    {
        if (indices.Count != table.Lengths.Length) RefuseIndices(whole.Syntax, array.Type);
        if (indices.Count != table.Lengths.Length || RefuseDateOnArray(table, array, indices, whole)) return null;
        int offset = 0;
        for (int dimension = 0; dimension < indices.Count; dimension++)
        {
            int length = table.Lengths[dimension];
            if (IndexOf(indices[dimension], length) is not { } index) return null;
            if (index < 0 || index >= length)
            {
                RefuseIndex(table, array, indices[dimension], dimension, index, whole);
                return null;
            }

            NoteIndex(table, indices[dimension], dimension, index);
            offset = offset * length + index;
        }

        return offset;
    }

    // ^1 is the last.
    private int? IndexOf(IOperation index, int length) => index switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd => length - WholeNumber(fromEnd.Operand, "index"),
        IConversionOperation { Type.Name: "Index" } conversion => IndexOf(conversion.Operand, length),
        _ => WholeNumber(index, "index"),
    };

    private Expr Slice(Table table, IRangeOperation range, IOperation whole)
    {
        int length = table.Items.Count;
        int? start = range.LeftOperand is { } left ? IndexOf(left, length) : 0;
        int? end = range.RightOperand is { } right ? IndexOf(right, length) : length;
        if (start is not { } first || end is not { } beyond) return Unknown;
        if (first < 0 || beyond < first || beyond > length)
        {
            return Fail(Rule.IndexOutOfRange, whole.Syntax, $"'{Excerpt.Of(whole.Syntax)}' runs from {first} up to {beyond}"
                + $"{ValuesIn(range)}, in an array of {Wording.Count(length, "element")}. Mend the range.");
        }

        table.Reached[0] = Math.Max(table.Reached[0], beyond);
        return NewTable(Enumerable.Range(first, beyond - first).Select(offset => ItemOf(table, offset, whole.Syntax)));
    }

    /// <summary>The value of an index, a length or a bound. Null after a failure.</summary>
    private int? WholeNumber(IOperation operation, string noun)
    {
        int before = failures;
        IOperation number = operation is IConversionOperation { Operand: var real } && real.Type.IsReal() ? real : operation;
        Expr value = Known(Read(number));
        if (value.IsConstant && Math.Abs(value.Value) <= int.MaxValue) return (int)value.Value;
        if (failures == before) RefuseUnknown(operation, $"The {noun}", value);
        return null;
    }

    /// <summary>The value as a constant, if it has no symbol. The graph itself leaves 1.0 / 3 as written.</summary>
    private Expr Known(Expr value)
    {
        isPlainCode = false;
        return value.IsConstant || value.Contains != SymbolKinds.None ? value : graph.Constant(Survey.NumberOf(value));
    }

    private void AssignElement(IOperation array, IReadOnlyList<IOperation> indices, IOperation target, Expr value)
    {
        if (Find<Table>(array) is { } table && OffsetIn(table, array, indices, target) is { } offset)
            Store(table, offset, value, target);
    }

    private void Store(Table table, int offset, Expr value, IOperation target)
    {
        if (table.IsInput && IsConnecting) ConnectItem(table, offset, value, target.Syntax);
        else if (table.IsDeclared && IsInSteadyState && table.Items[offset].IsSymbol)
            AssignSymbol(table.Items[offset], target, value);
        else if (table.Depth != functions) RefuseStore(table, target);
        else
        {
            // A body that has already returned the array no longer changes it.
            ImmutableList<Expr> items = ItemsOf(table);
            Expr kept = Select(HasReturned, items[offset], Keep("value", value, target.Syntax));
            state = state with { Cells = state.Cells.SetItem(table, items.SetItem(offset, kept)) };
            table.IsBlank = false;
        }
    }

    // In the steady state, a whole array may be given at once.
    private void AssignAll(Table declared, Expr value, IOperation target)
    {
        if (heap[value] is not Table given)
        {
            RefuseUnknown(target, "The array that is given to", value);
        }
        else if (!given.Lengths.SequenceEqual(declared.Lengths)) RefuseShape(target.Syntax, declared.Lengths, given);
        else
        {
            Expr[] values = [.. Walk(given, target.Syntax).Select(item => Keep("value", item, target.Syntax))];
            for (int offset = 0; offset < values.Length; offset++) Store(declared, offset, values[offset], target);
            Freeze(value);
        }
    }

    private void KeepItems(string name, Table table, SyntaxNode term)
    {
        ImmutableList<Expr> kept = [.. ItemsOf(table).Select(item => Keep(name, item, term))];
        state = state with { Cells = state.Cells.SetItem(table, kept) };
    }

    /// <summary>Lets nothing write to an array any more, or to those in it.</summary>
    private void Freeze(Expr value)
    {
        if (heap[value] is not Table { Depth: not null } table) return;
        (table.Items, table.Depth) = (ItemsOf(table), null);
        foreach (Expr item in table.Items) Freeze(item);
    }

    /// <summary>At the end of a helper, its arrays pass to its caller as they now are.</summary>
    private void HandOver(int first, Expr result)
    {
        for (int place = first; place < created.Count; place++)
        {
            Table table = created[place];
            if (table.Depth is not null) (table.Items, table.Depth) = (ItemsOf(table), functions);
        }

        if (heap[result] is null) created.RemoveRange(first, created.Count - first);
    }

    private ImmutableDictionary<Table, ImmutableList<Expr>> MergeCells(Expr condition, State then, State otherwise)
    {
        ImmutableDictionary<Table, ImmutableList<Expr>> merged = otherwise.Cells;
        if (then.Cells == merged) return merged;
        foreach (Table table in then.Cells.Keys.Union(otherwise.Cells.Keys).OrderBy(created.IndexOf))
        {
            ImmutableList<Expr> first = then.Cells.GetValueOrDefault(table, table.Items);
            ImmutableList<Expr> second = otherwise.Cells.GetValueOrDefault(table, table.Items);
            if (first != second) merged = merged.SetItem(table, [.. first.Zip(second, (a, b) => Select(condition, a, b))]);
        }

        return merged;
    }
}
