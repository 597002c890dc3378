using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Tests;

public class RehearsalTests
{
    [Theory]
    [InlineData("options_ = zz();"), InlineData("options_ = 1;"), InlineData("M_ = zz();"), InlineData("oo_ = 3;")]
    [InlineData("M_.params = []; z = get_param_by_name('a');"), InlineData("oo_ = struct();")]
    public void WhateverIsPutInTheStructuresEachPurposeGivesAModelOrAnError(string code) =>
        Assert.All(Enum.GetValues<ModPurpose>(), purpose =>
        {
            string text = $"{Mod.Base}varobs y; check;\n{code}\nsteady; estimation(datafile=d); stoch_simul; simul(periods=2);";
            var (file, messages) = ModFile.Read(new SourceFile("m.mod", text), null, null, purpose);
            Assert.Equal(file is null, messages.Any(message => message.Severity == ModSeverity.Error));
        });

    [Theory]
    [InlineData("var k; model; k = 1; 2; end; steady_state_model; k = 1; end;\nz = resid(1);")]
    [InlineData("varexo e; model; e(-2) = 0; end; histval; e(0) = 1; end;")]
    public void NothingEvaluatesEquationsThatHaveErrors(string text) => Assert.Equal(Ids.EquationCount, Mod.Errors(text)[0].Id);

    // Stored runs know a model by its guesses too. These are the first release's.
    [Theory]
    [InlineData("steady;", 0)]
    [InlineData("steady; endval; u = 1; end; steady;", 1)]
    [InlineData("steady;\nz = oo_.steady_state(2);", 1)]
    public void ASearchsResultIsTheGuessOnceTheFileHasUsedIt(string statements, double guess) =>
        Close.To(guess, Mod.With(statements).Definition.Declared.Variables[1].Guess.Value, 1e-12);

    [Fact]
    public void WithoutAPurposeWhatFollowsCodeThatIsNotRunIsStillDeclared()
    {
        var file = Mod.With("stoch_simul(order=1);\nsend_endogenous_variables_to_workspace;\nvarobs y;\n"
            + "estimated_params; a, 0.5; end; estimation(datafile=d, nobs=7);");
        Assert.Equal((7, 1), (file.Defaults.ObservationCount, file.Definition.Declared.Estimated.Count));
    }

    [Fact]
    public void AFaultInABlockForEstimationDoesNotKeepTheModelFromBeingSolved() =>
        Assert.Empty(Mod.Errors(Mod.Base + "irf_calibration; y(1:4), e, [-50 50]; end;"));
}
