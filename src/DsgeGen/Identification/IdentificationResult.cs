using System.Text.Json.Nodes;
using DsgeGen.Results;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>Parameters that the data cannot tell apart, or a single one that has no effect on them.</summary>
public sealed class UnidentifiedGroup
{
    internal UnidentifiedGroup(IReadOnlyList<string> parameters, int deficiency) =>
        (Parameters, Deficiency) = (parameters, deficiency);

    /// <summary>The parameters, in the order in which they were tested.</summary>
    public IReadOnlyList<string> Parameters { get; }

    /// <summary>How many of them must be calibrated before the others are identified.</summary>
    public int Deficiency { get; }

    /// <summary>The finding and its remedy, in words.</summary>
    public override string ToString() => Parameters.Count == 1
        ? $"'{Parameters[0]}' has no effect on the observables' means and autocovariances. Calibrate it."
        : Invariant($"{Names.List(Parameters, most: int.MaxValue)} cannot be told apart. Calibrate {Deficiency} of them.");
}

/// <summary>Whether the means and autocovariances of the observables determine the parameters near one calibration.</summary>
public sealed class IdentificationResult : IResult
{
    internal IdentificationResult(
        NamedValues values, NamedValues independence, IReadOnlyList<UnidentifiedGroup> groups, int lags,
        IReadOnlyList<string> warnings)
    {
        (Values, Independence, Unidentified, Lags, Warnings) = (values, independence, groups, lags, warnings);
    }

    /// <summary>The parameters that were tested, and the point at which they were.</summary>
    public NamedValues Values { get; }

    /// <summary>Whether all are locally identified.</summary>
    public bool IsIdentified => Unidentified.Count == 0;

    /// <summary>The rank of the moments' Jacobian: how many combinations of the parameters the data determine.</summary>
    public int Rank => Values.Count - Unidentified.Sum(group => group.Deficiency);

    /// <summary>The groups that are not identified. No parameter is in two.</summary>
    public IReadOnlyList<UnidentifiedGroup> Unidentified { get; }

    /// <summary>
    /// For each parameter, the share of its effect on the moments that the others together cannot imitate: the sine of an angle,
    /// 0 if it is not identified and 1 if its effect is all its own.
    /// </summary>
    public NamedValues Independence { get; }

    /// <summary>The longest lag of the autocovariances.</summary>
    public int Lags { get; }

    /// <summary>What a reader of the result should know.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Glossary? Glossary { get; init; }

    /// <summary>The verdict, and how independent each parameter's effect is.</summary>
    public ResultDescription Describe()
    {
        var description = new ResultDescription(this, "Identification", Warnings) { Glossary = Glossary }.AddNote(ToString());
        description.Member("identified", IsIdentified);
        description.Member("rank", Rank);
        description.Member("lags", Lags);
        description.Member("unidentified", ResultJson.List(Unidentified, group =>
            new JsonObject { ["parameters"] = ResultJson.Of(group.Parameters), ["deficiency"] = group.Deficiency }));
        bool IsLost(int i) => Unidentified.Any(group => group.Parameters.Contains(Values.Names[i]));
        description.Values(
            "identification", "Parameters", "parameter", Values.Names, new("values", "value", Values),
            new("independence", "independence", i => new Cell(Independence.Values[i], "g3")),
            new(null, "identified", i => IsLost(i) ? "no" : "yes"))
            .Note = "Independence is the share of a parameter's effect on the moments that the others cannot imitate.";
        return description;
    }

    /// <summary>The verdict, and a line for each group.</summary>
    public override string ToString() => IsIdentified
        ? Invariant($"Locally identified: the moments have full rank {Rank}.")
        : string.Join(
            "\n",
            Unidentified.Select(group => group.ToString())
                .Prepend(Invariant($"Not identified: the moments have rank {Rank} for {Values.Count} parameters.")));
}
