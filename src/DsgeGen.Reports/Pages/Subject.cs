using DsgeGen.Symbolics;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Reports.Pages;

/// <summary>What a report knows of the names in its results: what they mean, their units, and which to draw.</summary>
internal sealed class Subject
{
    /// <summary>The most panels of one kind that are drawn unasked.</summary>
    public const int MostPanels = 48;

    /// <summary>The elements that stand for an array which would fill a figure by itself.</summary>
    private const int OfLongArray = 5;

    private readonly Dictionary<string, string> descriptions = [];
    private readonly HashSet<string> unmatched;
    private readonly string[] wanted;

    /// <summary>What each wanted name stands for in the model. An array or a block is many names.</summary>
    private readonly Dictionary<string, string[]> meanings = [];
    private readonly List<string> preferred;
    private Glossary[] current = [];

    /// <exception cref="InputException">A name to plot is not the model's.</exception>
    public Subject(IModel? model, ReportOptions options)
    {
        (Model, wanted, preferred) = (model, [.. options.Plot], [.. options.Preferred]);
        unmatched = [.. wanted];
        if (model is null) return;

        foreach (string name in preferred)
            NameOrigin.Require(name, model.Definition.Owner, Roles.Variable | Roles.Quantity, "variable, shock or parameter");
        SymbolicModel declared = model.Definition.Declared;
        Declaration[] all = [.. declared.Variables, .. declared.Shocks, .. declared.Observables, .. declared.Parameters];
        Learn(all.Select(item => (item.Name, item.Description)));
        Observed =
            [.. declared.Observables.SelectMany(o => o.Value.Symbols(SymbolKinds.Variable)).Select(declared.NameOf).Distinct()];
        preferred.AddRange(Observed);

        string[] known = [.. all.Select(item => item.Name).Union(model.EstimatedQuantities().Select(item => item.Name))];
        foreach ((int i, string name) in options.Plot.Index())
        {
            string[] meant =
                [.. Names.FindAll(known, [name], "variable, shock or parameter to plot called").Select(place => known[place])];
            meanings[wanted[i] = meant is [string only] ? only : name] = meant;
        }
        unmatched = [.. wanted];
    }

    public IModel? Model { get; }

    /// <summary>The symbols of the result that is being written, or else of the report's model.</summary>
    public Glossary? Glossary => current.FirstOrDefault() ?? Model?.Definition.Glossary;

    /// <summary>The variables that the observables are made of.</summary>
    public string[] Observed { get; } = [];

    public IEnumerable<string> Warnings =>
        unmatched.Count == 0 ? [] : [$"No figure has {Names.List(unmatched, "or")}, which was asked for."];

    /// <summary>A sentence on what a figure leaves out for want of room, or null.</summary>
    public static string? LeftOut(int shown, int count, string things) => shown >= count ? null : Invariant(
        $"The figures show {shown} of {count} {things}. ReportOptions.Plot names others. The export holds all.");

    /// <summary>Takes the long names of a model, or those that a result brings with it.</summary>
    public void Learn(IEnumerable<(string Name, string? Meaning)> names)
    {
        foreach ((string name, string? meaning) in names)
            if (meaning != name && !string.IsNullOrWhiteSpace(meaning)) descriptions.TryAdd(name, meaning.Trim().TrimEnd('.'));
    }

    public string? Describe(string name) => descriptions.GetValueOrDefault(name);

    /// <summary>Turns to these results, which may be of other models than the report's.</summary>
    public void TurnTo(params IEnumerable<ResultDescription> results) =>
        current = [.. results.Select(result => result.Glossary).OfType<Glossary>().Where(glossary => glossary.HasModel)];

    /// <summary>Null if there is none, or if the results that share an axis disagree.</summary>
    public string? UnitOf(string name) =>
        Glossary?.UnitOf(name) is { } unit && current.All(other => other.UnitOf(name) == unit) ? unit : null;

    /// <summary>Those of the names that the user has asked for, in the user's order.</summary>
    public string[] Asked(IReadOnlyList<string> names)
    {
        string[] Matching(string name) =>
            Model is null
                ? [.. Names.Matches(names, name).Concat(Names.Elements(names, name)).Select(i => names[i])]
                : [.. meanings[name].Intersect(names)];
        unmatched.RemoveWhere(name => Matching(name).Length > 0);
        return [.. wanted.SelectMany(Matching).Distinct()];
    }

    /// <summary>
    /// The names to draw: those asked for, or else the first few, with the notable ones first if they fill a figure. A long
    /// array shows some of its elements, so that it does not crowd out what follows.
    /// </summary>
    public (string[] Names, string? Note) Choose(IReadOnlyList<string> names, string things = "variables", int most = MostPanels)
    {
        if (Asked(names) is [_, ..] asked) return (asked, null);
        IEnumerable<string> ordered =
            names.Count > Math.Min(most, Contents.PanelsInFigure) ? preferred.Intersect(names).Union(names) : names;
        string[] shown = names.Count <= most ? [.. ordered] : Thinned([.. ordered], most);
        return (shown, LeftOut(shown.Length, names.Count, things));
    }

    /// <summary>At most so many of the names, in their order. Arrays give way first, to evenly spaced elements.</summary>
    private static string[] Thinned(string[] names, int most)
    {
        string[][] arrays = [.. names.GroupBy(ElementNames.Array, (_, elements) => elements.ToArray())];
        int each = most;
        int Shown(string[] array) => Math.Min(each, array.Length > Contents.PanelsInFigure ? OfLongArray : array.Length);
        while (each > 1 && arrays.Sum(Shown) > most) each--;
        HashSet<string> kept = [.. arrays.SelectMany(array =>
            Enumerable.Range(0, Shown(array)).Select(i => array[i * (array.Length - 1) / Math.Max(1, Shown(array) - 1)]))];
        return [.. names.Where(kept.Contains).Take(most)];
    }
}
