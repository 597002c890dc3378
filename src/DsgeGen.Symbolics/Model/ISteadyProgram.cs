namespace DsgeGen.Symbolics;

/// <summary>
/// Code that computes a model's steady state in place of the search, and may assign parameters. It has no derivatives.
/// </summary>
internal interface ISteadyProgram
{
    /// <summary>The source, by which a stored run knows it.</summary>
    string Text { get; }

    /// <summary>Any thread may call it, and the result depends on the arguments alone.</summary>
    /// <param name="shocks">The shocks' values at rest.</param>
    /// <param name="variables">The guesses, which become the steady state.</param>
    /// <param name="parameters">The calibration, of which some may be assigned anew.</param>
    /// <returns>Null, or why there is no steady state, with the remedy.</returns>
    string? Run(double[] shocks, double[] variables, double[] parameters);
}
