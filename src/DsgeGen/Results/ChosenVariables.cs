namespace DsgeGen.Results;

/// <summary>The variables that a description is asked to show, in the order asked for. None stands for all.</summary>
internal sealed class ChosenVariables
{
    private readonly int[] places;

    /// <exception cref="InputException">A name is unknown.</exception>
    public ChosenVariables(IReadOnlyList<string> all, IEnumerable<string> wanted)
    {
        places = [.. Text.Names.FindAll(all, wanted, "variable").Distinct()];
        Names = places is [] ? all : [.. places.Select(i => all[i])];
    }

    public IReadOnlyList<string> Names { get; }

    public NamedValues Of(NamedValues all) => places is [] ? all : new(Names, [.. places.Select(i => all.Values[i])]);

    public NamedSeries Of(NamedSeries all) =>
        places is [] ? all : new(Names, places.Select(i => all.Series[i])) { Dates = all.Dates };
}
