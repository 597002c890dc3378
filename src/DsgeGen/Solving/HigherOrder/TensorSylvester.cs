using DsgeGen.Kernels;

namespace DsgeGen.Solving.HigherOrder;

/// <summary>
/// Solves X = Q + (A ⊗ ... ⊗ A)' X K for symmetric tensors by doubling: X is the sum over j of Q with A^j in each index and K^j
/// on the right, and each round doubles the terms. The Kronecker power is never formed: see <see cref="TensorProduct"/>.
/// </summary>
internal static class TensorSylvester
{
    /// <summary>Enough for roots of K within 1e-6 of the unit circle, the nearest that a solution's can be.</summary>
    private const int MaxDoublings = 30;

    /// <summary>The missing terms are the sum so far times these powers, so below this they are lost in its rounding.</summary>
    private const double NegligiblePower = 1e-16;

    /// <summary>Overwrites Q, which has a row for each packed entry, with X.</summary>
    /// <exception cref="ModelException">The sum diverges.</exception>
    public static void Solve(int order, in Matrix a, in Matrix k, in Matrix x)
    {
        var product = new TensorProduct(order, a.Rows, a.Rows, k.Rows);
        Matrix left = a.Clone(), right = k.Clone(), nextLeft = a.Clone(), nextRight = k.Clone(), moved = new(x.Rows, x.Columns);
        for (int round = 0; round <= MaxDoublings; round++)
        {
            if (Math.Pow(left.Rows * Dense.MaxAbs(left), order) * right.Rows * Dense.MaxAbs(right) <= NegligiblePower) return;
            product.Apply(x, left, moved);
            Dense.MultiplyAdd(moved, right, x);       // X += (A^N ⊗ ... ⊗ A^N)' X K^N
            Dense.Multiply(left, left, nextLeft);     // A^2N
            Dense.Multiply(right, right, nextRight);  // K^2N
            (left, nextLeft, right, nextRight) = (nextLeft, left, nextRight, right);
        }

        throw new ModelException(
            ModelFailure.NoConvergence,
            "The higher-order terms are unbounded: a stable and an unstable root lie too near the unit circle to be told apart. "
            + "Detrend the model, or solve it to first order.");
    }
}
