using DsgeGen.Symbolics;
using DsgeGen.Tests.Solving;

namespace DsgeGen.Tests.Analysis;

public class InvertibilityTests
{
    private static readonly (string, double)[] EuroArea =
    [
        ("h", 0.573), ("sigma_c", 1.353), ("sigma_l", 2.4), ("xi", 0.908), ("tau", 0.469), ("alpha", 0.3), ("rho_a", 0.823),
        ("rho_rn", 0.961), ("phi_pi", 1.684), ("phi_dpi", 0.14), ("phi_y", 0.099), ("phi_dy", 0.159), ("omega", 5.917),
        ("c_y", 0.6),
    ];

    [Theory]
    [InlineData(false, 1, 1.035029991)]
    [InlineData(false, 0.5, 1.035082551)]
    [InlineData(false, 0.0001, 1.035543731)]
    [InlineData(true, 1, 1.007454870)]
    [InlineData(true, 0.5, 0.997797994)]
    [InlineData(true, 0.0001, 11.409091590)]
    public void SaccalsTableEqualsDynareAndOctavesMinrealInAnyUnits(bool euroArea, double volition, double largestModulus)
    {
        IModel model = ModFiles.Load("confidence").With("volition", volition).WithAll(euroArea ? EuroArea : []);
        IEnumerable<IModel> rescaled = Enumerable.Range(0, 5).Select(seed => ModFiles.InRandomUnits(model, seed, 6).Model);
        foreach (IModel measured in rescaled.Prepend(model))
        {
            Invertibility result = measured.Solve().CheckInvertibility();
            Assert.Equal((largestModulus < 1, 7, 9), (result.IsInvertible, result.MinimalStates, result.States));
            Assert.Equal(largestModulus, result.EigenvalueModuli[0], 1e-6);
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-1)]
    [InlineData(2)]
    public void AMovingAverageIsInvertibleBelowOne(double theta)
    {
        // y = e + theta e[-1] is the autoregression with coefficients -(-theta)^j. The other two states are unseen and unreached.
        Invertibility result = SmallModels.Of("y unseen unreached", "e", (x, e) =>
            [x[0] - e[0] - theta * e[0].Shift(-1) - x[2], x[1] - x[1].Shift(-1) - e[0], x[2] - 0.9 * x[2].Shift(-1)])
            .Solve().CheckInvertibility("y");

        Close.To([Math.Abs(theta)], result.EigenvalueModuli, 1e-14);
        Assert.Equal(theta == -1, result.Warnings.Any(warning => warning.Contains("unit circle", StringComparison.Ordinal)));
        if (Math.Abs(theta) < 1)
            Close.To([0.5, -0.25, 0.125], [.. result.VarCoefficients(3).Select(phi => phi["y", "y"])], 1e-14);
        else Assert.Contains("not invertible", Assert.Throws<ModelException>(() => result.VarCoefficients(3)).Message);
    }

    [Fact]
    public void TheInfiniteVarRecoversTheResponses()
    {
        Solution solution = ModFiles.Load("confidence").With("volition", 0.5).WithAll(EuroArea).Solve();
        Invertibility result = solution.CheckInvertibility();
        IReadOnlyList<NamedMatrix> phi = result.VarCoefficients(6);
        NamedSeries y = solution.ImpulseResponse("e_noise", 7);
        foreach (string name in result.Observables)
            Close.To(y[name][6],
                Enumerable.Range(0, 6).Sum(j => result.Observables.Sum(other => phi[j][name, other] * y[other][5 - j])), 1e-12);
    }

    [Fact]
    public void ANonSquareOrSingularImpactNamesItsSeries()
    {
        Solution solution = ModFiles.Load("confidence").Solve();
        string Message(params string[] series) =>
            Assert.Throws<ModelException>(() => solution.CheckInvertibility(series)).Message;

        Assert.Contains("not square: 2 observables ('c' and 'y') for 3 shocks ('e_permanent',", Message("c", "y"));
        Assert.Contains("singular: 'a' does not respond", Message("c", "y", "a"));
        Assert.Contains("singular: a combination of 'k' and 'permanent' does not", Message("k", "y", "permanent"));
        Assert.Contains("chosen twice", Assert.Throws<InputException>(() => solution.CheckInvertibility("c", "y", "C")).Message);
        Assert.Equal(2, ModFiles.Load("confidence").With("e_noise", 0).Solve().CheckInvertibility("c", "y").Shocks.Count);
    }

    [Theory]
    [InlineData(VarIdentification.ModelImpact)]
    [InlineData(VarIdentification.Recursive)]
    public void AVarFindsTheResponsesOfAnInvertibleModel(VarIdentification identification)
    {
        Solution solution = SmallModels.Of("a b", "u v", (x, e) =>
            [x[0] - 0.5 * x[0].Shift(-1) - 0.2 * x[1].Shift(-2) - e[0] - e[1],
                x[1] - 0.3 * x[0].Shift(-1) + 0.5 * e[0] - e[1]]).Solve();
        StructuralVar svar = solution.FitStructuralVar(
            new StructuralVarOptions
            {
                Observables = ["a", "b"],
                Lags = 2,
                SamplePeriods = 50_000,
                Identification = identification
            });

        Close.To([0.5, 0.3, 0.2],
            [svar.Coefficients[0]["a", "a"], svar.Coefficients[0]["b", "a"], svar.Coefficients[1]["a", "b"]], 0.02);
        foreach (string shock in svar.Shocks)
            Close.To(svar.ModelImpulseResponse(shock)["b"], svar.ImpulseResponse(shock)["b"], 0.02);
        if (identification == VarIdentification.ModelImpact)
            Close.To(solution.ImpulseResponse("u")["b"], svar.ModelImpulseResponse("u")["b"], 1e-14);
        else Close.To([Math.Sqrt(2), 0], [svar.ModelImpulseResponse("a")["a"][0], svar.ModelImpulseResponse("b")["a"][0]], 1e-14);
    }

    [Fact]
    public void AVarFindsTheWoldResponsesOfANonInvertibleModel()
    {
        // y = e + 2 e[-1] has the autocovariances of y = 2 u + u[-1].
        Solution solution = SmallModels.Of("y", "e", (x, e) => [x[0] - e[0] - 2 * e[0].Shift(-1)]).Solve();
        StructuralVar svar = solution.FitStructuralVar(new StructuralVarOptions { Lags = 10, SamplePeriods = 50_000 });
        Close.To([1, 2, 0], svar.ModelImpulseResponse("e", 3)["y"], 1e-14);
        Close.To([2, 1, 0], svar.ImpulseResponse("e", 3)["y"], 0.03);
        Assert.Throws<InputException>(
            () => solution.FitStructuralVar(new StructuralVarOptions { Lags = 10, SamplePeriods = 20 }));
    }
}
