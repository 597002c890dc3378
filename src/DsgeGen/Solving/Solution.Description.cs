using DsgeGen.Models;
using DsgeGen.Results;
using DsgeGen.Solving;

namespace DsgeGen;

public partial class Solution : IResult
{
    /// <summary>The steady state, the variances and the responses to each shock.</summary>
    /// <param name="periods">The length of the responses.</param>
    /// <exception cref="InputException">The number of periods is impossible.</exception>
    public ResultDescription Describe(int periods = 40) => Describe(periods, []);

    /// <summary>The same for some of the variables.</summary>
    /// <param name="periods">The length of the responses.</param>
    /// <param name="variables">The variables, arrays or blocks to describe, in this order. None stands for all.</param>
    /// <exception cref="InputException">A name is unknown, or the number of periods is impossible.</exception>
    public ResultDescription Describe(int periods, IEnumerable<string> variables)
    {
        var chosen = new ChosenVariables(Variables, variables);
        Simulator.RequireRoom(Variables.Count, Shocks.Count, periods);
        string[] absences = NonStationaryVariables.Count == 0 ? [] :
        [
            StationaryPart.Blame(StateSystem.InNaturalUnits(Rule, Rule.Impulses), Variables, Stationary.Drifts)
            + ", so there is no variance there.",
        ];
        var description = Begin(this, Calibration, [.. Warnings, .. absences]);
        if (Stationary.Remark(Variables) is { } remark) description.AddNote(remark);
        NamedValues variances = chosen.Of(Variances);
        description.Values(
            "steady-state", "Steady state and moments", "variable", chosen.Names,
            new("steadyState", (Calibration?.Method ?? default).SteadyStateName, chosen.Of(SteadyState)),
            new(null, "standard deviation", i => Math.Sqrt(variances.Values[i])),
            new("variance", "variance", variances));
        description.Responses(Shocks, shock => chosen.Of(ImpulseResponse(shock, periods)));
        return description;
    }

    ResultDescription IResult.Describe() => Describe();

    /// <summary>A table of the steady state and the moments, and the warnings.</summary>
    public override string ToString() => Describe(periods: 1).Summary("steady-state");

    /// <summary>What the descriptions of solutions of every order start with.</summary>
    internal static ResultDescription Begin(IResult result, Calibration? calibration, IEnumerable<string> warnings)
    {
        var description = new ResultDescription(result, "Steady state", warnings) { InLogs = calibration?.NamesInLogs() ?? [] };
        description.Glossary = calibration?.Definition.Glossary;
        if (description.InLogs.Count > 0)
            description.AddNote($"Responses and variances are in logs for {Text.ElementNames.Joined(description.InLogs)}.");
        if (CalibratedParameters.Of(calibration) is { } calibrated)
        {
            description.Values(
                "calibrated-parameters", "Parameters that the steady state determines", "parameter", calibrated.Names,
                new Column("calibratedParameters", "value", calibrated));
        }

        return description;
    }
}
