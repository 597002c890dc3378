using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Tests.Models;

public class CalibrationTests
{
    private readonly IModel model;

    public CalibrationTests()
    {
        var b = new ModelBuilder();
        Expr x = b.Variable("x"), y = b.Variable("y"), rho = b.Parameter("rho_x", 0.9), derived = b.Parameter("derived", 1);
        Expr upper = b.Parameter("AB", 1), lower = b.Parameter("ab", 2);
        b.Equation("x", x, rho * x.Shift(-1) + b.Shock("e_x", 0.1) + derived * b.Shock("u", 2));
        b.Equation("y", y, x + upper + lower);
        b.Assign(derived, 2 * rho);
        b.Observables.Add(new("Growth", x - x.Shift(-1)) { Column = "dx" });
        model = InterpretedDefinition.Model(b.Build());
    }

    [Fact]
    public void EachKindOfNameChangesItsNumberInACopy()
    {
        var changed = Calibration.Of(
            model.With("RhoX", 0.5).With("EX", 3).With("corr(u, e_x)", 0.25).With("dx", 0.7).With("ab", 5).WithLogs("Y"));
        Assert.Equal([0.5, 1, 1, 5], changed.Parameters.ToArray());
        Assert.Equal(3 * 2 * 0.25, changed.Shocks.Covariance(0, 1));
        Assert.Equal(0.7, changed.MeasurementErrors.Deviations[0]);
        Assert.Equal([false, true, false], changed.InLogs);
        Assert.Equal(0.9, Calibration.Of(model).Parameters[0]);
    }

    [Theory]
    [InlineData("rho_y", 1, "Did you mean 'rho_x'?")]
    [InlineData("Ab", 1, "could be 'AB' or 'ab'")]
    [InlineData("y", 1, "is a variable")]
    [InlineData("derived", 1, "The steady state assigns 'derived'")]
    [InlineData("u", -1, "a standard deviation is 0 or more")]
    [InlineData("rho_x", double.NaN, "finite")]
    [InlineData("corr(u,e_x)", 1.5, "between -1 and 1")]
    [InlineData("corr(u,rho_x)", 0.5, "two different shocks")]
    public void ASettingThatWouldBeLostOrWrongIsRefused(string name, double value, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => model.With(name, value)).Message);

    [Fact]
    public void TheInterpreterGivesTheClosedFormAndAllocatesNothing()
    {
        ModelDefinition definition = model.Definition;
        double[] past = [1, 2, 3], now = [4, 5, 6], shocks = [0.5, 0.25], parameters = [0.5, 2, 1, 2], residuals = new double[3];
        var jacobian = new double[definition.JacobianRows.Length];
        Assert.Equal(0, Allocations.After(() =>
        {
            definition.Residuals(past, now, now, shocks, now, parameters, residuals);
            definition.Jacobian(past, now, now, shocks, now, parameters, jacobian);
        }));
        Assert.Equal([2.5, -2, 3], residuals);
        Assert.Equal([0, 3, 9, 10, 3, 4, 0, 3, 5], definition.JacobianColumns.ToArray());
        Assert.Equal([-0.5, 1, -1, -2, -1, 1, 1, -1, 1], jacobian);
    }
}
