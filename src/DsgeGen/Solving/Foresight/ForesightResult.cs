using DsgeGen.Results;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>The exact path of a model whose future is certain.</summary>
public class ForesightResult : IResult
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

    internal Glossary? Glossary { get; init; }

    /// <summary>The paths and their terminal values.</summary>
    /// <param name="baseline">Another path of the same model and length. The difference from it is then added.</param>
    /// <exception cref="InputException">The baseline has other variables or another length.</exception>
    public ResultDescription Describe(ForesightResult? baseline = null) => Describe(baseline, []);

    /// <summary>The same for some of the variables.</summary>
    /// <param name="baseline">Another path of the same model and length, or null.</param>
    /// <param name="variables">The variables, arrays or blocks to describe, in this order. None stands for all.</param>
    /// <exception cref="InputException">A name is unknown, or the baseline has other variables or another length.</exception>
    public ResultDescription Describe(ForesightResult? baseline, IEnumerable<string> variables)
    {
        var chosen = new ChosenVariables(Paths.Names, variables);
        var description = new ResultDescription(this, "Perfect foresight", Warnings) { Glossary = Glossary };
        if (baseline is { Paths: var other })
        {
            if (other.Periods != Paths.Periods || !other.Names.SequenceEqual(Paths.Names))
                throw new InputException("The baseline has other variables or another length. Give both paths the same.");
            var difference = new NamedSeries(Paths.Names, Paths.Periods, (i, t) => Paths.Series[i][t] - other.Series[i][t]);
            description.Series(["difference"], "difference", "Difference from the baseline", chosen.Of(difference));
            description.AddWarnings(baseline.Warnings.Select(warning => $"In the baseline: {warning}"));
        }

        description.Series(["paths"], "paths", "Levels under perfect foresight", chosen.Of(Paths));
        description.Values(
            "terminal-values", "Terminal values", "variable", chosen.Names, new Column("terminal", "level", chosen.Of(Terminal)));
        return description;
    }

    ResultDescription IResult.Describe() => Describe();

    /// <summary>A table of the paths.</summary>
    public override string ToString() => Paths.ToString();
}

/// <summary>A path that is indexed by the enum of its model's class.</summary>
/// <typeparam name="TVariable">The generated enum of variables.</typeparam>
public sealed class ForesightResult<TVariable> : ForesightResult where TVariable : struct, Enum
{
    internal ForesightResult(ForesightResult untyped) : base(untyped.Paths, untyped.Terminal, untyped.Warnings) =>
        Glossary = untyped.Glossary;

    /// <inheritdoc cref="ForesightResult.Paths"/>
    public new NamedSeries<TVariable> Paths => new(base.Paths);

    /// <inheritdoc cref="ForesightResult.Terminal"/>
    public new NamedValues<TVariable> Terminal => new(base.Terminal);
}
