namespace DsgeGen;

/// <summary>The exact path of a model whose future is certain.</summary>
public class ForesightResult
{
    internal ForesightResult(NamedSeries paths, NamedValues terminal, IReadOnlyList<string> warnings) =>
        (Paths, Terminal, Warnings) = (paths, terminal, warnings);

    /// <summary>The level of each variable, from period 1 on.</summary>
    public NamedSeries Paths { get; }

    /// <summary>
    /// The levels after the last period: normally the steady state that the path leads to. A variable that has come to rest
    /// elsewhere, as under a unit root, has the level at which it rests.
    /// </summary>
    public NamedValues Terminal { get; }

    /// <summary>What to know before relying on the path, such as that it has not settled by its last period.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>A table of the paths.</summary>
    public override string ToString() => Paths.ToString();
}

/// <summary>A path that is indexed by the enum of its model's class.</summary>
/// <typeparam name="TVariable">The generated enum of variables.</typeparam>
public sealed class ForesightResult<TVariable> : ForesightResult where TVariable : struct, Enum
{
    internal ForesightResult(ForesightResult untyped) : base(untyped.Paths, untyped.Terminal, untyped.Warnings) { }

    /// <inheritdoc cref="ForesightResult.Paths"/>
    public new NamedSeries<TVariable> Paths => new(base.Paths);

    /// <inheritdoc cref="ForesightResult.Terminal"/>
    public new NamedValues<TVariable> Terminal => new(base.Terminal);
}
