using DsgeGen.Dynare;
using DsgeGen.Models;

namespace DsgeGen.Tests.Solving;

public class SteadyStateStartsTests
{
    [Theory]
    [InlineData("nk_capital")]
    [InlineData("nk_capital_ral")]
    [InlineData("small_nk_nonlinear")]
    [InlineData("smets_wouters_2003_nonlinear")]
    [InlineData("smets_wouters_2007")]
    [InlineData("bond_pricing")]
    public void WithoutItsClosedFormOrGuessesAModelReachesTheSameSteadyState(string name)
    {
        ModFile given = ModFile.Load(Repository.ModFile(name));
        var declared = given.Definition.Declared;
        var bare = declared with { SteadyState = [], Variables = [.. declared.Variables.Select(v => v with { Guess = null })] };
        Close.To(
            given.FindSteadyState().Variables.Values, InterpretedDefinition.Model(bare).FindSteadyState().Variables.Values, 1e-9);
    }

    // Every equation is homogeneous, so all of them nearly hold as output tends to zero. Closed form: y / k = (1/beta - 1 +
    // delta) / alpha.
    [Fact]
    public void AnEconomyThatShrinksToNothingIsNotTakenForASteadyState()
    {
        var declared = ModFile.Parse("""
            var y c k h;
            model;
            2.95*c*h = 0.64*y;
            k = 0.99*c/c(+1)*(0.36*y(+1) + 0.975*k);
            y = k(-1)^0.36*h^0.64;
            k = y - c + 0.975*k(-1);
            end;
            """).Definition.Declared;
        var bare = declared with { Variables = [.. declared.Variables.Select(v => v with { Guess = null })] };
        NamedValues found = InterpretedDefinition.Model(bare).FindSteadyState().Variables;
        Close.To((1 / 0.99 - 0.975) / 0.36, found["y"] / found["k"], 1e-12);
    }
}
