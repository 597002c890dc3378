namespace DsgeGen.Dynare.Tests;

// tests/data/dynare/matlab.mod holds the arithmetic against Dynare. These are about what is not run.
public class MatlabTests
{
    [Fact]
    public void WhatTheModelDoesNotNeedIsSkippedWithOneNote()
    {
        var file =
            Mod.With("close all\nz = ga(@(v) v^2, 1);\nparameters idle;\nidle = z;\naddpath C:\\dynare\\matlab\nb = 2;");
        Assert.Equal(2, file.Parameter("b"));
        var note = Assert.Single(file.Messages);
        Assert.Equal(ModSeverity.Note, note.Severity);
        Assert.EndsWith("on lines 3, 4, 7.", note.Text);
    }

    [Theory]
    [InlineData("z = solver(1);\nw = 2*z;\nb = w;", "solver", "'b', set on line 5, depends on this")]
    [InlineData("z = 1;\nload results\nb = z;", "load", "does not find the file")]
    [InlineData("load results.mat\nset_param_value('a', a);", "load", "does not find the file")]
    [InlineData("z = 1;\n[z, w] = pair(2);\nb = z;", "pair", "'pair' is MATLAB")]
    [InlineData("z = 1;\ncalibrate;\nb = z;", "calibrate", "may be a script")]
    [InlineData("z = [1 2];\nz(2) = rand(1);\nb = z(2);", "rand", "does not run")]
    [InlineData("if rand(1) > 0.5\nb = 2;\nend", "rand", "The parameter 'b'")]
    [InlineData("z = 0;\nfor i = 1:3\nif rand(1), break; end\nz = i;\nend\nb = z;", "rand", "The parameter 'b'")]
    [InlineData("if rand(1), return; end\nb = 2;", "rand", "The parameter 'b'")]
    [InlineData("if rand(1)\nshocks; var e = 1; end;\nend", "rand", "The variance of 'e'")]
    [InlineData("M_.params(2) = rand(1);", "rand", "The parameter 'b'")]
    [InlineData("eval(command());", "eval", "can change the model")]
    [InlineData("M_ = other;", "M_", "cannot follow")]
    [InlineData("z = max(sqrt(-1), 0);\nb = z;", "z = max", "a complex number")]
    [InlineData("z = inv([1 2; 2 4]);\nb = z(1);", "inv", "singular")]
    [InlineData("error('choose a rule')", "error", "choose a rule")]
    public void WhatTheModelNeedsIsRefusedAtItsLine(string text, string culprit, string words) =>
        Mod.AssertError(Mod.Base + text, culprit, words);

    [Fact]
    public void AKnownValueReplacesAnUnknownOne() =>
        Assert.Equal(3, Mod.With("load results\nb = z;\nz = 3;\nb = z;").Parameter("b"));

    [Fact]
    public void TheComputingCommandIsTheFirstThatIsReached() =>
        Assert.Equal(2, Mod.With("if false\nstoch_simul;\nelse\nb = 2;\nstoch_simul;\nend\nb = 3;").Parameter("b"));

    [Fact]
    public void AnAssignmentThatDynareWouldMissIsMissedWithAWarning()
    {
        var file = Mod.With("z = 1; b = 7;");
        Assert.Equal(1, file.Parameter("b"));
        Assert.Contains("does not set the parameter 'b'", Assert.Single(file.Messages).Text);
    }

    [Fact]
    public void AScriptBesideTheFileIsReadAndSoIsAFunctionThatSetsParameters()
    {
        using var folder = new ScratchFolder();
        folder.Write("numbers.m", "z = 4;\n%{\nz = 5;\n%}\nset_param_value('a', 1/z)");
        folder.Write("meddle.m", "function meddle(v)\nglobal M_\nM_.params(1) = v;");
        var file = ModFile.Load(folder.Write("m.mod", Mod.Base + "numbers\nb = z;"));
        Assert.Equal((0.25, 4), (file.Parameter("a"), file.Parameter("b")));
        Assert.Equal(0.75, ModFile.Load(folder.Write("m.mod", Mod.Base + "meddle(0.75);")).Parameter("a"));
    }

    [Fact]
    public void NoStatementRunsAProgramOrWritesAFile()
    {
        using var folder = new ScratchFolder();
        string made = folder.PathOf("made"), kept = folder.Write("kept", "");
        ModFile.Load(folder.Write("m.mod", Mod.Base + $"""
            system('touch {made}');
            !touch {made}
            save('{made}', 'a');
            delete('{kept}');
            save_params_and_steady_state('{made}');
            write_latex_dynamic_model;
            """));
        Assert.Equal(["kept", "m.mod"], Directory.GetFileSystemEntries(folder.Path).Select(Path.GetFileName).Order());
    }
}
