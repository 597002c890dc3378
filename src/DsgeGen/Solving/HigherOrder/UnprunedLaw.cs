namespace DsgeGen.Solving.HigherOrder;

/// <summary>
/// The polynomial rule applied to its own last result, which may explode. One step of the pruned law is that polynomial if the
/// whole state counts as of first order.
/// </summary>
internal sealed class UnprunedLaw(PolynomialRule rule) : ILawOfMotion
{
    private readonly PrunedLaw pruned = new(rule);
    private readonly int[] states = rule.States;
    private readonly double[] parts = new double[3 * rule.States.Length];

    public int StateSize => states.Length;

    public void Step(ReadOnlySpan<double> state, ReadOnlySpan<double> shocks, Span<double> next, Span<double> variables)
    {
        Array.Clear(parts);
        state.CopyTo(parts);
        pruned.Step(parts, shocks, parts, variables);
        for (int i = 0; i < states.Length; i++) next[i] = variables[states[i]];
    }
}
