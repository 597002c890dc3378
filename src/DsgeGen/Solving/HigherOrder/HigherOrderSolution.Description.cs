namespace DsgeGen;

public partial class HigherOrderSolution : IResult
{
    /// <summary>The deterministic and stochastic steady states, the moments, and the generalised responses.</summary>
    /// <inheritdoc cref="Solution.Describe(int)"/>
    public ResultDescription Describe(int periods = 40)
    {
        // Each response is the difference from one more path, without an impulse.
        Solving.Simulator.RequireRoom(Variables.Count, Shocks.Count + 1, periods);
        ResultDescription description = Solution.Begin(this, Calibration, Warnings, SecondOrderVariances);
        description.Values(
            "steady-state", "Steady states, and moments to second order", "variable", Variables,
            new("steadyState", "steady state", SteadyState),
            new("stochasticSteadyState", "stochastic steady state", StochasticSteadyState),
            new("mean", "mean", Means),
            new(null, "standard deviation", i => Math.Sqrt(SecondOrderVariances.Values[i])),
            new(Order == 2 ? "variance" : "secondOrderVariance", "variance", SecondOrderVariances));
        description.Responses(Shocks, shock => ImpulseResponse(shock, periods, size: 1));
        return description.AddNote(
            "Responses are generalised: expected paths from the stochastic steady state, with the impulse less without.");
    }

    ResultDescription IResult.Describe() => Describe();
}
