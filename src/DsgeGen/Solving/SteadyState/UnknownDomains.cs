using DsgeGen.Symbolics;

namespace DsgeGen.Solving;

/// <summary>What the way in which an unknown occurs says about its value. A later member says more than an earlier one.</summary>
internal enum Domain
{
    /// <summary>Only in sums, with coefficients that are known.</summary>
    Linear,

    /// <summary>Inside an exponential or another function that is harmless at zero.</summary>
    Real,

    /// <summary>In a product, a denominator, or a sum under a logarithm or a power: zero is a bad start.</summary>
    ProbablyPositive,

    /// <summary>A factor under a logarithm, a root or a power.</summary>
    Positive,
}

/// <summary>Reads the domain of each unknown off the equations, to choose starts and to search in logs.</summary>
internal static class UnknownDomains
{
    public static Domain[] Of(SteadySystem system)
    {
        List<Expr> nodes = Traversal.PostOrder(system.Residuals);
        var unknown = new HashSet<Expr>(system.Unknowns);
        foreach (Expr node in nodes)
        {
            if (Enumerable.Range(0, node.Arity).Any(i => unknown.Contains(node[i]))) unknown.Add(node);
        }

        // Users come before their operands in reverse, so each node's demand is complete when it is passed down.
        var demands = new Dictionary<Expr, Domain>();
        foreach (Expr node in Enumerable.Reverse(nodes).Where(unknown.Contains))
        {
            for (int i = 0; i < node.Arity; i++)
            {
                Domain demand = OnOperand(node, i, demands.GetValueOrDefault(node), unknown);
                if (demand > demands.GetValueOrDefault(node[i])) demands[node[i]] = demand;
            }
        }

        return [.. system.Unknowns.Select(demands.GetValueOrDefault)];
    }

    private static Domain OnOperand(Expr node, int operand, Domain onNode, HashSet<Expr> unknown) => node.Op switch
    {
        Op.Add or Op.Subtract or Op.Negate => onNode == Domain.Positive ? Domain.ProbablyPositive : onNode,
        Op.Multiply or Op.Divide when onNode == Domain.Positive => onNode,
        Op.Multiply => unknown.Contains(node[1 - operand]) ? Domain.ProbablyPositive : onNode,
        Op.Divide => unknown.Contains(node.B) ? Domain.ProbablyPositive : onNode,
        Op.Power when operand == 0 =>
            node.B.IsConstant && double.IsInteger(node.B.Value) ? Domain.ProbablyPositive : Domain.Positive,
        Op.Log or Op.Log10 or Op.Log2 or Op.Sqrt => Domain.Positive,
        _ => Domain.Real,
    };
}
