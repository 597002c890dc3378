using DsgeGen.Models;
using DsgeGen.Solving;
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
internal sealed record Scenario(Endpoint Initial, Endpoint Terminal, IReadOnlyList<DatedValue>? History, IReadOnlyList<DatedValue> Shocks);

/// <summary>The value of a declared variable or shock in one period. Period 1 is the first of the path.</summary>
internal readonly record struct DatedValue(bool IsShock, int Index, int Period, double Value);

/// <summary>The values of the declared variables, shocks and parameters at one point of a file.</summary>
/// <param name="Variables">The values themselves or, at a steady state, where its search starts.</param>
/// <param name="Shocks">The shocks' values.</param>
/// <param name="Parameters">The parameters as they were there.</param>
/// <param name="IsSteady">The file asks for the steady state under these shocks.</param>
internal sealed record Endpoint(double[] Variables, double[] Shocks, double[] Parameters, bool IsSteady)
{
    /// <summary>The variables here, for the file's model or a copy with other parameters.</summary>
    /// <exception cref="ModelException">The steady state does not exist.</exception>
    public double[] VariablesFor(IModel model)
    {
        if (!IsSteady) return Variables;
        var declared = model.Definition.Declared;
        var current = new double[Parameters.Length];
        model.CopyParametersTo(current);
        // A parameter that the file changes after this point keeps the value that it had here.
        double[] parameters = [.. Parameters.Select((here, i) => double.IsNaN(here) || here == declared.Parameters[i].Value ? current[i] : here)];
        return [.. InterpretedDefinition.Model((this with { Parameters = parameters }).Fill(declared)).FindSteadyState().Variables.Values];
    }

    public double[]? TrySolve(SymbolicModel structure)
    {
        var solver = new SteadyStateSolver(Calibration.Of(InterpretedDefinition.Model(Fill(structure))));
        return solver.Solve() == ModelFailure.None ? solver.Values : null;
    }

    /// <summary>The model with these numbers as its guesses, its shocks' means and its calibration.</summary>
    public SymbolicModel Fill(SymbolicModel model) => model with
    {
        Variables = [.. model.Variables.Select((variable, i) => variable with { Guess = double.IsFinite(Variables[i]) ? Variables[i] : null })],
        Shocks = [.. model.Shocks.Select((shock, i) => shock with { Mean = Shocks[i] })],
        Parameters = [.. model.Parameters.Select((parameter, i) => parameter with { Value = Parameters[i] })],
    };
}
