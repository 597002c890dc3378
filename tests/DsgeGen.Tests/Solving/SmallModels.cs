using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Tests.Solving;

/// <summary>Models with known solutions.</summary>
internal static class SmallModels
{
    /// <summary>A model from the residuals of its variables and shocks, each list of names parted by spaces.</summary>
    public static IModel Of(
        string variables, string shocks, Func<Expr[], Expr[], Expr[]> residuals, Action<ModelBuilder> more = null)
    {
        var builder = new ModelBuilder();
        Expr[] x = [.. variables.Split(' ').Select(name => builder.Variable(name, guess: 0))];
        Expr[] e = [.. shocks.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => builder.Shock(name))];
        foreach ((int i, Expr residual) in residuals(x, e).Index()) builder.Equation($"eq{i + 1}", residual, builder.Graph.Zero);
        more?.Invoke(builder);
        return InterpretedDefinition.Model(builder.Build());
    }

    /// <summary>Schorfheide's y = y[+1] / theta + e.</summary>
    public static IModel Scalar(double theta)
    {
        var b = new ModelBuilder();
        Expr y = b.Variable("y", guess: 0);
        b.Equation("law", y, y.Shift(1) / b.Parameter("theta", theta) + b.Shock("e"));
        return InterpretedDefinition.Model(b.Build());
    }

    /// <summary>Growth with log utility and full depreciation, whose exact solution is k = alpha beta y and c = y - k.</summary>
    public static IModel BrockMirman(double scale = 1)
    {
        var b = new ModelBuilder();
        Expr k = b.Variable("k"), c = b.Variable("c"), y = b.Variable("y"), z = b.Variable("z");
        Expr alpha = b.Parameter("alpha", 0.3), beta = b.Parameter("beta", 0.95), rho = b.Parameter("rho", 0.8);
        b.Equation("euler", 1 / c, beta / c.Shift(1) * alpha * y.Shift(1) / k);
        b.Equation("production", y, scale * z.Apply(Op.Exp) * (k.Shift(-1) / scale).Pow(alpha));
        b.Equation("resources", y, c + k);
        b.Equation("technology", z, rho * z.Shift(-1) + b.Shock("e", 0.01));
        b.Assign(z, b.Graph.Zero);
        b.Assign(k, scale * (alpha * beta).Pow(1 / (1 - alpha)));
        b.Assign(y, k / (alpha * beta));
        b.Assign(c, y - k);
        return InterpretedDefinition.Model(b.Build());
    }
}
