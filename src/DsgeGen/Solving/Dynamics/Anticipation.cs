using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Solving;

/// <summary>
/// The first-order response to shocks that are announced. With Lag x[-1] + Current x + Lead E x[+1] + Shock e = 0 and the rule
/// x = T x[-1] + R e, knowing e[+k] today adds F^k R e[+k] to x, where F = -inv(Current + Lead T) Lead. All is in levels.
/// </summary>
internal sealed class Anticipation
{
    private readonly Matrix impact, forward;  // R and F

    /// <param name="model">The model.</param>
    /// <param name="jacobian">Its Jacobian at the steady state.</param>
    /// <param name="solver">A solver that has solved that Jacobian. Nothing of it is kept.</param>
    public Anticipation(ModelDefinition model, double[] jacobian, FirstOrderSolver solver)
    {
        int n = model.Size;
        Matrix current = new(n, n), lead = new(n, n);
        for (int entry = 0; entry < jacobian.Length; entry++)
        {
            (int row, int column) = (model.JacobianRows[entry], model.JacobianColumns[entry]);
            if (column / n == 1) current[row, column % n] = jacobian[entry];
            if (column / n == 2) lead[row, column % n] = jacobian[entry];
        }
        Matrix expected = lead * solver.Transition;
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < solver.Lagged.Length; j++) current[i, solver.Lagged[j]] += expected[i, j];
        }
        var lu = new Lu(n);
        if (!lu.Factor(current))
            throw new ModelException(ModelFailure.NoConvergence, "The model's response to an announced shock is not determined. "
                + "Look for equations that are nearly dependent.");
        (impact, forward) = (solver.Impact.Clone(), -lead);
        lu.Solve(forward);
    }

    /// <summary>F^k R for k = 0, 1, ...: a row for each variable and a column for each shock.</summary>
    public IEnumerable<Matrix> Responses()
    {
        for (Matrix response = impact; ; response = forward * response) yield return response;
    }

    /// <summary>
    /// What a path of shocks that is known throughout adds to T x[-1] in each period: v(t) = R e(t) + F v(t+1). Both have a row a
    /// period, and the shocks are zero after the last.
    /// </summary>
    public Matrix Effects(Matrix shocks)
    {
        var effects = new Matrix(shocks.Rows, impact.Rows);
        Dense.MultiplyABt(shocks, impact, effects);
        for (int t = shocks.Rows - 2; t >= 0; t--) Dense.MultiplyAdd(forward, effects.Row(t + 1), effects.Row(t));
        return effects;
    }
}
