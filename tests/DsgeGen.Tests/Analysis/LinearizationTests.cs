using DsgeGen.Dynare;
using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Tests.Analysis;

public class LinearizationTests
{
    private static readonly IModel Rbc = ModFile.Load(Repository.ModFile("rbc")).WithLogs("c", "k", "n", "y");

    [Theory]
    [InlineData("production: y = z + alpha * k[-1] + (1 - alpha) * n")]
    [InlineData("hours:      c + n.Steady / (1 - n.Steady) * n = y - n")]
    [InlineData("capital:    k = y.Steady / k.Steady * y - c.Steady / k.Steady * c + (1 - delta) * k[-1]")]
    public void TheRbcModelGivesTheTextbookFormulas(string line) => Assert.Contains(line, Rbc.Linearize().ToText(formulas: true));

    // 1 - beta (1 - delta) = 0.03475.
    [Fact]
    public void NumbersAreThoseOfTheClosedForm() =>
        Assert.Contains("-c = -c[+1] + 0.03475 * y[+1] - 0.03475 * k", Rbc.Linearize().ToString());

    [Theory]
    [InlineData("smets_wouters_2003_nonlinear")]
    [InlineData("smets_wouters_2007")]
    [InlineData("small_nk_nonlinear")]
    [InlineData("nk_capital")]
    public void TheSolvedResponsesSatisfyEveryLinearEquation(string name)
    {
        IModel model = ModFile.Load(Repository.ModFile(name));
        model = model.WithLogs(model.FindSteadyState().Variables.Where(pair => pair.Value > 0).Select(pair => pair.Key));
        (Solution solution, Linearization linear) = (model.Solve(), model.Linearize());
        foreach ((int j, string shock) in solution.Shocks.Index())
        {
            NamedSeries response = solution.ImpulseResponse(shock, 3);
            double size = model.Definition.Declared.Shocks[j].StandardDeviation;
            double Side(IEnumerable<LinearTerm> terms, int t) => terms.Sum(term => term.Coefficient * (
                solution.Shocks.Contains(term.Name) ? (term.Name == shock && t == 0 ? size : 0)
                : t + term.Date < 0 ? 0 : response[term.Name][t + term.Date]));
            foreach (LinearEquation equation in linear.Equations)
                Close.To(
                    [Side(equation.Left, 0), Side(equation.Left, 1)], [Side(equation.Right, 0), Side(equation.Right, 1)], 1e-10);
        }
    }

    // Marginal utility is Lam = a C + b C[-1] + ..., and the Euler equation makes Lam = Lam[+1] + ...: so (a - b) C = -b C[-1] +
    // ...
    [Fact]
    public void MarginalUtilityAndTheEulerEquationPutHOverOnePlusHOnLaggedConsumption()
    {
        const double H = 0.573;
        var linear = ModFile.Load(Repository.ModFile("smets_wouters_2003_nonlinear")).WithLogs("C", "Lam", "R", "Pi").Linearize();
        double Slope(int equation, string name, int date) =>
            linear.Equations[equation].Right.Single(term => term.Name == name && term.Date == date).Coefficient;

        (double now, double next, double a, double b) =
            (Slope(1, "Lam", 0), Slope(1, "Lam", 1), Slope(0, "C", 0), Slope(0, "C", -1));
        Close.To(H / (1 + H), -now * b / (now * a + next * b), 1e-13);
        Assert.Contains("sigma_c * h / (1 - h) * C[-1]", linear.ToText(formulas: true));
    }

    // Beccarini and Mutschler's equations, where steady states cancel against the model's closed form.
    [Theory]
    [InlineData("K = (1 - tau) * K[-1] + tau * Inv")]
    [InlineData("Y + Disp = phi * eps_a + ")]
    [InlineData("P_den = (1 - beta * xi_p) * Lam + ")]
    public void RatiosOfSteadyStatesBecomeParameters(string formula)
    {
        IModel model = ModFiles.Load("smets_wouters_2003_nonlinear");
        Assert.Contains(formula, model.WithLogs(model.Definition.Variables.SkipLast(6)).Linearize().ToText(formulas: true));
    }

    [Fact]
    public void ExponentsThatCancelAndProcessesThatRestAtZeroLeaveNoTrace()
    {
        string text = ModFiles.Load("small_nk_nonlinear").WithLogs("R", "Pi", "y").Linearize().ToText(formulas: true);
        Assert.DoesNotContain("pi_star^", text);
        Assert.DoesNotContain("exp(", text);
    }

    [Fact]
    public void HelpersKeepTheirNamesAndLongLeadsAndExpectationsTheirDates()
    {
        string text = ModFile.Parse("""
            var x; varexo e; parameters a; a = 0.1;
            model; #half = a/2; #more = 1 - half; x = more*x(-3) + a*EXPECTATION(-1)(exp(x(+2))) - a + e(-1); end;
            """).Linearize().ToText(formulas: true).ReplaceLineEndings("\n");
        Assert.Contains("x = more * x[-3] + a * E[-1](x[+2]) + e[-1]", text);
        Assert.Contains("where\n  half = a / 2\n  more = 1 - half", text);
    }

    [Fact]
    public void AFormulaThatIsWrongForANegativeBaseIsNotUsed()
    {
        var linear = ModFile.Parse("var x y; parameters a; a = -2; model; x = 1; y = (a^2)^0.5*x; end;").Linearize();
        Assert.Equal(2, linear.Equations[1].Right[0].Coefficient);
        Assert.Equal("(a^2)^0.5", linear.Equations[1].Right[0].Formula);
    }

    [Fact]
    public void LatexMarksLogsSteadyStatesAndExpectations()
    {
        string latex = Rbc.Linearize().ToLatex(formulas: true);
        Assert.Contains(@"\widehat{y}_{t} = \widetilde{z}_{t} + \alpha \, \widehat{k}_{t-1}", latex);
        Assert.Contains(@"\frac{\overline{y}}{\overline{k}}", latex);
        Assert.Contains(@"\mathrm{E}_{t} \widehat{c}_{t+1}", latex);
    }

    [Fact]
    public void UsersTextStaysTextInLatex()
    {
        var b = new ModelBuilder();
        b.Equation(@"50% & $\end{x}_", b.Declare(new VariableDeclaration("x#") { TexName = @"\input{notes}" }), b.Shock("e"));
        string latex = InterpretedDefinition.Model(b.Build()).Linearize().ToLatex();
        Assert.Contains(@"\text{50\% \& \$\textbackslash{}end\{x\}\_:}", latex);
        Assert.Contains(@"\widetilde{\textrm{x\#}}", latex);
    }

    [Fact]
    public void ALogOfAZeroSteadyStateNamesTheVariable() =>
        Assert.Contains(
            "'z' cannot be approximated in logs", Assert.Throws<ModelException>(() => Rbc.WithLogs("z").Linearize()).Message);
}
