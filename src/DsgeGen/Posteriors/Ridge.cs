using System.Text.Json.Serialization;

namespace DsgeGen.Posteriors;

/// <summary>
/// Estimated quantities that can move together, or one that can move alone, with no change in the likelihood. It is part of the
/// stored format.
/// </summary>
/// <param name="Members">Their places among the estimated quantities.</param>
/// <param name="Deficiency">The number of directions in which they can move.</param>
internal sealed record Ridge(int[] Members, int Deficiency)
{
    /// <summary>What the data do determine of them, such as "a*b"; null unless all of that has a simple form.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Determined { get; init; }

    /// <summary>For each member in a product, the value at which its factor is zero. The ridge never crosses it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double?[]? Asymptotes { get; init; }

    /// <summary>Whether the quantity at this place lies on any of the ridges.</summary>
    public static bool Involve(Ridge[]? ridges, int place) => ridges?.Any(ridge => ridge.Members.Contains(place)) == true;

    public static bool Fit(Ridge[]? ridges, int count) => ridges is null || Array.TrueForAll(ridges, ridge =>
        ridge is not null && Array.TrueForAll(ridge.Members, member => member >= 0 && member < count)
        && (ridge.Asymptotes?.Length ?? ridge.Members.Length) == ridge.Members.Length);
}
