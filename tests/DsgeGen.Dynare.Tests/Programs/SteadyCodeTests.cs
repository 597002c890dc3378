using DsgeGen.Models;
using DsgeGen.Solving;

namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>Steady states that MATLAB computes. In this model k = (s/d)^2 and y = s/d, and d is to be s/ratio.</summary>
public sealed class SteadyCodeTests : IDisposable
{
    private const string Model = "var k y; varexo e; parameters s ratio d; s = 0.2; ratio = 2;\n"
        + "model; y = exp(e)*k(-1)^0.5; k = (1 - d)*k(-1) + s*y; end; shocks; var e; stderr 0.01; end;\n";

    private const string Header = "function [ys, params, check] = m_steadystate(ys, exo, M_, options_)\n";
    private const string Body =
        "params = M_.params; params(3) = params(1)/params(2); ys = [params(2)^2; params(2)]; check = 0;\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    private ModFile Load(string code, string text = Model)
    {
        folder.Write("m_steadystate.m", code);
        return ModFile.Load(folder.Write("m.mod", text));
    }

    [Theory]
    [InlineData(Header + Body)]
    [InlineData("function [ys, check] = m_steadystate(ys, exo)\nglobal M_\nfor i = 1:M_.param_nbr\n"
        + "eval([deblank(M_.param_names(i,:)) ' = M_.params(' int2str(i) ');']);\nend\nM_.params(3) = s/ratio;\n"
        + "y = ratio; k = y^2; check = 0;\nfor i = 1:M_.orig_endo_nbr\nys(i) = eval(deblank(M_.endo_names(i,:)));\nend\n")]
    [InlineData("function [ys, check] = m_steadystate(junk, ys)\nr = get_param_by_name('ratio');\n"
        + "set_param_value('d', get_param_by_name('s')/r);\nys = [r^2; r]; check = 0;\n")]
    public void EachFormOfTheFileFollowsTheParameters(string code)
    {
        var steady = Load(code).With("ratio", 4).FindSteadyState();
        Assert.Equal([16, 4], steady.Variables.Values);
        Assert.Equal(0.05, steady.Parameters["d"]);

        var run = Script.Run(Model + "steady;\nratio = 5;\nsteady;\nname = M_.param_names{3};", folder.Path);
        Assert.Equal([25, 5], run.At("oo_.steady_state"));
        Assert.Equal([0.2, 5, 0.04], run.At("M_.params"));
    }

    [Fact]
    public void ABlockThatCallsMatlabFollowsTheParameters()
    {
        folder.Write("pack.m", "function p = pack(r)\np.square = r^2;\n");
        folder.Write("unpack.m", "function k = unpack(p)\nk = p.square;\n");
        var model = Load("", Model + "steady_state_model; d = s/ratio; p = pack(ratio); k = unpack(p); y = nthroot(k, 2); end;");
        Assert.Equal(3, model.With("ratio", 3).FindSteadyState().Variables["y"], 14);
    }

    [Theory]
    [InlineData(Body + "ys(1) = 5;", "do not hold")]
    [InlineData(Body + "check = 1;", "reports a failure")]
    [InlineData(Body + "ys(1) = sqrt(-4);", "gives 'k' a complex value")]
    [InlineData(Body + "ys(2) = NaN;", "no finite value to 'y'")]
    [InlineData(Body + "ys = 1;", "a number for each of the 2 variables")]
    [InlineData(Body + "params(3) = NaN;", "The model uses 'd'")]
    [InlineData(Body + "error('out of range');", "out of range")]
    public void AFailureIsAnErrorOfTheCommandAndAStatusOfADraw(string body, string words)
    {
        var solver = new SteadyStateSolver(Calibration.Of(Load(Header + body)));
        Assert.Equal(ModelFailure.NoSteadyState, solver.Solve());
        Assert.Contains(words, solver.Explain().Message);
        Assert.Contains(words, Script.Error(Model + "steady;", folder.Path).Text);
    }

    [Fact]
    public void MatlabThatIsNotRunNeverPassesForAFailingDraw()
    {
        var model = Load(Header + Body + "if params(2) > 3, ys(1) = qmc_sequence(1); end");
        var solver = new SteadyStateSolver(Calibration.Of(model.With("ratio", 4)));
        Assert.Contains("m_steadystate.m, line 3", Assert.Throws<ModelException>(() => solver.Solve()).Message);
    }

    [Fact]
    public void AValueDependsOnThePointAloneOnEveryThread()
    {
        var model = Load(Header + "global calls\npersistent seen\ncalls = [calls 1]; seen = [seen 1];\n" + Body
            + "check = numel(calls) + numel(seen) - 2;");
        var outputs = new double[64];
        Parallel.For(0, outputs.Length, i => outputs[i] = model.With("ratio", i + 1).FindSteadyState().Variables["y"]);
        Assert.Equal(Enumerable.Range(1, outputs.Length).Select(i => (double)i), outputs);
    }

    [Fact]
    public void AValueForAnAssignedParameterIsRefused() =>
        Assert.Contains("assigns 'd'", Assert.Throws<InputException>(() => Load(Header + Body).With("d", 0.3)).Message);

    [Fact]
    public void AnImportedClassHasTheResultAndSaysThatItStaysPut()
    {
        var file = Load(Header + Body);
        Assert.Empty(file.Messages);
        string code = file.Import().Source;
        Assert.Contains("Guess = 4", code);
        Assert.Contains("double D { get; init; } = 0.1;", code);
        Assert.Contains(file.Import().LeftOut, note => note.Contains("assigns to 'd'", StringComparison.Ordinal));
    }

    [Fact]
    public void TheFingerprintCoversTheFunctionsCalled()
    {
        string With(string helper)
        {
            folder.Write("helper.m", helper);
            return ModelFingerprint.Of(Load(Header + Body + "check = helper();"));
        }
        string first = With("function x = helper()\nx = 0;\n");
        Assert.Equal(first, With("function x = helper()\n% A comment.\nx = 0;\n"));
        Assert.NotEqual(first, With("function x = helper()\nx = 0*1;\n"));
    }

    [Fact]
    public void TheGradientIsThatOfTheSameFormulasInABlock()
    {
        const string Observed = Model + "varobs y; estimated_params; ratio, 2, 1, 3; end;\n";
        var data = DataSet.FromColumns(("y", [2.01, 1.98, 2.03, 2.0]));
        var exact = Load("", Observed + "steady_state_model; d = s/ratio; k = ratio^2; y = ratio; end;").Gradient(data);
        var differenced = Load(Header + Body, Observed).Gradient(data);
        Assert.Equal(1, differenced.Derivatives["ratio"] / exact.Derivatives["ratio"], 5);
        Assert.Contains(differenced.Warnings, warning => warning.Contains("central differences", StringComparison.Ordinal));
    }
}
