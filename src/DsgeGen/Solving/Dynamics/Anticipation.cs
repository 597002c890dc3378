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
    /// <param name="states">The variables whose past values matter.</param>
    /// <param name="transition">T, with a column for each of those.</param>
    /// <param name="impact">R, with a column for each shock that may be announced.</param>
    public Anticipation(ModelDefinition model, double[] jacobian, int[] states, Matrix transition, Matrix impact)
    {
        int n = model.Size;
        Matrix current = new(n, n), lead = new(n, n);
        for (int entry = 0; entry < jacobian.Length; entry++)
        {
            (int row, int column) = (model.JacobianRows[entry], model.JacobianColumns[entry]);
            if (column / n == 1) current[row, column % n] = jacobian[entry];
            if (column / n == 2) lead[row, column % n] = jacobian[entry];
        }
        Matrix expected = lead * transition;
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < states.Length; j++) current[i, states[j]] += expected[i, j];
        }
        var lu = new Lu(n);
        if (!lu.Factor(current)) throw new ModelException(ModelFailure.SingularModel, SolutionFailures.IllConditioned);
        (this.impact, forward) = (impact.Clone(), -lead);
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
