using Gradient = System.Collections.Generic.Dictionary<int, DsgeGen.Symbolics.Expr>;

namespace DsgeGen.Symbolics;

/// <summary>
/// Sparse forward differentiation: one pass gives each node its derivatives in the symbols that it contains.
/// Forward, because the branch that a condition does not take then never multiplies a NaN into the result.
/// </summary>
internal sealed class Differentiator(Func<Expr, int> columnOf, bool guardPowers, NodeMap<int> uses)
{
    private const int FewestFactorsToSplit = 16;

    /// <summary>The gradient of all that does not move. Nothing is ever added to it.</summary>
    private static readonly Gradient None = [];

    private readonly NodeMap<Gradient> gradients = new(uses.Count);
    private readonly NodeMap<bool> insideLongProducts = new();

    /// <summary>For each root, its derivatives by column. A column that the root does not depend on is absent.</summary>
    /// <param name="roots">The expressions to differentiate.</param>
    /// <param name="kinds">The kinds of symbol that can have a column.</param>
    /// <param name="columnOf">A symbol's column, or -1 to hold it fixed. Symbols that share a column move together.</param>
    /// <param name="guardPowers">Pass true above first order: see <see cref="Partials.Of"/>.</param>
    /// <param name="splitProducts">
    /// Makes the slopes of a product of n factors cost n and not n^2. They then round differently, so models without arrays,
    /// whose stored runs must resume to the last bit, do not ask for it.
    /// </param>
    public static IReadOnlyDictionary<int, Expr>[] Gradients(
        IReadOnlyList<Expr> roots, SymbolKinds kinds, Func<Expr, int> columnOf, bool guardPowers = false,
        bool splitProducts = false)
    {
        List<Expr> order = Traversal.PostOrder(roots, node => node.Has(kinds));
        var pass = new Differentiator(columnOf, guardPowers, Traversal.CountUses(roots, order));
        if (splitProducts) pass.FindLongProducts(order);
        foreach (Expr node in order)
        {
            if (!pass.insideLongProducts.ContainsKey(node)) pass.gradients[node] = pass.Differentiate(node);
        }

        return [.. roots.Select(pass.GradientOf)];
    }

    public static Expr Derivative(Expr root, Expr symbol, bool guardPowers = false) =>
        Gradients([root], symbol.Contains, other => other == symbol ? 0 : -1, guardPowers)[0].TryGetValue(0, out Expr? derivative)
            ? derivative
            : root.Graph.Zero;

    private Gradient GradientOf(Expr node) => gradients.ValueOr(node, None);

    private Gradient Differentiate(Expr node) => node.Op switch
    {
        _ when node.IsSymbol => columnOf(node) is >= 0 and var column ? new Gradient { [column] = node.Graph.One } : None,
        Op.Multiply when insideLongProducts.ContainsKey(node.A) => LongProduct(node),
        Op.Add or Op.Subtract => Sum(node),
        Op.Multiply => Combine(node.A, node.B, (da, db) => da * node.B + node.A * db),
        Op.Divide => Combine(node.A, node.B, (da, db) => (da - node * db) / node.B),
        Op.If => Combine(node.B, node.C, (db, dc) => node.Graph.If(node.A, db, dc)),
        Op.Min or Op.Max => Combine(node.A, node.B, (da, db) => node.Graph.If(Partials.TakesFirst(node), da, db)),
        Op.Log => Combine(node.A, node.A, (da, _) => da / node.A),
        Op.Expectation => throw new ArgumentException("Expand the model before differentiating it.", nameof(node)),
        _ => Chain(node),
    };

    // Takes over the gradient of an operand that nothing else uses, so that a sum of n terms costs n and not n^2.
    private Gradient Sum(Expr node)
    {
        Gradient left = GradientOf(node.A), right = GradientOf(node.B);
        if (left.Count == 0 && right.Count == 0) return None;
        bool intoRight = node.Op == Op.Add && right.Count > left.Count && uses[node.B] == 1;
        Gradient sum = intoRight ? right : uses[node.A] == 1 && left != None ? left : new Gradient(left);
        foreach (KeyValuePair<int, Expr> term in intoRight ? left : right)
        {
            Expr present = sum.TryGetValue(term.Key, out Expr? found) ? found : node.Graph.Zero;
            sum[term.Key] = intoRight ? term.Value + present : node.Graph.Make(node.Op, present, term.Value);
        }

        return sum;
    }

    private void FindLongProducts(List<Expr> order)
    {
        List<Expr> inner = [];
        for (int i = order.Count - 1; i >= 0; i--)
        {
            if (order[i].Op != Op.Multiply || insideLongProducts.ContainsKey(order[i])) continue;
            inner.Clear();
            for (Expr link = order[i].A; link.Op == Op.Multiply && uses.ValueOr(link, 0) == 1; link = link.A) inner.Add(link);
            if (inner.Count + 2 >= FewestFactorsToSplit) inner.ForEach(link => insideLongProducts[link] = true);
        }
    }

    // Each factor's slope, times the product of those before it, times the product of those after it.
    private Gradient LongProduct(Expr node)
    {
        Gradient result = [];
        Expr after = node.Graph.One;
        for (; ; node = node.A)
        {
            AddSlopes(node.B, node.A * after);
            after = node.B * after;
            if (!insideLongProducts.ContainsKey(node.A)) break;
        }

        AddSlopes(node.A, after);
        return result;

        void AddSlopes(Expr factor, Expr others)
        {
            foreach (KeyValuePair<int, Expr> slope in GradientOf(factor))
                result[slope.Key] = (result.TryGetValue(slope.Key, out Expr? sum) ? sum : node.Graph.Zero) + others * slope.Value;
        }
    }

    private Gradient Chain(Expr node)
    {
        Expr? byFirst = null, bySecond = null;
        return node.Arity == 1
            ? Combine(node.A, node.A, (da, _) => Term(0, ref byFirst, da))
            : Combine(node.A, node.B, (da, db) => Term(0, ref byFirst, da) + Term(1, ref bySecond, db));

        Expr Term(int operand, ref Expr? partial, Expr inner) =>
            inner.Is(0) ? inner : (partial ??= Partials.Of(node, operand, guardPowers)) * inner;
    }

    private Gradient Combine(Expr first, Expr second, Func<Expr, Expr, Expr> rule)
    {
        Gradient left = GradientOf(first), right = GradientOf(second);
        if (left.Count == 0 && right.Count == 0) return None;
        Expr zero = first.Graph.Zero;
        var result = new Gradient(Math.Max(left.Count, right.Count));
        foreach (KeyValuePair<int, Expr> da in left) Add(da.Key, da.Value, right.TryGetValue(da.Key, out Expr? db) ? db : zero);
        foreach (KeyValuePair<int, Expr> db in right)
        {
            if (!left.ContainsKey(db.Key)) Add(db.Key, zero, db.Value);
        }

        return result;

        void Add(int column, Expr da, Expr db)
        {
            if ((da != zero || db != zero) && rule(da, db) is var derivative && derivative != zero) result[column] = derivative;
        }
    }
}
