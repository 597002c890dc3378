using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>
/// Reads how the model and its blocks are constructed: for the shapes of arrays, the classes of blocks and the calibration.
/// It has a graph of its own, so that a calibration's numbers leave no trace in what is generated.
/// </summary>
internal sealed class Survey
{
    private readonly Dictionary<Instance, Construction> constructions = [];
    private readonly BodyReader reader;

    public Survey(ClassReading reading) => reader = new BodyReader(reading, Heap);

    public Heap Heap { get; } = new(new Graph());

    public Construction Of(Instance instance) => constructions.TryGetValue(instance, out Construction? known)
        ? known
        : constructions[instance] = reader.Construct(instance);

    /// <summary>The array that a member holds in a new instance, if its source tells.</summary>
    public Table? TableOf(Instance owner, ISymbol member) =>
        (Of(owner)[member] is { } given ? Heap[given.Value] as Table : null) ?? reader.ReadDefault(owner, member) as Table;

    /// <summary>The number that an element holds in a new model, or NaN if only running its code could tell.</summary>
    public double ValueOf(Element element) => IsSettled(element.Owner) ? GuessOf(element) : double.NaN;

    /// <summary>The number that its own block's construction gives it, or NaN.</summary>
    public double GuessOf(Element element)
    {
        if (Of(element.Owner)[element.Symbol] is not { IsExact: true } given) return double.NaN;
        return Heap[given.Value] is Table table
            ? table.Has(element.Axes) ? NumberOf(table.Items[element.Offset]) : double.NaN
            : NumberOf(given.Value);
    }

    /// <summary>Whether the construction of the model is known to give the element no value.</summary>
    public bool LeavesEmpty(Element element) => IsSettled(element.Owner)
        && (Of(element.Owner)[element.Symbol] is not { } given
            || (given.IsExact && Heap[given.Value] is Table { IsBlank: true }));

    /// <summary>The <c>new</c> of a block, or null.</summary>
    public Creation? CreationOf(Element block) => Of(block.Owner)[block.Symbol] is not { } given ? null
        : Heap[given.Value] is not Table table ? Heap[given.Value] as Creation
        : table.Has(block.Axes) ? Heap[table.Items[block.Offset]] as Creation
        : null;

    /// <summary>Whether the construction of its owner is known to leave a block null, which stands for <c>new()</c>.</summary>
    public bool LeavesNull(Element block) => Of(block.Owner)[block.Symbol] is not { } given || given.Value.Is(0)
        || (given.IsExact && Heap[given.Value] is Table table && table.Has(block.Axes) && table.Items[block.Offset].Is(0));

    public static double NumberOf(Expr value) => value.IsConstant ? value.Value
        : value.Contains == SymbolKinds.None ? new Evaluation(_ => double.NaN)[value]
        : double.NaN;

    private bool IsSettled(Instance instance) => instance.Outwards.All(owner => Of(owner).IsComplete
        && (owner.Place is not { } place || LeavesNull(place)
            || (owner.Creation is { ReachesInside: false } && Of(place.Owner)[place.Symbol]!.IsExact)));
}
