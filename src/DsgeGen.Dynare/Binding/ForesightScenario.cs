using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Solving.Foresight;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// What a file says about a perfect-foresight path. Without endval the two ends are the same. The shocks have the initial
/// end's values up to period 0 and the terminal end's from period 1, except where <see cref="Shocks"/> says otherwise.
/// </summary>
/// <param name="Initial">The periods up to 0, unless there is a history.</param>
/// <param name="Terminal">The periods after the last; also the first guess of the path, and what STEADY_STATE means.</param>
/// <param name="History">histval, or null. It replaces the initial end: what it leaves out is zero, as in Dynare.</param>
/// <param name="Shocks">In the order given; a later entry for the same period wins.</param>
internal sealed record ForesightScenario(Endpoint Initial, Endpoint Terminal, IReadOnlyList<DatedValue>? History,
    IReadOnlyList<DatedValue> Shocks)
{
    /// <summary>Values of variables that replace the ends'. A period above 0 is counted from the last of the path.</summary>
    public IReadOnlyList<DatedValue> Replaced { get; init; } = [];

    /// <summary>The parameters that the file changes between the terminal end and the path.</summary>
    public IReadOnlyList<int> ChangedLater { get; init; } = [];

    /// <inheritdoc cref="Experiment.StaysLevel"/>
    public Func<Offset, bool>? StaysLevel { get; init; }

    /// <inheritdoc cref="Experiment.Guess"/>
    public double[][]? Guess { get; init; }
}

/// <summary>The value of a declared variable or shock in one period. Period 1 is the first of the path.</summary>
internal sealed record DatedValue(bool IsShock, int Index, int Period, double Value);

/// <summary>The values of the declared variables, shocks and parameters at one point of a file.</summary>
/// <param name="Variables">The values themselves or, at a steady state, where its search starts.</param>
/// <param name="Shocks">The shocks' values.</param>
/// <param name="Parameters">The parameters as they were there.</param>
/// <param name="IsSteady">The file asks for the steady state under these shocks.</param>
internal sealed record Endpoint(double[] Variables, double[] Shocks, double[] Parameters, bool IsSteady)
{
    public double[]? TrySolve(SymbolicModel structure)
    {
        var solver = new SteadyStateSolver(Calibration.Of(InterpretedDefinition.Model(Fill(structure))));
        return solver.Solve() == ModelFailure.None ? solver.Values : null;
    }

    /// <inheritdoc cref="PathEnd.Fill"/>
    public SymbolicModel Fill(SymbolicModel model) => new PathEnd(Variables, Shocks, Parameters, []).Fill(model);
}
