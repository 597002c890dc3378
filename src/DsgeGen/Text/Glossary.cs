using System.Text.RegularExpressions;
using DsgeGen.Symbolics;

namespace DsgeGen.Text;

/// <summary>The symbols and the units of a model's names, for its tables and figures. Threads can share it.</summary>
internal sealed partial class Glossary
{
    private readonly Lazy<Notation> notation;
    private readonly Func<IEnumerable<Named>, Notation> notate;

    public Glossary(SymbolicModel model) : this(others => new(
        NamesOf(model), others, model.OtherTexNames.DistinctBy(one => one.Name).ToDictionary(one => one.Name, one => one.Tex)))
    {
        (HasModel, GivesTex) = (true, model.OtherTexNames.Count > 0);
        foreach (Declaration declared in model.Labelled)
        {
            GivesTex |= declared.TexName is not null;
            if (!string.IsNullOrWhiteSpace(declared.Unit)) Units.TryAdd(declared.Name, declared.Unit);
        }
    }

    private Glossary(Func<IEnumerable<Named>, Notation> notate) => (this.notate, notation) = (notate, new(() => notate([])));

    /// <summary>False for the quantities of a stored run.</summary>
    public bool HasModel { get; }

    /// <summary>Whether the model gives any TeX name.</summary>
    public bool GivesTex { get; }

    /// <summary>The unit of each name that has one.</summary>
    public OrderedDictionary<string, string> Units { get; } = [];

    public Notation Notation => notation.Value;

    /// <summary>For estimated quantities without their model, each with the symbol that was stored for it, if any.</summary>
    public static Glossary OfQuantities(IEnumerable<(string Name, string? Tex)> quantities) => new(others => new(
        quantities.SelectMany(one => one.Tex is null && Pair().Match(one.Name) is { Success: true } pair
            ? new Named[] { new(pair.Groups[1].Value), new(pair.Groups[2].Value) }
            : [new(one.Name, one.Tex) { IsComplete = true }]),
        others, new Dictionary<string, string>()));

    /// <summary>The model's symbols, and others for these names, such as its helpers'.</summary>
    public Notation With(IEnumerable<Named> others) => notate(others);

    /// <summary>The standard deviation sd(E) has the unit of E.</summary>
    public string? UnitOf(string name) =>
        Units.TryGetValue(name, out string? unit) ? unit : name is ['s', 'd', '(', .. string inner, ')'] ? UnitOf(inner) : null;

    /// <summary>In math mode. A shock's name stands for its standard deviation, and an observable's for its error's.</summary>
    public string? Quantity(string name) => Formula(Notation.Find(name) is { IsDated: true } ? $"sd({name})" : name);

    /// <summary>In math mode, a label such as K, K[-1], sd(E), corr(E,U) or k(-1) * e. Null for other text.</summary>
    public string? Formula(string label)
    {
        if (Notation.Find(label) is not null) return Notation[label];
        if (label.StartsWith("sd(", StringComparison.Ordinal) && label[^1] == ')')
            return Formula(label[3..^1]) is { } one ? $@"\mathrm{{sd}}({one})" : null;
        if (Pair().Match(label) is { Success: true } pair)
            return Both(pair.Groups[1].Value, pair.Groups[2].Value, ", ") is { } both ? $@"\mathrm{{corr}}({both})" : null;
        if (label.Split(" * ") is [string left, string right]) return Both(left, right, @" \, ");
        return WithDate().Match(label) is { Success: true } dated
            && Notation.Find(dated.Groups[1].Value) is { IsDated: true } named
            ? Notation.Dated(named.Name, int.Parse(dated.Groups[2].Value, System.Globalization.CultureInfo.InvariantCulture))
            : null;
    }

    // An observed variable is declared twice under one name, and either declaration may have the TeX name.
    private static IEnumerable<Named> NamesOf(SymbolicModel model) => model.Labelled
        .GroupBy(declared => declared.Name)
        .Select(same => new Named(same.Key, same.Select(one => one.TexName).FirstOrDefault(tex => tex is not null))
        {
            IsDated = same.First() is not ParameterDeclaration,
            IsShock = same.First() is ShockDeclaration,
        });

    private string? Both(string first, string second, string between) =>
        Formula(first) is { } left && Formula(second) is { } right ? left + between + right : null;

    [GeneratedRegex(@"^corr\(((?:[^,\[]|\[[^\]]*\])+),(.+)\)\z")]
    private static partial Regex Pair();

    [GeneratedRegex(@"^(.+)[\[(]([+-][0-9]{1,6})[\])]\z")]
    private static partial Regex WithDate();
}
