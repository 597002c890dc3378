using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving;

/// <summary>
/// x = Transition x[-1][States] + Impact e, in the units of results: deviations from the steady state, or log deviations.
/// Its matrices never change, so threads can share it.
/// </summary>
/// <param name="Variables">The names of x: the declared variables, then the hidden ones.</param>
/// <param name="DeclaredCount">How many of them results show.</param>
/// <param name="Shocks">The names of e.</param>
/// <param name="States">The variables whose past values matter.</param>
/// <param name="Transition">A row for each variable and a column for each state.</param>
/// <param name="Impact">A row for each variable and a column for each shock, per unit of the shock.</param>
/// <param name="ShockFactor">The lower Cholesky factor of the shocks' covariance.</param>
internal sealed record DecisionRule(
    IReadOnlyList<string> Variables,
    int DeclaredCount,
    IReadOnlyList<string> Shocks,
    int[] States,
    Matrix Transition,
    Matrix Impact,
    Matrix ShockFactor)
{
    public int Size => Variables.Count;

    public IReadOnlyList<string> DeclaredVariables { get; } = [.. Variables.Take(DeclaredCount)];

    /// <summary>A unit for each variable of about the size of its responses. Decisions of rank are made in these.</summary>
    public double[] NaturalUnits { get; init; } = [.. Variables.Select(_ => 1.0)];

    /// <summary>The response at impact to one standard deviation of each orthogonalised shock.</summary>
    public Matrix Impulses => Impact * ShockFactor;

    /// <summary>
    /// The responses to those impulses at impact and in every later period. The one matrix is overwritten each time.
    /// </summary>
    public IEnumerable<Matrix> Responses()
    {
        Matrix response = Impulses, states = new(States.Length, Shocks.Count);
        while (true)
        {
            yield return response;
            for (int i = 0; i < States.Length; i++) response.Row(States[i]).CopyTo(states.Row(i));
            Dense.Multiply(Transition, states, response);
        }
    }

    /// <summary>
    /// Each declared variable's deviations from the steady state, where it starts, under the shocks of each period.
    /// </summary>
    public double[][] Propagate(int periods, Action<int, Span<double>> writeShocks)
    {
        double[][] paths = [.. DeclaredVariables.Select(_ => new double[periods])];
        double[] x = new double[Size], states = new double[States.Length], shocks = new double[Shocks.Count];
        Matrix transposedTransition = Transition.Transpose(), transposedImpact = Impact.Transpose();
        for (int t = 0; t < periods; t++)
        {
            writeShocks(t, shocks);
            Dense.MultiplyAtx(transposedTransition, states, x);
            Dense.MultiplyAddAtx(transposedImpact, shocks, x);
            for (int i = 0; i < paths.Length; i++) paths[i][t] = x[i];
            for (int i = 0; i < states.Length; i++) states[i] = x[States[i]];
        }
        return paths;
    }
}
