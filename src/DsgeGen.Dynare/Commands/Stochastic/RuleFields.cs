using DsgeGen.Dynare.Matlab;
using DsgeGen.Kernels;
using DsgeGen.Solving.HigherOrder;

namespace DsgeGen.Dynare.Commands;

/// <summary>A decision rule as the fields of oo_.dr. The large ones are laid out only when they are read.</summary>
internal sealed class RuleFields(Policy policy, VariableOrder order)
{
    private const int Absent = -1;

    // The places in the rule's argument of Dynare's states and of the shocks. One that has no effect may be absent.
    private readonly int[] x = PlacesOf(order.States, policy.Linear.States);
    private readonly int[] u = [.. Enumerable.Range(policy.Linear.States.Length, policy.Linear.Shocks.Count)];

    /// <summary>The tuples of ascending places in the order of g_2 or g_3, each as its place in a packed tensor.</summary>
    public static int[] Folded(int[] z, int degree)
    {
        List<int> places = [];
        for (int i = 0; i < z.Length; i++)
        {
            for (int j = i; j < z.Length; j++)
            {
                if (degree == 2) places.Add(Pair(z[i], z[j]));
                for (int k = j; degree == 3 && k < z.Length; k++) places.Add(Triple(z[i], z[j], z[k]));
            }
        }
        return [.. places];
    }

    /// <summary>The columns of a Kronecker product, each as its place in a packed tensor.</summary>
    public static int[] Pairs(int[] a, int[] b) => [.. from i in a from j in b select Pair(i, j)];

    /// <inheritdoc cref="Pairs"/>
    public static int[] Triples(int[] a, int[] b, int[] c) => [.. from i in a from j in b from k in c select Triple(i, j, k)];

    /// <param name="folded">Whether to add g_0 to g_3, the coefficients of the polynomial.</param>
    public List<(string Name, Value Value)> All(bool folded)
    {
        var (transition, impact) = (policy.Linear.Transition, policy.Linear.Impact);
        List<(string Name, Value Value)> fields =
        [
            ("ghx", Columns(transition, x, order.Variables)),
            ("ghu", Numbers.Of(impact.Rows, impact.Columns, (i, j) => impact[order.Variables[i], j])),
            ("state_var", Numbers.Row(VariableOrder.FromOne(order.States))),
            ("sdim", Numbers.Of(order.States.Length)), ("edim", Numbers.Of(order.Jumpers.Length)),
            ("gx", new Deferred(() => Columns(transition, x, order.Jumpers))),
            ("Gy", new Deferred(() => Columns(transition, x, order.States))),
        ];
        if (policy.Higher is { } higher) AddHigher(fields, higher);
        if (folded) AddFolded(fields);
        return fields;
    }

    private static int Pair(int i, int j) => i == Absent || j == Absent ? Absent : Packed.Pair(i, j);

    private static int Triple(int i, int j, int k) => Pair(i, j) == Absent || k == Absent ? Absent : Packed.Triple(i, j, k);

    private static int[] PlacesOf(int[] wanted, int[] among)
    {
        int[] places = new int[wanted.Length];
        for (int i = 0; i < places.Length; i++) places[i] = Array.IndexOf(among, wanted[i]);
        return places;
    }

    private static Numbers Columns(Matrix tensor, int[] places, int[] rows, double scale = 1) =>
        Numbers.Of(rows.Length, places.Length, (i, j) => places[j] == Absent ? 0 : scale * tensor[rows[i], places[j]]);

    private Deferred Later(Matrix tensor, Func<int[]> places, double scale = 1) =>
        new(() => Columns(tensor, places(), order.Variables, scale));

    private void AddHigher(List<(string Name, Value Value)> fields, PolynomialRule rule)
    {
        fields.AddRange(
            ("ghxx", Later(rule.Gzz, () => Pairs(x, x))), ("ghxu", Later(rule.Gzz, () => Pairs(x, u))),
            ("ghuu", Later(rule.Gzz, () => Pairs(u, u))), ("ghs2", Later(rule.Gss, () => [0])));
        if (rule.Cubic is not var (gzzz, gzss)) return;
        fields.AddRange(
            ("ghxxx", Later(gzzz, () => Triples(x, x, x))), ("ghxxu", Later(gzzz, () => Triples(x, x, u))),
            ("ghxuu", Later(gzzz, () => Triples(x, u, u))), ("ghuuu", Later(gzzz, () => Triples(u, u, u))),
            ("ghxss", Later(gzss, () => x)), ("ghuss", Later(gzss, () => u)));
    }

    private void AddFolded(List<(string Name, Value Value)> fields)
    {
        int[] z = [.. x, .. u];
        var rule = policy.Higher;
        Matrix slopes = LinearAlgebra.Matrices.Beside(policy.Linear.Transition, policy.Linear.Impact);
        if (rule?.Cubic is var (_, gzss)) Dense.AddTo(gzss, slopes, 0.5);
        fields.Add(("g_0", Later(rule?.Gss ?? new Matrix(slopes.Rows, 1), () => [0], 0.5)));
        fields.Add(("g_1", Later(slopes, () => z)));
        if (rule is not null) fields.Add(("g_2", Later(rule.Gzz, () => Folded(z, 2), 0.5)));
        if (rule?.Cubic is var (gzzz, _)) fields.Add(("g_3", Later(gzzz, () => Folded(z, 3), 1.0 / 6)));
    }
}
