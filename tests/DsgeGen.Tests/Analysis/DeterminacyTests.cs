using CsCheck;
using DsgeGen.Symbolics;
using DsgeGen.Tests.Solving;

namespace DsgeGen.Tests.Analysis;

public class DeterminacyTests
{
    [Fact]
    public void TheSmallModelEqualsSchorfheidesClosedFormAtRandomParameters()
    {
        IModel small = ModFiles.Load("small_nk");
        Gen.Select(
            Gen.Double[0.9, 0.999], Gen.Double[0.1, 0.9], Gen.Double[0, 3], Gen.Double[0, 0.99].Array[3]).Check(100, draw =>
        {
            (double beta, double zeta, double nu, double[] rho) = draw;
            NamedMatrix rules = small
                .WithAll(
                    ("beta", beta), ("zeta", zeta), ("nu", nu), ("rho_phi", rho[0]), ("rho_lambda", rho[1]), ("rho_z", rho[2]))
                .Solve().DecisionRules();

            double kappa = (1 - zeta * beta) * (1 - zeta) / zeta, psi = 1 / (1 + kappa * (1 + nu) / beta);
            void Check(string shock, double persistence, double output, double direct)
            {
                Close.To(output, rules["x", shock], 1e-10);
                Close.To(kappa * (direct + (1 + nu) * output) / (1 - beta * persistence), rules["pi", shock], 1e-10);
            }
            Check("e_phi", rho[0], -kappa * psi / beta / (1 - psi * rho[0]), 1);
            Check("e_lambda", rho[1], -kappa * psi / beta / (1 - psi * rho[1]), 1);
            Check("e_z", rho[2], psi * rho[2] / (1 - psi * rho[2]), 0);
            Check("e_r", 0, -psi, 0);
        });
    }

    [Fact]
    public void TheScalarExampleIsItsShockAboveOne() => Gen.Double[1.00001, 10].Check(30, theta =>
    {
        IModel model = SmallModels.Scalar(theta);
        Close.To([1, 0, 0], model.Solve().ImpulseResponse("e", 3)["y"], 1e-10);
        Close.To(theta, Assert.Single(model.CheckDeterminacy().Roots).Modulus, 1e-10);

        Solution asked = model.SolveWithSunspots();
        Close.To([1, 0, 0], asked.ImpulseResponse(Assert.Single(asked.Shocks), 3)["y"], 1e-10);
        Assert.Contains("is determinate", Assert.Single(asked.Warnings));
    });

    [Fact]
    public void TheScalarExampleHasLubikAndSchorfheidesSunspotSolutionsBelowOne() =>
        Gen.Select(Gen.Double[0.05, 0.99999], Gen.Double[-3, 3]).Check(30, draw =>
        {
            // y = theta y[-1] + M e + zeta - theta e[-1].
            (double theta, double m) = draw;
            IModel model = SmallModels.Scalar(theta);
            Assert.Equal(ModelFailure.Indeterminate, Assert.Throws<ModelException>(model.Solve).Failure);

            Solution solution = model.SolveWithSunspots(
                new SunspotOptions { StandardDeviation = 2, Loadings = { ["e"] = [m] } });
            Close.To([m, theta * (m - 1), theta * theta * (m - 1)], solution.ImpulseResponse("e", 3)["y"], 1e-10);
            Close.To([2, 2 * theta, 2 * theta * theta], solution.ImpulseResponse("sunspot", 3)["y"], 1e-10);
            Assert.Contains("one of its many", Assert.Single(solution.Warnings));
        });

    [Fact]
    public void SunspotSolutionsSolveTheEquationsOfAPassivePolicy()
    {
        IModel model = ModFiles.Load("small_nk_nonlinear").With("psi1", 0.5).WithLogs("c", "y", "Pi");
        Solution solution =
            model.SolveWithSunspots(new SunspotOptions { Loadings = { ["e_r"] = [-2] } });
        KleinForm form = model.ToKleinForm();
        Assert.Empty(solution.NonStationaryVariables);
        foreach (string shock in solution.Shocks)
        {
            // After the impact a response is foreseen, so it meets A x[+1] = B x + C e as it stands.
            NamedSeries paths = solution.Simulate((shock, [1e-3, 0, 0, 0, 0]));
            double Deviation(string name, int t) => name.EndsWith("[-1]", StringComparison.Ordinal) ? Deviation(name[..^4], t - 1)
                : t < 0 ? 0
                : name is "c" or "y" or "Pi" ? Math.Log(paths[name][t] / solution.SteadyState[name])
                : paths[name][t] - solution.SteadyState[name];
            var x = Enumerable.Range(0, 5).Select(t => MathNet.Numerics.LinearAlgebra.CreateVector.DenseOfEnumerable(
                form.A.Columns.Select(name => Deviation(name, t)))).ToArray();
            var e = MathNet.Numerics.LinearAlgebra.CreateVector.DenseOfEnumerable(
                form.C.Columns.Select(name => name == shock ? 1e-3 : 0));
            Assert.InRange(x[0].InfinityNorm(), 1e-5, 1);
            for (int t = 0; t < 4; t++)
            {
                var residual = form.A.ToMatrix() * x[t + 1] - form.B.ToMatrix() * x[t] - form.C.ToMatrix() * e * (t == 0 ? 1 : 0);
                Assert.InRange(residual.InfinityNorm(), 0, 1e-13);
            }
        }
    }

    [Fact]
    public void EachDegreeOfIndeterminacyHasItsSunspot()
    {
        IModel model = SmallModels.Of("a b", "sunspot1", (x, e) => [x[0] - 2 * x[0].Shift(1) - e[0], x[1] - 4 * x[1].Shift(1)]);
        Solution solution = model.SolveWithSunspots();
        Assert.Equal(["sunspot1", "sunspot_1", "sunspot_2"], solution.Shocks);
        Close.To([4.0 / 3 + 1.0 / 3, 16.0 / 15], solution.Variances.Values, 1e-12);

        var wrong = new SunspotOptions { Loadings = { ["sunspot1"] = [1] } };
        Assert.Contains("2 sunspots", Assert.Throws<InputException>(() => model.SolveWithSunspots(wrong)).Message);
    }

    [Fact]
    public void AnExplosiveModelHasNoSunspotSolution() => Assert.Equal(
        ModelFailure.NoStableSolution,
        Assert.Throws<ModelException>(() => ModFiles.Load("rbc").With("rho", 1.1).SolveWithSunspots()).Failure);

    [Fact]
    public void EachShockProcessOwnsItsRootWhateverItDrives()
    {
        Determinacy report = ModFiles.Load("small_nk").With("rho_lambda", 0.94).CheckDeterminacy();

        Assert.True(report.IsDeterminate);
        Assert.Equal(["x", "pi", "z"], report.ForwardLookingVariables);
        Assert.Equal(3, report.Roots.Count(root => !root.IsStable));
        Assert.Equal(["z"], report.Roots.Single(root => Math.Abs(root.Modulus - 0.13) < 1e-12).Variables);
        ModelRoot[] repeated = [.. report.Roots.Where(root => Math.Abs(root.Modulus - 0.94) < 1e-12)];
        Assert.Equal(2, repeated.Length);
        Assert.All(repeated, root => Assert.Equal(["phi", "lambda"], root.Variables));
    }

    [Fact]
    public void AProcessThatAlsoHasALeadIsBlamedOnlyForExploding()
    {
        IModel model = ModFiles.Load("small_nk_nonlinear");
        Assert.Contains("modulus 1.2 and belongs to 'z'", model.With("rho_z", 1.2).CheckDeterminacy().Explanation);

        Determinacy passive = model.WithAll(("psi1", 0.5), ("rho_z", 0.99)).CheckDeterminacy();
        Assert.Equal((ModelFailure.Indeterminate, 4), (passive.Failure, passive.UnstableRoots));
        Assert.DoesNotContain("belongs to 'z'", passive.Explanation);
    }
}
