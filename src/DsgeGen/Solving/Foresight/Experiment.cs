using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving.Foresight;

/// <summary>The declared variables, the shocks and the parameters at one end of a path.</summary>
internal sealed record PathEnd(double[] Variables, double[] Shocks, double[] Parameters, IReadOnlyList<string> Warnings)
{
    /// <summary>The model with these numbers as its guesses, its shocks' values at rest and its calibration.</summary>
    public SymbolicModel Fill(SymbolicModel model) => model with
    {
        Variables = [.. model.Variables.Zip(Variables, (variable, x) => variable with { Guess = double.IsFinite(x) ? x : null })],
        Shocks = [.. model.Shocks.Zip(Shocks, (shock, mean) => shock with { Mean = mean })],
        Parameters = [.. model.Parameters.Zip(Parameters, (parameter, value) => parameter with { Value = value })],
    };

    public Calibration AsStartFor(SymbolicModel model) => Calibration.AsDeclared(new InterpretedDefinition(Fill(model)));
}

/// <summary>All that is given of a path. Period 1 is its first.</summary>
/// <param name="Initial">The periods up to 0.</param>
/// <param name="Terminal">
/// The periods after the last, and the shocks from period 1 on. Its parameters hold along the path.
/// </param>
internal sealed record Experiment(PathEnd Initial, PathEnd Terminal)
{
    /// <summary>Values of variables up to period 0 that differ from the initial end's.</summary>
    public Dictionary<(int Variable, int Period), double> History { get; init; } = [];

    /// <summary>Values of shocks that differ from the ends'.</summary>
    public Dictionary<(int Shock, int Period), double> Shocks { get; init; } = [];

    /// <summary>Values of variables that differ from the terminal end's. Here period 1 is the one after the last.</summary>
    public Dictionary<(int Variable, int Period), double> Beyond { get; init; } = [];

    /// <summary>
    /// If set, it picks the variables and leads that keep their last values after the last period, whatever the terminal ones.
    /// </summary>
    public Func<Offset, bool>? StaysLevel { get; init; }

    /// <summary>A series for each declared variable, where the search starts. What it lacks is the terminal value.</summary>
    public double[][]? Guess { get; init; }

    /// <summary>The states that a file's histval leaves out, and that are zero for that reason alone.</summary>
    public IReadOnlyList<OmittedState> Omitted { get; init; } = [];

    /// <summary>What a file's initval gave before its endval, where the path starts from just those values.</summary>
    public PathEnd? GivenStart { get; init; }

    public int? Periods { get; init; }

    public double ShockAt(int shock, int period) =>
        Shocks.TryGetValue((shock, period), out double value) ? value : (period < 1 ? Initial : Terminal).Shocks[shock];
}

/// <summary>A model definition whose source describes a path of its own, as a .mod file does.</summary>
internal interface IDescribesExperiment
{
    /// <summary>The experiment, for any calibration of this definition. The caller may change its dictionaries.</summary>
    Experiment ExperimentFor(IModel model);
}
