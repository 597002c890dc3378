using CsCheck;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Symbolics;

namespace DsgeGen.Tests.Solving;

public class SteadyStateTests
{
    private readonly ModelBuilder b = new();

    private IModel Model => InterpretedDefinition.Model(b.Build());

    [Fact]
    public void WithoutGuessesTheRbcModelReachesItsClosedFormInAnyUnits()
    {
        AddRbc();
        IModel model = Model;
        Gen.Select(Gen.Double[0.1, 0.6], Gen.Double[0.9, 0.999], Gen.Double[0.005, 0.2], Gen.Double[0.2, 8], Gen.Int[-4, 4])
            .Check(
            100,
            draw =>
            {
                var (alpha, beta, delta, psi, power) = draw;
                double scale = Math.Pow(10, power), ratio = (1 / beta - 1 + delta) / alpha;
                double n =
                    (1 - alpha) / (1 - alpha + psi * (1 - delta / ratio)), k = n * Math.Pow(ratio / scale, 1 / (alpha - 1));
                var found =
                    model.With("alpha", alpha).With("beta", beta).With("delta", delta).With("psi", psi).With("scale", scale)
                    .FindSteadyState().Variables;
                Close.To([1, 1, 0], [found["n"] / n, found["k"] / k, found["z"]], 1e-11);
            });
    }

    [Fact]
    public void ATargetAndAPartialClosedFormThatDependsOnItAreSolvedTogether()
    {
        var (n, z, psi) = AddRbc();
        double ratio = (1 / 0.99 - 1 + 0.025) / 0.33;
        b.Assign(z, b.Graph.Zero);
        b.Assign(n, 0.67 / (0.67 + psi * (1 - 0.025 / ratio)));
        b.Targets.Add(new("third", psi.Index, n.AtRest(), b.Graph.Constant(1.0 / 3)));
        var result = Model.FindSteadyState();
        Close.To(2 * 0.67 / (1 - 0.025 / ratio), result.Parameters["psi"], 1e-12);
        Close.To(Math.Pow(ratio, -1 / 0.67) / 3, result.Variables["k"], 1e-12);
    }

    [Fact]
    public void AnAssignedParameterIsTheOneThatTheEquationsUse()
    {
        Expr x = b.Variable("x"), level = b.Parameter("level", double.NaN), half = b.Local("half");
        b.Equation("x", x, 0.5 * x.Shift(-1) + level);
        b.Assign(x, b.Graph.Constant(3));
        b.Assign(half, x / 2);
        b.Assign(level, half);
        Assert.Equal(1.5, Model.FindSteadyState().Parameters["level"]);
    }

    [Fact]
    public void TheSolowModelGetsItsPositiveSteadyStateAndNotZero()
    {
        Expr k = b.Variable("k");
        b.Equation("stock", k, 0.98 * k.Shift(-1) + 0.3 * k.Shift(-1).Pow(0.4));
        Close.To(Math.Pow(15, 1 / 0.6), Model.FindSteadyState().Variables["k"], 1e-12);
    }

    [Theory]
    [InlineData(-1.5, -2)]
    [InlineData(5, 3)]
    public void AGuessChoosesAmongSteadyStates(double guess, double root)
    {
        Expr x = b.Variable("x", guess);
        b.Equation("roots", (x + 2) * (x - 3), b.Graph.Zero);
        Close.To(root, Model.FindSteadyState().Variables["x"], 1e-13);
    }

    [Fact]
    public void ASingularLinearModelGetsTheLeastSquaresSolutionNearestItsGuesses()
    {
        Expr p = b.Variable("p"), q = b.Variable("q");
        b.Equation("walk", p, 0.7 * p.Shift(-1) + 0.3 * p.Shift(-2) + b.Shock("e"));
        b.Equation("offset", q, p + 2);
        Close.To([-1, 1], Model.FindSteadyState().Variables.Values, 1e-9);
    }

    [Theory]
    [InlineData("drift")]
    [InlineData("drift behind rounding")]
    [InlineData("limit at infinity")]
    [InlineData("limit at zero")]
    [InlineData("swallowed")]
    [InlineData("no real root")]
    public void ALimitIsNoSteadyState(string kind)
    {
        Expr x = b.Variable("x"), last = x.Shift(-1);
        b.Equation(kind, x, kind switch
        {
            "drift" => last + 0.5,
            "drift behind rounding" => 0.7 * last + 0.2 * x.Shift(-2) + 0.1 * x.Shift(-3) + 0.5,
            "limit at infinity" => last + (-x).Apply(Op.Exp),
            "limit at zero" => x - 1 / x.Apply(Op.Log),
            "swallowed" => last + 1 / x,
            _ => x * x + 1,
        });
        Assert.Contains($"'{kind}'", Failure());
    }

    [Fact]
    public void AWrongClosedFormIsCaughtHoweverSmallItsUnits()
    {
        Expr x = b.Variable("x"), y = b.Variable("y");
        b.Equation("small", x, 0.5 * x.Shift(-1) + 1e-9);
        b.Equation("sound", y, 2 * x);
        b.Assign(x, b.Graph.Constant(3e-9));
        Assert.Contains("'small': residual 5e-10", Failure());
        Assert.DoesNotContain("sound", Failure());
    }

    [Fact]
    public void ARoundedClosedFormPassesWithAWarning()
    {
        Expr x = b.Variable("x");
        b.Equation("third", 3 * x, b.Graph.One);
        b.Assign(x, b.Graph.Constant(0.333333));
        Assert.Contains("'third' only roughly", Assert.Single(Model.FindSteadyState().Warnings));
    }

    [Fact]
    public void ANaNIsTracedToItsSubExpressionAndInputs()
    {
        Expr x = b.Variable("x"), y = b.Variable("y"), a = b.Parameter("a", 2);
        b.Equation("level", x, 1 - a);
        b.Equation("root", y, 3 + (x + 0.5).Apply(Op.Log));
        Assert.Contains("'root': residual NaN, because log(x + 0.5) is NaN at x + 0.5 = -0.5, x = -1", Failure());

        b.Assign(x, (1 - a).Pow(0.3));
        Assert.Contains("the formula for 'x' gives NaN, because (1 - a)^0.3 is NaN at 1 - a = -1, a = 2", Failure());
    }

    [Fact]
    public void AParameterWithoutAValueIsNamed()
    {
        b.Equation("level", b.Variable("x"), b.Parameter("forgotten", double.NaN));
        Assert.Contains("the parameter forgotten has no value", Failure());
    }

    [Fact]
    public void AnInfiniteDerivativeAndALogOfZeroAreExplained()
    {
        Expr x = b.Variable("x"), y = b.Variable("y");
        b.Equation("process", x, 0.5 * x.Shift(-1));
        b.Equation("root", y, x.Apply(Op.Sqrt));
        var solver = new SteadyStateSolver(Calibration.Of(Model.WithLogs("x")));
        Assert.Contains("'x' cannot be approximated in logs", Assert.Throws<ModelException>(solver.SolveOrThrow).Message);
        Assert.Equal(ModelFailure.NotFinite, solver.Linearize(new double[4]));
        Assert.Contains("'root' in x: ", solver.Explain().Brief);
        Assert.Contains("'x' rests at 0, but 'root' uses it as a level, in sqrt(x)", solver.Explain().Message);
    }

    [Fact]
    public void AZeroExponentHasNoSlopeEvenAtZero()
    {
        Expr x = b.Variable("x", 0), y = b.Variable("y");
        b.Equation("process", x, 0.5 * x.Shift(-1) + b.Shock("e"));
        b.Equation("constant", y, x + x.Pow(b.Parameter("p", 0)));
        Close.To([1, 0.5], Model.Solve().ImpulseResponse("e", 2)["y"], 1e-15);
    }

    [Fact]
    public void ASearchAllocatesNothingAndForgetsEarlierCalls()
    {
        AddRbc();
        var calibration = Calibration.Of(Model);
        var solver = new SteadyStateSolver(calibration);
        double SolveAt(double alpha)
        {
            calibration.Parameters[0] = alpha;
            return solver.Solve() == ModelFailure.None ? solver.Values[1] : double.NaN;
        }

        double first = SolveAt(0.4);
        Assert.Equal(0, Allocations.After(() => SolveAt(SolveAt(0.2) > 0 ? -0.5 : 0.3)));
        Assert.True(first > 0);
        Assert.Equal(first, SolveAt(0.4));
    }

    private string Failure()
    {
        var failure = Assert.Throws<ModelException>(() => Assert.Fail(Model.FindSteadyState().ToString()));
        Assert.Equal(ModelFailure.NoSteadyState, failure.Failure);
        Assert.Contains("no steady state", failure.Message);
        return failure.Message;
    }

    private (Expr N, Expr Z, Expr Psi) AddRbc()
    {
        Expr c = b.Variable("c"), k = b.Variable("k"), n = b.Variable("n"), y = b.Variable("y"), z = b.Variable("z");
        Expr alpha = b.Parameter("alpha", 0.33), beta = b.Parameter("beta", 0.99), delta = b.Parameter("delta", 0.025);
        Expr psi = b.Parameter("psi", 1.75), scale = b.Parameter("scale", 1);
        b.Equation("euler", 1 / c, beta / c.Shift(1) * (alpha * y.Shift(1) / k + 1 - delta));
        b.Equation("hours", psi * c / (1 - n), (1 - alpha) * y / n);
        b.Equation("production", y, scale * z.Apply(Op.Exp) * k.Shift(-1).Pow(alpha) * n.Pow(1 - alpha));
        b.Equation("capital", k, y - c + (1 - delta) * k.Shift(-1));
        b.Equation("technology", z, 0.95 * z.Shift(-1) + b.Shock("e"));
        return (n, z, psi);
    }
}
