using DsgeGen.Symbolics;

namespace DsgeGen.Solving.RiskAdjusted;

/// <summary>Multiplies an equation out into <see cref="LeadTerm"/>s, or says which part of it does not allow that.</summary>
internal sealed class TermSplitter(ExpandedModel model, bool[] inLogs)
{
    /// <summary>Limits on multiplying out, far above what an economic equation needs.</summary>
    private const int HighestPower = 8, MostTerms = 10_000;

    private readonly Dictionary<Expr, LeadTerm[]> split = [];

    /// <summary>The terms of an equation, or null if it does not qualify.</summary>
    public LeadTerm[]? Split(int row) => FirstFault(row) is null ? TermsOf(model.Residuals[row]) : null;

    /// <summary>The first, and so innermost, part of an equation that cannot be multiplied out, if there is one.</summary>
    public Expr? FirstFault(int row) => FirstFault(model.Residuals[row]);

    public bool IsSum(Expr node) => FirstFault(node) is null && TermsOf(node).Length > 1;

    private Expr? FirstFault(Expr root)
    {
        foreach (Expr node in Traversal.PostOrder([root], node => node.VariableLead > 0))
        {
            if (Expand(node) is not { } terms) return node;
            split[node] = Merge(terms);
        }
        return null;
    }

    private LeadTerm[] TermsOf(Expr node) => node.VariableLead > 0 ? split[node] : [LeadTerm.Known(node)];

    private IEnumerable<LeadTerm>? Expand(Expr node) => node.Op switch
    {
        Op.Variable => Lead(node.Index),
        Op.Add => [.. TermsOf(node.A), .. TermsOf(node.B)],
        Op.Subtract => [.. TermsOf(node.A), .. Map(node.B, c => -c)],
        Op.Negate => Map(node.A, c => -c),
        Op.Multiply => Product(TermsOf(node.A), TermsOf(node.B)),
        Op.Divide when Single(node.B) is { } divisor =>
            Product([.. Map(node.A, c => c / divisor.Coefficient)], [divisor.With(node.Graph.One, gamma => -gamma)]),
        Op.Power => Power(node.A, node.B),
        Op.Exp => Exponential(TermsOf(node.A), node.Graph.One),
        Op.Sqrt when Single(node.A) is { } term => [term.With(term.Coefficient.Apply(Op.Sqrt), gamma => gamma / 2)],
        Op.Cbrt when Single(node.A) is { } term => [term.With(term.Coefficient.Apply(Op.Cbrt), gamma => gamma / 3)],
        Op.Abs when Single(node.A) is { } term => [term.With(term.Coefficient.Apply(Op.Abs), gamma => gamma)],
        Op.Log or Op.Log10 or Op.Log2 when Single(node.A) is { } term => Logarithm(term, node.Op),
        Op.If when node.A.VariableLead <= 0 =>
            [.. Map(node.B, c => node.Graph.If(node.A, c, node.Graph.Zero)),
                .. Map(node.C, c => node.Graph.If(node.A, node.Graph.Zero, c))],
        _ => null,
    };

    // Only a lead beyond the next period, or of a shock, makes a hidden variable look ahead.
    private LeadTerm[]? Lead(int variable)
    {
        if (variable >= model.Declared.Variables.Count) return null;
        LeadTerm level = LeadTerm.Known(model.Graph.Steady(variable));
        return inLogs[variable]
            ? [level with { Gamma = level.Gamma.Add(variable, model.Graph.One) }]
            : [level, LeadTerm.Known(model.Graph.One) with { Linear = variable }];
    }

    private LeadTerm? Single(Expr node) => TermsOf(node) is [{ Linear: null } only] ? only : null;

    private IEnumerable<LeadTerm> Map(Expr node, Func<Expr, Expr> change) =>
        TermsOf(node).Select(term => term with { Coefficient = change(term.Coefficient) });

    private LeadTerm[]? Power(Expr root, Expr exponent)
    {
        if (exponent.VariableLead > 0)
            return root.Has(SymbolKinds.Dated) ? null : Exponential(TermsOf(exponent), root.Apply(Op.Log));
        if (Single(root) is { } term)
            return exponent.Has(SymbolKinds.Dated)
                ? null
                : [term.With(term.Coefficient.Pow(exponent), gamma => gamma * exponent)];
        if (!exponent.IsConstant || !double.IsInteger(exponent.Value) || exponent.Value is < 1 or > HighestPower) return null;

        LeadTerm[]? power = TermsOf(root);
        for (int factors = 1; factors < exponent.Value && power is not null; factors++) power = Product(power, TermsOf(root));
        return power;
    }

    /// <summary>exp(scale times the sum), for a sum that is linear in the leads with constant coefficients.</summary>
    private static LeadTerm[]? Exponential(LeadTerm[] sum, Expr scale)
    {
        LeadTerm result = LeadTerm.Known(scale.Graph.One);
        foreach (LeadTerm term in sum)
        {
            if (term.IsKnown) result = result with { Coefficient = (scale * term.Coefficient).Apply(Op.Exp) };
            else if (term.Linear is not { } variable || term.Coefficient.Has(SymbolKinds.Dated)) return null;
            else result = result with { Gamma = result.Gamma.Add(variable, scale * term.Coefficient) };
        }
        return [result];
    }

    private static LeadTerm[] Logarithm(LeadTerm term, Op logarithm)
    {
        Graph graph = term.Coefficient.Graph;
        Expr logOfBase = logarithm == Op.Log ? graph.One : graph.Constant(logarithm == Op.Log2 ? 2 : 10).Apply(Op.Log);
        IEnumerable<LeadTerm> leads =
            term.Gamma.Select(entry => LeadTerm.Known(entry.Value / logOfBase) with { Linear = entry.Key });
        return [LeadTerm.Known(term.Coefficient.Apply(logarithm)), .. leads];
    }

    private static LeadTerm[]? Product(LeadTerm[] left, LeadTerm[] right)
    {
        if ((long)left.Length * right.Length > MostTerms) return null;
        LeadTerm?[] products = [.. left.SelectMany(a => right.Select(a.Times))];
        return products.Contains(null) ? null : Merge(products!);
    }

    private static LeadTerm[] Merge(IEnumerable<LeadTerm> terms) =>
    [
        .. terms.GroupBy(term => term.Shape)
            .Select(alike => alike.Aggregate((sum, term) => sum with { Coefficient = sum.Coefficient + term.Coefficient }))
            .Where(term => !term.Coefficient.Is(0)),
    ];
}
