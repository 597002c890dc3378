using System.Text.RegularExpressions;
using static DsgeGen.Generator.Tests.GeneratedRoutines;

namespace DsgeGen.Generator.Tests;

/// <summary>The interpreter, which knows no loop, is the independent route, and finite differences judge the slopes.</summary>
public class GeneratedLoopTests
{
    private const string Arrays = """
        const int N = 18;
        [Parameter, Bounds(0, 1)] double Rho = 0.5;
        [Parameter, Bounds(0, 1)] double[] A = new double[N];
        [Parameter] double[,] Omega = new double[N, N];
        [Variable] Dated[] X = new Dated[N], Y = new Dated[N];
        [Variable] Dated I, J;
        [Shock] Dated[] E = new Dated[N];
        [Equation] bool Law([Over(N)] int i) => Y[i] == Rho * Sin(Y[i][-1]) + Exp(A[i] * E[i]);
        [Equation] bool Last() => J == Exp(I);

        """;

    [Theory]
    [InlineData("Pow(Y[(i + 1) % N], A[i]) * Exp(Y[(i + N - 1) % N][-1]) * I", "Sum(N, i => X[i] * X[i])")]
    [InlineData("Sum(N, j => Omega[i, j] * Log(Y[j] / Y[i])) * J", "Sum(N, i => Sum(i, j => X[i] * Y[j]))")]
    [InlineData("Sum(N, j => Cos(Y[j]) * (i - j)) + i * Exp(0.1 * i * Y[i])", "Sum(N, i => -X[i] / (i + 1.0))")]
    [InlineData("Y[i] > A[i] ? Max(Log(Y[i]), J) : Pow(Y[i] - J, 2)", "Product(N, i => Pow(X[i], 0.1 + A[i]) + Y[0])")]
    [InlineData("Product(i, j => Tanh(Y[j])) + Exp(Y[i][+2]) + Y[i][-3]", "Sum(20, k => Pow(Rho, k) * J[-k])")]
    [InlineData("i % 2 == 0 ? Exp(Y[i / 2]) : Sign(Y[i]) * Log(Y[N - i].Steady)", "Sum(N, i => i % 3 == 0 ? X[i] : -Exp(Y[i]))")]
    public void LoopsGiveTheBitsOfTheInterpreter(string element, string aggregate)
    {
        UserProject project = UserProject.OfMembers(Arrays + $$"""
            [Equation] bool Element([Over(N)] int i) => X[i] == ({{element}});
            [Equation] bool Aggregate() => I == {{aggregate}};
            """);
        Assert.Contains("for (int i = 0;", RoutineOf(project, "Residuals"));
        AssertAgreesWithInterpreter(project.Model());
        new Routines(project.Model()).AssertJacobianMatchesDifferences();
    }

    [Fact]
    public void ARecurrenceInTheSteadyStateIsALoop()
    {
        UserProject project = UserProject.OfMembers("""
            const int N = 60;
            [Parameter, Bounds(0, 1)] double Growth = 0.01;
            [Variable] Dated[] C = new Dated[N];
            [Equation] bool First() => C[0] == 1;
            [Equation] bool Euler([Over(1, N)] int a) => C[a] == Log(1 + Growth + C[a - 1][-1]);
            [SteadyState] void Steady()
            {
                C[0] = 1;
                for (int a = 1; a < N; a++) C[a] = Log(1 + Growth + C[a - 1]);
            }
            """);
        Assert.InRange(Regex.Count(RoutineOf(project, "SteadyValues"), @"Log\("), 1, 5);
        AssertAgreesWithInterpreter(project.Model());
    }

    [Fact]
    public void AShortLinearModelIsWrittenOutSinceThatIsQuicker()
    {
        UserProject project = UserProject.OfMembers("""
            [Variable] Dated[] X = new Dated[12];
            [Equation] bool Law([Over(12)] int i) => X[i] == 0.5 * X[i][-1];
            """);
        Assert.DoesNotContain("for (", RoutineOf(project, "Residuals"));
    }

    [Fact]
    public void TenTimesTheSectorsTakeNoMoreStatements()
    {
        static int Statements(int variables) => RoutineOf(new(SectorModel.Source(variables)), "Jacobian").Count(';');
        Assert.Equal(Statements(60), Statements(600));
    }

    [Fact, Trait("Speed", "Slow")]
    public void AThousandVariablesCompileAndSolve()
    {
        var project = new UserProject(SectorModel.Source(1000));
        Assert.Empty(project.Findings);
        IModel model = project.Model(SectorModel.Name);
        ModelDefinition definition = model.Definition;
        Assert.Equal(1000, definition.Variables.Count);
        AssertWellBelowTheLimitsOfTheJit(project);
        AssertAgreesWithInterpreter(model);
        double[] x = [.. Enumerable.Repeat(0.5, definition.Size)], output = new double[definition.JacobianRows.Length];
        Assert.Equal(0, Allocations.After(() =>
        {
            definition.Residuals(x, x, x, x, x, x, output);
            definition.Jacobian(x, x, x, x, x, x, output);
        }));

        // By the envelope theorem, output first moves by the sector's sales times its shock, and by labour times the wage.
        Solution solution = model.Solve();
        double Steady(string name) => solution.SteadyState[name];
        NamedSeries response = solution.ImpulseResponse("Technology[7].E", periods: 1);
        double expected = 0.01 * Steady("P[7]") * Steady("Y[7]") + Steady("W") * response["Hours"][0];
        Close.To(1, response["Output"][0] / expected, 1e-8);
    }

    [Fact, Trait("Speed", "Slow")]
    public void ASumOfThreeThousandTermsNeedsNoStack()
    {
        UserProject project = UserProject.OfMembers("""
            [Variable] Dated X;
            [Shock] Dated E;
            [Equation] bool Law() => X == Sum(3000, k => X[-1] / ((k + 1.0) * (k + 2.0))) / 2 + E;
            """);
        Assert.Empty(project.Findings);
        // The sum telescopes.
        Close.To((1 - 1 / 3001.0) / 2, project.Model().Solve().ImpulseResponse("E")["X"][1], 1e-12);
    }

    private static string RoutineOf(UserProject project, string name) =>
        project.GeneratedCode.Split($"static void {name}(ReadOnlySpan")[1].Split("public static void")[0];
}
