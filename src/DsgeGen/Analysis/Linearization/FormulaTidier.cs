using DsgeGen.Symbolics;

namespace DsgeGen.Analysis;

/// <summary>
/// Shortens a formula as one would by hand: powers of one base merge, like terms add up, and common factors leave a sum.
/// It takes bases to be positive, so it is for display only, and its result must be checked against the formula's value.
/// </summary>
internal sealed class FormulaTidier(Graph graph, Evaluation values)
{
    /// <summary>Nobody reads a longer formula, and tidying one takes quadratic time.</summary>
    private const int MostNodes = 2000;

    private readonly Dictionary<Expr, Product> products = [];
    private readonly Dictionary<Expr, Product[]> termsOfSum = [];

    private readonly Evaluation[] probes = [.. new[] { 0.3, 1.7, -2.9 }.Select(scale =>
        new Evaluation(symbol => scale * (1.5 + Math.Sin(scale * (1 + symbol.Index) + (int)symbol.Op))))];

    public Expr Tidy(Expr root)
    {
        List<Expr> nodes = Traversal.PostOrder([root], node => !products.ContainsKey(node));
        if (nodes.Count > MostNodes) return root;
        foreach (Expr node in nodes) products[node] = Normalize(node);
        return Write(products[root]);
    }

    private Product Normalize(Expr node) => node.Op switch
    {
        Op.Constant => new Product(node.Value, []),
        Op.Negate => Scaled(products[node.A], -1),
        Op.Add => Sum([products[node.A], products[node.B]]),
        Op.Subtract => Sum([products[node.A], Scaled(products[node.B], -1)]),
        Op.Multiply => Times(products[node.A], products[node.B]),
        Op.Divide => Times(products[node.A], Power(products[node.B], graph.Constant(-1))),
        Op.Power => Power(products[node.A], Write(products[node.B])),
        _ => Atom(graph.Rebuild(node, operand => Write(products[operand]))),
    };

    private Product Atom(Expr node) =>
        node.IsConstant ? new Product(node.Value, []) : new Product(1, [new Factor(node, graph.One)]);

    private static Product Scaled(Product product, double by) => product with { Number = product.Number * by };

    private Product Times(Product left, Product right)
    {
        if (left.Number == 0 || right.Number == 0) return new Product(0, []);
        List<Factor> factors = [.. left.Factors];
        foreach (Factor factor in right.Factors)
        {
            int same = factors.FindIndex(other => other.Base == factor.Base);
            if (same < 0) factors.Add(factor);
            else factors[same] = factor with { Exponent = ExponentSum(factors[same].Exponent, factor.Exponent) };
        }

        return new Product(left.Number * right.Number, [.. factors.Where(factor => !factor.Exponent.Is(0))]);
    }

    // Exponents such as a b and a (1 - b) cancel only when multiplied out. One that is the same integer at unrelated values of
    // its symbols is that integer.
    private Expr ExponentSum(Expr a, Expr b)
    {
        Expr sum = Tidy(a + b);
        double whole = Math.Round(probes[0][sum]);
        return !sum.IsConstant && probes.All(at => Math.Abs(at[sum] - whole) < 1e-13) ? graph.Constant(whole + 0.0) : sum;
    }

    private Product Power(Product product, Expr exponent)
    {
        if (exponent.Is(0)) return new Product(1, []);
        Factor[] factors = [.. product.Factors.Select(factor => factor with { Exponent = Tidy(factor.Exponent * exponent) })];
        return product.Number == 1 || (exponent.IsConstant && double.IsInteger(exponent.Value))
            ? new Product(Math.Pow(product.Number, exponent.IsConstant ? exponent.Value : 1), factors)
            : new Product(1, [new Factor(Write(product), exponent)]);
    }

    private Product Sum(Product[] parts)
    {
        Product[] terms = Collect(parts);
        if (terms.Length <= 1) return terms.FirstOrDefault() ?? new Product(0, []);

        var common = new Product(1, [.. terms[0].Factors.Select(factor => LowestPower(factor, terms)).OfType<Factor>()]);
        if (common.Factors.Length > 0)
        {
            Product inverse = Power(common, graph.Constant(-1));
            return Times(common, Sum([.. terms.Select(term => Times(term, inverse))]));
        }

        double sign = SignOf(terms);
        terms = [.. terms.Select(term => Scaled(term, sign)).OrderBy(term => term.Number < 0)];
        Expr sum = termsOfSum.Keys.FirstOrDefault(known => AreSame(termsOfSum[known], terms))
            ?? terms.Select(Write).Aggregate((total, term) => total + term);
        termsOfSum[sum] = terms;
        return Scaled(Atom(sum), sign);
    }

    // One sign for a sum and its negative, so that they cancel: that of its value, or else of its first term in a fixed order.
    private double SignOf(Product[] terms)
    {
        double[] parts = [.. terms.Select(term => values[Write(term)])];
        return Math.Abs(parts.Sum()) > 1e-12 * parts.Sum(Math.Abs)
            ? Math.Sign(parts.Sum())
            : Math.CopySign(1, terms.MinBy(term => term.Factors.Length == 0 ? -1 : term.Factors.Min(f => f.Base.Id))!.Number);
    }

    // Opens the brackets of sums that are only scaled by a number, and adds up like terms.
    private Product[] Collect(Product[] parts)
    {
        var terms = new List<Product>();
        foreach (Product term in parts.SelectMany(Open))
        {
            int like = terms.FindIndex(other => HaveSameFactors(other, term));
            if (like < 0) terms.Add(term);
            else terms[like] = term with { Number = terms[like].Number + term.Number };
        }

        return [.. terms.Where(term => term.Number != 0)];

        IEnumerable<Product> Open(Product part) =>
            part.Factors is [var only] && only.Exponent.Is(1) && termsOfSum.TryGetValue(only.Base, out Product[]? inner)
                ? inner.Select(term => Scaled(term, part.Number))
                : [part];
    }

    /// <summary>The factor's base to its lowest power, if every term has it and the powers differ by numbers.</summary>
    private Factor? LowestPower(Factor factor, Product[] terms)
    {
        Factor lowest = factor;
        foreach (Product term in terms)
        {
            if (Array.Find(term.Factors, other => other.Base == factor.Base) is not { } found) return null;
            Expr gap = Tidy(found.Exponent - lowest.Exponent);
            if (!gap.IsConstant) return null;
            if (gap.Value < 0) lowest = found;
        }

        return lowest;
    }

    private static bool HaveSameFactors(Product a, Product b) =>
        a.Factors.Length == b.Factors.Length && a.Factors.All(b.Factors.Contains);

    private static bool AreSame(Product[] a, Product[] b) =>
        a.Length == b.Length && a.All(term => b.Any(other => other.Number == term.Number && HaveSameFactors(other, term)));

    // Parameters come before steady states, and negative powers go below the line.
    private Expr Write(Product product)
    {
        double size = Math.Abs(product.Number), inverse = 1 / size;
        bool isFraction = size < 1 && double.IsInteger(inverse);
        Expr above = graph.Constant(isFraction ? 1 : size), below = graph.Constant(isFraction ? inverse : 1);
        foreach ((Expr bottom, Expr exponent) in product.Factors.OrderBy(f => (f.Base.Has(SymbolKinds.Steady), f.Base.Arity)))
        {
            if (exponent.Op == Op.Negate || exponent is { IsConstant: true, Value: < 0 }) below *= bottom.Pow(-exponent);
            else above *= bottom.Pow(exponent);
        }

        return product.Number < 0 ? -(above / below) : above / below;
    }

    private sealed record Factor(Expr Base, Expr Exponent);

    private sealed record Product(double Number, Factor[] Factors);
}
