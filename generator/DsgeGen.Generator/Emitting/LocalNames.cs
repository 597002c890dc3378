using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Generator.Emitting;

/// <summary>Names the locals of one routine after the user's names: kLag, grossReturn, expZ.</summary>
internal sealed class LocalNames(ExpandedModel model, IEnumerable<string> reserved)
{
    private const int MaxLength = 40;

    private readonly Dictionary<Expr, string> helpers = model.Declared.Helpers
        .GroupBy(helper => helper.Value).ToDictionary(group => group.Key, group => group.First().Name);

    private readonly Dictionary<Expr, string> names = [];
    private readonly Dictionary<string, int> repeats = [];
    private readonly HashSet<string> taken = [.. reserved];

    public bool IsNamedByUser(Expr node) => helpers.ContainsKey(node);

    public string Of(Expr node) => names.TryGetValue(node, out string? name) ? name : names[node] = Unique(Stem(node));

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
    private string Unique(string wanted)
    {
        string[] words = new string([.. wanted.Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')])
            .Split([' '], StringSplitOptions.RemoveEmptyEntries);
        string stem = string.Concat(words.Select(
            (word, i) => (i == 0 ? char.ToLowerInvariant(word[0]) : char.ToUpperInvariant(word[0])) + word.Substring(1)));
        if (stem.Length > MaxLength) stem = stem.Substring(0, MaxLength);
        if (!SyntaxFacts.IsValidIdentifier(stem)) stem = SyntaxFacts.IsValidIdentifier("x" + stem) ? "x" + stem : "x";

        string name = stem;
        while (!taken.Add(name))
        {
            repeats[stem] = repeats.TryGetValue(stem, out int count) ? count + 1 : 2;
            name = stem + (char.IsDigit(stem[^1]) ? "_" : "") + CSharpText.Integer(repeats[stem]);
        }

        return CSharpText.Identifier(name);
    }
}
