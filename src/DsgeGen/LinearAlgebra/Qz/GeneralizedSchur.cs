using System.Numerics;

namespace DsgeGen.LinearAlgebra.Qz;

/// <summary>
/// The real generalised Schur form A = Q S Z', B = Q T Z': Q and Z orthogonal, T upper triangular, and S upper triangular but for
/// a 2 x 2 block for each complex pair of roots. A workspace: nothing allocates after the constructor.
/// </summary>
internal sealed class GeneralizedSchur(int size, bool keepsQ = false)
{
    private readonly Pencil pencil = new(size, keepsQ);
    private readonly GeneralizedRoot[] roots = new GeneralizedRoot[size];

    public int Size => size;

    /// <summary>The roots of det(A - z B) in the order of the diagonal.</summary>
    public ReadOnlySpan<GeneralizedRoot> Roots => roots;

    /// <summary>An entry of A before <see cref="TryDecompose"/>, and of S after it.</summary>
    public ref double S(int row, int column) => ref pencil.S(row, column);

    /// <summary>An entry of B before <see cref="TryDecompose"/>, and of T after it.</summary>
    public ref double T(int row, int column) => ref pencil.T(row, column);

    public double Q(int row, int column) => pencil.Q(row, column);

    public double Z(int row, int column) => pencil.Z(row, column);

    /// <summary>Sets A and B to zero, ready to be filled through <see cref="S"/> and <see cref="T"/>.</summary>
    public void Clear() => pencil.Clear();

    /// <summary>False if an entry is not finite or the iteration does not converge.</summary>
    public bool TryDecompose()
    {
        if (!pencil.TryStart()) return false;
        QzIteration.ReduceToHessenbergTriangular(pencil);
        return TryFinish();
    }

    /// <summary>How many roots have a modulus of at most <paramref name="radius"/>.</summary>
    public int CountWithin(double radius)
    {
        int count = 0;
        foreach (GeneralizedRoot root in roots) count += root.Modulus <= radius ? 1 : 0;
        return count;
    }

    /// <summary>Moves the roots of modulus at most <paramref name="radius"/> to the front.</summary>
    public bool TryOrder(double radius) => TryOrder(radius, static (root, limit) => root.Modulus <= limit);

    /// <summary>
    /// Moves the chosen roots to the front, so that as many leading columns of Z span their deflating subspace. A complex pair
    /// goes by its first root. False if a chosen root and another are too close to be separated.
    /// </summary>
    public bool TryOrder<TState>(TState state, Func<GeneralizedRoot, TState, bool> isChosen)
    {
        int placed = 0;
        for (int first = 0, blockSize; first < size; first += blockSize)
        {
            // Blocks from here on have not moved yet, so their stored roots still hold.
            blockSize = pencil.BlockSizeFrom(first);
            if (!isChosen(roots[first], state)) continue;
            for (int at = first, above; at > placed; at -= above)
            {
                above = pencil.BlockSizeTo(at - 1);
                if (!BlockSwap.TrySwap(pencil, at - above, above, blockSize)) return false;
            }
            placed += blockSize;
        }
        // Rounding may have turned a nearly real pair into two real roots, which the iteration splits.
        return TryFinish();
    }

    private bool TryFinish()
    {
        if (!QzIteration.TryConverge(pencil)) return false;
        for (int i = 0; i < size; i += pencil.BlockSizeFrom(i))
        {
            if (pencil.BlockSizeFrom(i) == 1)
            {
                roots[i] = new(T(i, i) < 0 ? -S(i, i) : S(i, i), Math.Abs(T(i, i)));
                continue;
            }
            roots[i] = new DiagonalPair(pencil, i).ComplexRoot(pencil);
            roots[i + 1] = roots[i] with { Alpha = Complex.Conjugate(roots[i].Alpha) };
        }
        return true;
    }
}
