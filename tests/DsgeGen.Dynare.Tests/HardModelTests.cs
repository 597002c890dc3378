using System.Globalization;

namespace DsgeGen.Dynare.Tests;

// Kinds of published model that once were slow or refused. The expected values are closed forms.
public class HardModelTests
{
    // With E[t-k] z = rho^k z[t-k], the price's response in period t is rho^t times the weights of the lags up to t.
    [Fact]
    public void StickyInformationTakesOneStateForEachLag()
    {
        var file = ModFile.Parse("""
            var p z; varexo e; parameters rho keep; rho = 0.9; keep = 0.75;
            model;
            z = 1 - rho + rho*z(-1) + e;
            p = (1 - keep)*(z
            @#for k in 1:40
                + keep^@{k}*EXPECTATION(-@{k})(z)
            @#endfor
            );
            end;
            shocks; var e = 1; end;
            """);
        var solution = file.Solve();
        Close.To(1 - Math.Pow(0.75, 41), solution.SteadyState["p"], 1e-12);
        Close.To(
            [.. Enumerable.Range(0, 50).Select(t => Math.Pow(0.9, t) * (1 - Math.Pow(0.75, Math.Min(t, 40) + 1)))],
            solution.ImpulseResponse("e", 50)["p"], 1e-12);
        Assert.InRange(file.Definition.Size, 0, 3 * 40 + 2);
    }

    [Fact]
    public void ALagInsideANonlinearTermIsNotFolded()
    {
        var terms = Enumerable.Range(1, 20).Select(k => k.ToString(CultureInfo.InvariantCulture)).ToList();
        var solution = ModFile.Parse($"""
            var y {string.Join(' ', terms.Select(k => $"x{k}"))}; varexo e;
            model;
            y = {string.Join(" + ", terms.Select(k => $"x{k}(-{k})"))} + x5(-5)^2 + (x7(-7) > 0.5);
            {string.Concat(terms.Select(k => $"x{k} = 1 + e;"))}
            end;
            shocks; var e = 1; end;
            """).Solve();
        Close.To(22, solution.SteadyState["y"], 1e-12);
        Close.To([0, 1, 1, 1, 1, 3, 1, 1], solution.ImpulseResponse("e", 8)["y"], 1e-12);
    }

    // The farmers' land in Kiyotaki and Moore (1997). Land and debt nearly cancel in the budget, so the rule's coefficients are
    // huge.
    [Fact]
    public void ACollateralConstraintKeepsItsDigits()
    {
        const double Slope = 2.9, Debt = 0.99 * 70;
        var model = ModFile.Parse("""
            var k b q; varexo e;
            model(linear);
            70*(k - k(-1)) + b(-1)/0.99 = 0.7*k(-1) + b + e;
            b = 0.99*(70*k + 0.84*q(+1));
            q = 2.9*k + 0.99*q(+1);
            end;
            shocks; var e = 1; end;
            varobs k;
            """);
        var solution = model.Solve();

        // From the second period on k decays at a rate r, at which the down payment equals last period's net worth.
        double DownPayment(double r) => 70 - Debt - 0.99 * 0.84 * r * Slope / (1 - 0.99 * r);
        double Gap(double r) => r * DownPayment(r) - (70.7 - (70 - DownPayment(r)) / 0.99);
        double rate = MathNet.Numerics.RootFinding.Bisection.FindRoot(Gap, 0.01, 0.9, 1e-12, 200);
        Close.To([1, rate], [.. solution.ImpulseResponse("e", 2)["k"].Select(k => k * DownPayment(rate))], 1e-8);
        Close.To(1, solution.Variances["k"] * Math.Pow(DownPayment(rate), 2) * (1 - rate * rate), 1e-8);

        // So k is an autoregression. The samplers' path must give its likelihood, and by the plain filter, as QZ was needed.
        double[] shocks = [.. Enumerable.Range(0, 60).Select(t => Math.Sin(t * t + 1))], path = new double[shocks.Length];
        double deviation = 1 / Math.Abs(DownPayment(rate)), widening = 1 / Math.Sqrt(1 - rate * rate);
        path[0] = widening * deviation * shocks[0];
        for (int t = 1; t < path.Length; t++) path[t] = rate * path[t - 1] + deviation * shocks[t];
        var data = Data.ObservedData.Bind(DataSet.FromColumns(("k", path)), model);
        var filter = new DsgeGen.Filtering.ModelLikelihood(Models.Calibration.Of(model), data, new FilterOptions());
        Assert.Equal(ModelFailure.None, filter.Evaluate());
        Assert.True(filter.Solver.UsedQz);
        Assert.Equal((DsgeGen.Filtering.FilterMethod.Kalman, 0L), (filter.Likelihood.Method, filter.HandOvers));
        double value = filter.Likelihood.Value;
        Close.To(shocks.Sum(e => -(e * e + Math.Log(2 * Math.PI)) / 2 - Math.Log(deviation)) - Math.Log(widening), value, 1e-7);
        Assert.Equal(ModelFailure.None, filter.EvaluatePlainly());
        Assert.Equal(filter.Likelihood.Value, value);
    }

    [Fact]
    public void WithoutInitvalTheEmptyEconomyIsPassedOver()
    {
        var file = ModFile.Parse("var k y; varexo e; model; y = exp(e)*k(-1)^0.5; k = 0.9*k(-1) + 0.2*y; end;");
        Close.To(4, file.Solve().SteadyState["k"], 1e-10);
    }

    [Fact]
    public void AZeroThatHasDerivativesIsKept() =>
        Assert.Equal(0, ModFile.Parse("var x; varexo e; model; x = 0.5*x(-1) + x(-1)^2 + e; end;").Solve().SteadyState["x"]);
}
