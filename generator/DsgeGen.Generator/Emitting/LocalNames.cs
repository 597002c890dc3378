using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Generator.Emitting;

/// <summary>Names the locals of one routine after the user's names: kLag, grossReturn, expZ.</summary>
internal sealed class LocalNames(ExpandedModel model, IEnumerable<string> reserved)
{
    private const int MaxLength = 40;

    private readonly NodeMap<string> helpers = NamesOf(model.Declared.Helpers);
    private readonly Dictionary<Expr, string> names = [];
    private readonly Dictionary<string, int> repeats = [];
    private readonly HashSet<string> taken = [.. reserved];

    public bool IsNamedByUser(Expr node) => helpers.ContainsKey(node);

    public string Of(Expr node) => names.TryGetValue(node, out string? name) ? name : names[node] = Unique(CamelCase(Stem(node)));

    /// <summary>A local of a loop, such as kLag_i. No local outside a loop ends so.</summary>
    public string InLoop(Expr node, string counter, HashSet<string> takenInLoop)
    {
        string stem = CamelCase(node.Op == Op.Local ? "weight" : Families.WithoutIndices(Stem(node)));
        string name = $"{stem}_{counter}";
        for (int count = 2; !takenInLoop.Add(name); count++) name = $"{stem}{CSharpText.Integer(count)}_{counter}";
        return name;
    }

    private static NodeMap<string> NamesOf(IEnumerable<NamedExpression> helpers)
    {
        var first = new NodeMap<string>();
        foreach (NamedExpression helper in helpers) first.TryAdd(helper.Value, helper.Name);
        return first;
    }

    private string Stem(Expr node) => node.Op switch
    {
        _ when helpers.TryGetValue(node, out string? name) => name,
        Op.Variable or Op.Steady when node.Index >= model.Declared.Variables.Count => "hidden_" + model.NameOf(node) + Date(node),
        Op.Local => "local" + CSharpText.Integer(node.Index),
        _ when node.IsSymbol => model.NameOf(node) + Date(node),
        Op.Add => "sum",
        Op.Subtract => "difference",
        Op.Multiply => "product",
        Op.Divide => "ratio",
        Op.Negate => "negative",
        Op.If => "choice",
        _ when node.Op.IsComparison() => "holds",
        _ => node.Op + (node.A.IsSymbol ? "_" + Stem(node.A) : ""),
    };

    private static string Date(Expr symbol) =>
        symbol.Op == Op.Steady ? "Steady" : symbol.Lag < 0 ? "Lag" : symbol.Lag > 0 ? "Lead" : "";

    // A local starts in lower case, so it never hides a function.
    private static string CamelCase(string wanted)
    {
        string[] words = new string([.. wanted.Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')])
            .Split([' '], StringSplitOptions.RemoveEmptyEntries);
        string stem = string.Concat(words.Select(
            (word, i) => (i == 0 ? char.ToLowerInvariant(word[0]) : char.ToUpperInvariant(word[0])) + word.Substring(1)));
        if (stem.Length > MaxLength) stem = stem.Substring(0, MaxLength);
        return SyntaxFacts.IsValidIdentifier(stem) ? stem : SyntaxFacts.IsValidIdentifier("x" + stem) ? "x" + stem : "x";
    }

    private string Unique(string stem)
    {
        string name = stem;
        while (!taken.Add(name))
        {
            repeats[stem] = repeats.TryGetValue(stem, out int count) ? count + 1 : 2;
            name = stem + (char.IsDigit(stem[^1]) ? "_" : "") + CSharpText.Integer(repeats[stem]);
        }

        return CSharpText.Identifier(name);
    }
}
