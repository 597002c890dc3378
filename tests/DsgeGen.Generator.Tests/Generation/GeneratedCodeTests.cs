using static DsgeGen.Generator.Tests.GeneratedRoutines;

namespace DsgeGen.Generator.Tests;

public class GeneratedCodeTests
{
    private const int Models = 24, Variables = 4;

    private static readonly Lazy<UserProject> RandomModels = new(() => new UserProject(
        UserProject.Usings + string.Concat(Enumerable.Range(0, Models).Select(RandomModel))));

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Models)];

    [Theory, MemberData(nameof(Seeds))]
    public void GeneratedAndInterpretedRoutinesAgreeToTheLastBit(int seed)
    {
        IModel model = RandomModels.Value.Model($"M{seed}");
        AssertAgreesWithInterpreter(model);
        new Routines(model).AssertJacobianMatchesDifferences();
    }

    [Theory, MemberData(nameof(Seeds))]
    public void AtRestARandomModelsResidualsAreWhatItsBodiesReturn(int seed)
    {
        IModel model = RandomModels.Value.Model($"M{seed}");
        var routines = new Routines(model);
        int size = model.Definition.Size;
        model.Definition.SteadyValues([0], [.. routines.Steady], routines.Parameters, routines.Steady, new double[2]);
        double[] residuals = routines.Residuals(routines.Point(i => i < 3 * size ? routines.Steady[i % size] : 0));
        (string, double)[] values = [.. Enumerable.Range(0, Variables).Select(i => ($"X{i}", routines.Steady[i]))];
        for (int i = 0; i < Variables; i++) Close.To((double)Routines.RunAsCSharp(model, $"F{i}", values), residuals[i], 1e-13);
    }

    [Fact]
    public void APowerAndItsSlopeShareACallUnlessAConditionReadsThePower()
    {
        UserProject project = UserProject.OfMembers("""
            [Parameter] double P = 1.5, Q = 0.5;
            [Variable] Dated X, Y;
            [Equation] double F() => Y * Pow(X, P);
            [Equation] double G() => Pow(X, Q) < 1 ? 3 * Y : Y * Pow(X, Q);
            """);
        string jacobian = project.GeneratedCode.Split("void Jacobian(ReadOnlySpan")[1].Split("void SteadyValues")[0];
        Assert.DoesNotContain("Pow(x, p)", jacobian);
        var routines = new Routines(project.Model());
        Assert.Equal([0, 0, 0, 3], routines.Jacobian([0, 0, 0, 2, 0, 0]));
        routines.AssertJacobianMatchesDifferences([0, 0, 4, 2, 0, 0]);
    }

    [Fact, Trait("Speed", "Slow")]
    public void AModelOfFourHundredVariablesStaysWellBelowTheLimitsOfTheJit()
    {
        var project = new UserProject(Replicas.Of("SmetsWouters2007", copies: 11));
        IModel model = project.Model("SmetsWouters2007");
        Assert.InRange(model.Definition.Variables.Count, 400, 500);
        Assert.Contains("JacobianPart2", project.GeneratedCode);
        AssertWellBelowTheLimitsOfTheJit(project);
        AssertAgreesWithInterpreter(model);
    }

    [Fact]
    public void ResidualsAndJacobiansAllocateNothingAndRefuseAShortSpan()
    {
        ModelDefinition definition = RandomModels.Value.Model("M0").Definition;
        double[] x = [.. Enumerable.Repeat(0.5, definition.Size)], output = new double[definition.JacobianRows.Length];
        Assert.Equal(0, Allocations.After(() =>
        {
            definition.Residuals(x, x, x, x, x, x, output);
            definition.Jacobian(x, x, x, x, x, x, output);
        }));
        Assert.Equal("jacobian", Assert.Throws<ArgumentException>(() => definition.Jacobian(x, x, x, x, x, x, [0])).ParamName);
    }

    // Every term is finite and of a moderate size, so that finite differences can judge it.
    private static string RandomModel(int seed)
    {
        var random = new Random(seed);
        string[] dates = ["", "", "", "[-1]", "[-1]", "[+1]", "[+1]", "[-3]", "[+2]", ".Steady"];
        string[] leaves = ["P", "Q", "U", "U[-1]", "U[+1]", "1.0", "2.0", "0.0", "(-0.3)", "Helper"];
        string[] shapes =
        [
            "(# + #)", "(# - #)", "(# - # - #)", "(# * #)", "(-#)", "(# / (2 + Sin(#)))", "Exp(Tanh(#))", "Log(2 + Cos(#))",
            "Pow(1.5 + Tanh(#), Atan(#))", "Pow(#, 2)", "Sqrt(2 + Sin(#))",
            "Max(#, 0.51 + #)", "Min(0.13 + #, #)", "Abs(# - 0.37)",
            "(# < 0.43 + # ? 1.0 * # : 1.0 * #)", "NormalCdf(#)", "Erf(#)",
        ];
        string Pick(string[] choices) => choices[random.Next(choices.Length)];
        string Term(int depth) => depth == 0
            ? random.Next(3) == 0 ? Pick(leaves) : $"X{random.Next(Variables)}{Pick(dates)}"
            : Pick(shapes).Split('#').Aggregate((text, next) => text + Term(random.Next(depth)) + next);
        string Equation(int i) => $"[Equation] double F{i}() => X{i} - {Term(5)} * {Term(3)};";
        return $$"""
            [DsgeModel] partial class M{{seed}}
            {
                [Parameter, Bounds(0, 1)] double P = 0.6, Q = 0.2;
                [Variable] Dated X0, X1, X2, X3;
                [Shock] Dated U;
                double Helper => P * X0[-1] / (1 + Q);
                {{string.Concat(Enumerable.Range(0, Variables).Select(Equation))}}
            }
            """;
    }
}
