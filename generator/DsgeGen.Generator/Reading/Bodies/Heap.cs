using DsgeGen.Symbolics;

namespace DsgeGen.Reading;

/// <summary>
/// Lets an expression refer to an array, a block, a lambda or a sequence. A reference is a constant far beyond any index, and
/// null is zero. So locals, arguments and branches treat references as they do numbers.
/// </summary>
internal sealed class Heap(Graph graph)
{
    private const double First = 1.2345678e18, Spacing = 256;

    private readonly Dictionary<Expr, object> targets = [];
    private readonly Dictionary<object, Expr> references = [];

    public Graph Graph => graph;

    public IEnumerable<Table> Tables => targets.Values.OfType<Table>();

    /// <summary>What the expression refers to, or null.</summary>
    public object? this[Expr reference] =>
        reference.Value >= First && targets.TryGetValue(reference, out object? target) ? target : null;

    public Expr Add(object target)
    {
        Expr reference = graph.Constant(First + Spacing * targets.Count);
        targets[reference] = target;
        return reference;
    }

    /// <summary>The one reference to an instance or a text.</summary>
    public Expr To(object target) => references.TryGetValue(target, out Expr? known) ? known : references[target] = Add(target);
}
