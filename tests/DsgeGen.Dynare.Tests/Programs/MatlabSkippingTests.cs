namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>What becomes of MATLAB that is not run. There is no function named lacking.</summary>
public class MatlabSkippingTests
{
    private const string Model = "var y; varexo e; parameters a b;\na = 0.5; b = 1;\nmodel; y = a*y(-1) + b + e; end;\n";

    [Theory]
    [InlineData("x = [1 2 3]; x(2) = lacking(1);", "double 1x3(1 ? 3)")]
    [InlineData("x = [1 2 3]; x(2) = lacking(1); x(2) = 5;", "double 1x3(1 5 3)")]
    [InlineData("x = [1 2 3]; x(lacking(1)) = 5;", "?")]
    [InlineData("x = {1, 2}; x{2} = lacking(1);", "cell 1x2(double 1x1(1) ?)")]
    [InlineData("x.a = 1; x.b = 2; x.b(lacking(1)) = 0;", "struct 1x1(a:double 1x1(1) b:?)")]
    [InlineData("x.a = 1; x.(lacking(1)) = 0;", "?")]
    [InlineData("[x.a, x.b] = lacking(1);", "struct 1x1(a:? b:?)")]
    [InlineData("x = [1 2]; if lacking(1), x(1) = 0; end", "double 1x2(? 2)")]
    [InlineData("x = [1 2]; k = 1; if lacking(1), x(k) = 0; end", "?")]
    [InlineData("x = [1 2]; if lacking(1), x(1) = []; end", "?")]
    [InlineData("x = 0; while lacking(1), eval('x = 1;'); end", "?")]
    [InlineData("x = 0; switch lacking(1), case 1, x = 1; end", "?")]
    [InlineData("x = 0; for k = 1:3, if lacking(k), continue; end, x = k; end", "?")]
    [InlineData("x = 0; for k = 1:3, if lacking(k), break; end, end, x = 1;", "double 1x1(1)")]
    [InlineData("x = 0; try, lacking(1); catch, x = 1; end", "?")]
    [InlineData("x = 0; try, plot(1); catch, x = 1; end", "double 1x1(0)")]
    [InlineData("x = 0; eval(['x = ' lacking(1) ';']);", "?")]
    [InlineData("x = 0; eval(['plot(' lacking(1) ')']); eval(['irf_' lacking(1) ' = 1;']);", "double 1x1(0)")]
    [InlineData("x = 0; eval([lacking(1) ' = 1;']);", "?")]
    [InlineData("f = @(a, b) a; x = f(1, lacking(1));", "double 1x1(1)")]
    [InlineData("x = system('ls');", "?")]
    public void AnUnknownValueSpoilsWhatItReachesAndNoMore(string code, string expected) =>
        Assert.Equal(expected, BareMatlab.X(code));

    [Theory]
    [InlineData("set_param_value('b', lacking(1));", "", "'lacking'")]
    [InlineData("set_param_value(lacking(1), 2);", "", "'lacking'")]
    [InlineData("M_.params(2) = lacking(1);", "", "'lacking'")]
    [InlineData("if lacking(1), set_param_value('b', 2); end", "", "'lacking'")]
    [InlineData("if lacking(1)\nb = 2;\nend", "", "'lacking'")]
    [InlineData("M_ = lacking(1); if lacking(1), set_param_value('b', 2); end", "", "'lacking'")]
    [InlineData("if lacking(1), return; end", "", "'lacking'")]
    [InlineData("eval(lacking(1));", "", "can change the model")]
    [InlineData("eval(['M_.params(2) = ' lacking(1)]);", "", "'lacking'")]
    [InlineData("z = osr1(1);", "", "'osr1' changes M_")]
    [InlineData("f(1);", "function f(v)\nglobal M_\nM_.params(2) = lacking(v);", "'lacking'")]
    [InlineData("z = lacking(1) + f(1);", "function y = f(v)\nglobal M_\nM_.params(2) = v; y = 1;", "'lacking'")]
    [InlineData("lacking(@f);", "function f(v)\nset_param_value('b', v);", "'lacking'")]
    [InlineData("g = @(v) f(v); z = lacking(g);", "function f(v)\nset_param_value('b', v);", "'lacking'")]
    [InlineData("if lacking(1), f; end", "set_param_value('b', 2);", "'lacking'")]
    [InlineData("z = 1;\ncalibrate;\nb = z;", "", "may be a script")]
    [InlineData("z = [1 2];\nb = z(3);", "", "out of range")]
    [InlineData("gain = 2;\nb = gian;", "", "'gian' has no value at this point. Did you mean 'gain'?")]
    [InlineData("error('choose rule %d', lacking(1))", "", "choose rule")]
    [InlineData("assert(a > 1)", "", "Assertion failed")]
    public void ACommandThatDependsOnItIsRefused(string code, string file, string words)
    {
        using var folder = new ScratchFolder();
        folder.Write("f.m", file);
        Assert.Contains(words, Script.Error($"{Model}{code}\nsteady;", folder.Path).Text);
    }

    [Theory]
    [InlineData("figure; plot(nothing_here); hold on; h = legend('y'); set(h, 'Box', 'off'); print -depsc y", null)]
    [InlineData("z = lacking(oo_.steady_state); for k = 1:numel(z), subplot(2, 2, k); w(k) = z(k); end", null)]
    [InlineData("try, error('no'); catch, end", null)]
    [InlineData("lacking(oo_);", "'lacking' is a function that DsgeGen does not know")]
    [InlineData("z = oo_.steady_state(5);", "MATLAB would stop here")]
    [InlineData("eval(lacking(1));", "This call of 'eval' is not run")]
    [InlineData("cd(lacking(1));", "change of folder is not followed")]
    [InlineData("copyfile('a.mat', 'b.mat');", "'copyfile' is not run")]
    [InlineData("warning('a is %g', a)", "The file warns: 'a is 0.5'")]
    [InlineData("exit\noo_.steady_state = 0;", null)]
    public void CodeAfterTheLastCommandLeavesItsResults(string code, string? warning)
    {
        var run = Script.Run($"{Model}steady;\n{code}");
        Assert.Equal(2, run.At("oo_.steady_state")[0], 1e-10);
        var warnings = run.Messages.Where(message => message.Severity == ModSeverity.Warning);
        if (warning is null) Assert.Empty(warnings);
        else Assert.Contains(warning, Assert.Single(warnings).Text);
    }

    [Theory]
    [InlineData("while true, end", "The work of")]
    [InlineData("f = @(f) f(f); f(f);", "nest")]
    [InlineData("code = 'eval(code)'; eval(code);", "nest")]
    [InlineData("z(1e5, 1e5) = 1;", "elements in this array")]
    [InlineData("z = 1:1e12;", "elements in this array")]
    [InlineData("z = {}; while true, z = {z}; end", "nesting of cells")]
    [InlineData("z = 1; while true, z = {z, z}; end", "elements in MATLAB's variables")]
    [InlineData("w = 1:1e6; for k = 1:1e3, z.(sprintf('f%d', k)) = w; end", "elements in MATLAB's variables")]
    public void CodeWithoutBoundsIsRefused(string code, string words)
    {
        var error = Script.Error(Model + code);
        Assert.Equal("DSGE105", error.Id);
        Assert.Contains(words, error.Text);
    }

    [Fact]
    public void EachCallOfASteadyStateFileHasItsOwnBudget()
    {
        using var folder = new ScratchFolder();
        folder.Write("m_steadystate.m", """
            function [ys, params, check] = m_steadystate(ys, exo, M_, options_)
            for k = 1:5000, isfolder('a look at the disk counts for a thousand steps'); end
            ys = 2; params = M_.params; check = 0;
            """);
        Assert.Equal([2], Script.Run($"{Model}for k = 1:40\nsteady;\nend", folder.Path).At("oo_.steady_state"));
    }
}
