namespace DsgeGen;

/// <summary>Holds at its calibration what a base class or a block estimates. Its prior and bounds drop out.</summary>
/// <param name="names">
/// On a class, what to hold: <c>nameof(Rho)</c>, <c>"Kappa[1]"</c> or <c>"Home.Rho"</c>. On an override, or in the brackets of a
/// <see cref="CorrelationAttribute"/>, none.
/// </param>
[AttributeUsage(EstimatedAttribute.Members, AllowMultiple = true, Inherited = false)]
public sealed class FixedAttribute(params string[] names) : Attribute
{
    /// <summary>What is held.</summary>
    public IReadOnlyList<string> Names { get; } = names;
}

/// <summary>Says that a derived class's new value is only where a search starts, under the base class's prior.</summary>
/// <param name="names">As for <see cref="FixedAttribute"/>.</param>
[AttributeUsage(EstimatedAttribute.Members, AllowMultiple = true, Inherited = false)]
public sealed class StillEstimatedAttribute(params string[] names) : Attribute
{
    /// <summary>What stays estimated.</summary>
    public IReadOnlyList<string> Names { get; } = names;
}
