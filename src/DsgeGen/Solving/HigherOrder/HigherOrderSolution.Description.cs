using DsgeGen.Results;

namespace DsgeGen;

public partial class HigherOrderSolution : IResult
{
    /// <summary>The deterministic and stochastic steady states, the moments, and the generalised responses.</summary>
    /// <inheritdoc cref="Solution.Describe(int)"/>
    public ResultDescription Describe(int periods = 40) => Describe(periods, []);

    /// <inheritdoc cref="Solution.Describe(int, IEnumerable{string})"/>
    public ResultDescription Describe(int periods, IEnumerable<string> variables)
    {
        var chosen = new ChosenVariables(Variables, variables);

        // Each response is the difference from one more path, without an impulse.
        Solving.Simulator.RequireRoom(Variables.Count, Shocks.Count + 1, periods);
        ResultDescription description = Solution.Begin(this, Calibration, Warnings);
        if (SecondOrderVariances.Where(pair => double.IsNaN(pair.Value)).Select(pair => pair.Key).ToArray() is [_, ..] open)
        {
            description.AddWarnings($"The rule for {Text.Names.List(open, most: 40)} depends on a state with a unit root (within "
                + "1e-6), so no variance of second order is given there. First order gives those that exist.");
        }
        NamedValues variances = chosen.Of(SecondOrderVariances);
        description.Values(
            "steady-state", "Steady states, and moments to second order", "variable", chosen.Names,
            new("steadyState", "steady state", chosen.Of(SteadyState)),
            new("stochasticSteadyState", "stochastic steady state", chosen.Of(StochasticSteadyState)),
            new("mean", "mean", chosen.Of(Means)),
            new(null, "standard deviation", i => Math.Sqrt(variances.Values[i])),
            new(Order == 2 ? "variance" : "secondOrderVariance", "variance", variances));
        description.Responses(Shocks, shock => chosen.Of(ImpulseResponse(shock, periods, size: 1)));
        return description.AddNote(
            "Responses are generalised: expected paths from the stochastic steady state, with the impulse less without.");
    }

    ResultDescription IResult.Describe() => Describe();
}
