using System.Globalization;
using DsgeGen.Models;
using static System.FormattableString;

namespace DsgeGen.Solving.RootCauses;

/// <summary>A change of one parameter after which the model was solved.</summary>
/// <param name="Lever">The parameter.</param>
/// <param name="Value">The nearest value at which it was.</param>
/// <param name="IsBoundary">Whether it fails right before that value. A search may run out of work sooner.</param>
internal sealed record Cure(Lever Lever, double Value, bool IsBoundary)
{
    /// <summary>Where the model fails again, if that is soon.</summary>
    public double? Until { get; init; }

    /// <summary>Why an economist would not make this change, as a clause. Null for a plausible one.</summary>
    public string? Doubt { get; init; }

    public double Distance => Lever.Distance(Value);

    /// <summary>"'PhiPi' exceeds 1 (it is 0.9)".</summary>
    public string Describe(Calibration calibration)
    {
        IReadOnlyList<string> names = calibration.Definition.Parameters;
        string condition = Until is { } end ? $"lies between {Shown(Math.Min(Value, end))} and {Shown(Math.Max(Value, end))}"
            : !IsBoundary ? Invariant($"is {Value:g6}")
            : Value > Lever.Value ? $"exceeds {Shown(Value)}"
            : $"is below {Shown(Value)}";
        return Invariant($"'{names[Lever.Parameter]}' {condition} (it is {Lever.Value:g7}")
            + $"{ComputedParameters.Ties(calibration, Lever.Parameter)})";
    }

    /// <summary>Four digits, unless those would put the boundary behind the present value or close the interval.</summary>
    private string Shown(double boundary)
    {
        if (Math.Abs(boundary) < 1e-4 * Math.Abs(Lever.Value)) return "0";
        double rounded = double.Parse(Invariant($"{boundary:g4}"), CultureInfo.InvariantCulture);
        bool isCoarse = (rounded - Lever.Value) * (boundary - Lever.Value) < 0
            || (Until is { } end && Math.Abs(Value - end) < 2e-3 * Math.Abs(Value));
        return isCoarse ? Invariant($"{boundary:g6}") : Invariant($"{rounded:g}");
    }
}
