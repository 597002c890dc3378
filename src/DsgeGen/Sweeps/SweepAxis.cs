using System.Text.Json.Serialization;
using DsgeGen.Analysis;
using DsgeGen.Runs;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>The values that one number of a calibration takes in a sweep.</summary>
/// <param name="Name">
/// A parameter; a shock or an observable, for a standard deviation; or <c>corr(a,b)</c>. The elements of an array move together.
/// </param>
/// <param name="Values">Its values, in any order.</param>
[method: JsonConstructor]
public sealed partial record SweepAxis(string Name, IReadOnlyList<double> Values)
{
    /// <summary>Evenly spaced values, both ends included.</summary>
    /// <exception cref="InputException">There are fewer than two, or too many.</exception>
    public static SweepAxis Between(string name, double first, double last, int count)
    {
        Require.InRange(count, 2, SweepManifest.MostPoints, $"The number of values of '{name}'");
        if (!double.IsFinite(last - first)) throw new InputException(Invariant($"'{name}' cannot run from {first} to {last}."));
        return new(name, [.. Enumerable.Range(0, count).Select(i => i == 0 ? first : i == count - 1 ? last : Inner(i))]);

        // Rounded to 14 digits of the ends, so that 0 to 1 in ten steps holds 0.3 itself, and -1 to 2 in three holds 0.
        double Inner(int i)
        {
            double value = double.Lerp(first, last, (double)i / (count - 1));
            double digits = 13 - Math.Floor(Math.Log10(Math.Max(Math.Abs(first), Math.Abs(last))));
            return digits is >= 0 and <= 22 ? Math.Round(value * Math.Pow(10, digits)) / Math.Pow(10, digits) + 0.0 : value;
        }
    }

    /// <summary>The name and the values or, if they are many, their number and ends.</summary>
    public override string ToString() => Values.Count <= 8
        ? $"{Name} = {string.Join(", ", Values.Select(PlainTable.Number))}"
        : Invariant($"{Name} = {Values[0]:g6}, ..., {Values[^1]:g6} ({Values.Count} values)");
}

/// <summary>One point of a sweep: its result, or why it has none.</summary>
/// <typeparam name="T">What the sweep computes.</typeparam>
/// <param name="Parameters">The value on each axis.</param>
/// <param name="Result">The result; the type's default where there is none.</param>
/// <param name="Failure">Why there is no result, or None.</param>
/// <param name="Explanation">That cause in words, or null.</param>
public sealed record SweepPoint<T>(NamedValues Parameters, T? Result, ModelFailure Failure, string? Explanation)
{
    /// <summary>The place, and under it the result or why there is none.</summary>
    public override string ToString() => PlainTable.Lines(
        string.Join(", ", Parameters.Select(parameter => Invariant($"{parameter.Key} = {parameter.Value:g10}"))),
        Explanation ?? Invariant($"{Result}"));
}
