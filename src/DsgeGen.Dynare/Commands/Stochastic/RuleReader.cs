using DsgeGen.Dynare.Running;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;
using DsgeGen.Solving.HigherOrder;

namespace DsgeGen.Dynare.Commands;

/// <summary>Reads a decision rule from oo_.dr, which MATLAB code may have changed.</summary>
internal sealed class RuleReader
{
    private readonly Session session;
    private readonly VariableOrder variables;
    private readonly int[] x, u;

    private RuleReader(Session session)
    {
        (this.session, variables) = (session, VariableOrder.Of(session));
        x = [.. Enumerable.Range(0, variables.States.Length)];
        u = [.. Enumerable.Range(x.Length, session.Declared.StochasticCount)];
    }

    /// <summary>The rule up to this order, from ghx, ghu, ghxx and so on.</summary>
    public static Policy Read(Session session, int order = 1) => new RuleReader(session).FromDerivatives(order);

    /// <summary>The rule from g_0 to g_3. These mix the orders, so it cannot be pruned.</summary>
    public static Policy ReadFolded(Session session, int order) => new RuleReader(session).FromCoefficients(order);

    private Policy FromDerivatives(int order)
    {
        Matrix gz = Tensor(1, ("ghx", x), ("ghu", u));
        if (order == 1) return Around(Linear(gz));
        Matrix gzz =
            Tensor(2, ("ghxx", RuleFields.Pairs(x, x)), ("ghxu", RuleFields.Pairs(x, u)), ("ghuu", RuleFields.Pairs(u, u)));
        var rule = new PolynomialRule(Linear(gz), gz, gzz, Tensor(0, ("ghs2", [0])));
        if (order == 2) return Around(rule);
        Matrix gzzz = Tensor(3,
            ("ghxxx", RuleFields.Triples(x, x, x)), ("ghxxu", RuleFields.Triples(x, x, u)),
            ("ghxuu", RuleFields.Triples(x, u, u)), ("ghuuu", RuleFields.Triples(u, u, u)));
        return Around(rule with { Cubic = (gzzz, Tensor(1, ("ghxss", x), ("ghuss", u))) });
    }

    private Policy FromCoefficients(int order)
    {
        int[] z = [.. x, .. u];
        Matrix gz = Tensor(1, ("g_1", z));
        if (order == 1) return Around(Linear(gz));
        Matrix gzz = Tensor(2, ("g_2", RuleFields.Folded(z, 2))), gss = Tensor(0, ("g_0", [0]));
        var rule = new PolynomialRule(Linear(gz), gz, gzz + gzz, gss + gss);
        if (order == 2) return Around(rule);
        Matrix gzzz = Tensor(3, ("g_3", RuleFields.Folded(z, 3)));
        Dense.Scale(gzzz, 6);
        return Around(rule with { Cubic = (gzzz, new Matrix(gz.Rows, gz.Columns)) });
    }

    private Policy Around(IDecisionRule rule)
    {
        double[] steady = session.Array("oo_.dr.ys", variables.Variables.Length).Data;
        bool inLevels = session.IsOn("options_.loglinear") && !session.IsOn("options_.logged_steady_state");
        return new Policy(rule, inLevels ? LogLinear.Logs(session, steady) : steady);
    }

    private DecisionRule Linear(Matrix gz) => new(
        session.Texts("M_.endo_names"), session.Declared.Variables.Length, session.Texts("M_.exo_names"), variables.States,
        gz.ColumnRange(0, x.Length), gz.ColumnRange(x.Length, u.Length), DynareArrays.ShockFactor(session));

    /// <summary>Columns that share a place multiply the same product, so the place gets their average.</summary>
    private Matrix Tensor(int order, params (string Field, int[] Places)[] parts)
    {
        int count = variables.Variables.Length;
        var tensor = new Matrix(count, order == 0 ? 1 : Packed.Count(x.Length + u.Length, order));
        int[] shares = new int[tensor.Columns];
        foreach (var (field, places) in parts)
        {
            double[] data = session.Array($"oo_.dr.{field}", count * places.Length).Data;
            foreach (int place in places) shares[place]++;
            for (int j = 0; j < places.Length; j++)
            {
                for (int i = 0; i < count; i++)
                    tensor[variables.Variables[i], places[j]] += data[i + j * count] / shares[places[j]];
            }
        }
        return tensor;
    }
}
