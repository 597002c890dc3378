using System.Text;
using DsgeGen.Symbolics;

namespace DsgeGen.Generator.Emitting;

/// <summary>Tells from their names which elements belong to one array: P[0] and P[1], or Firm[0].K and Firm[1].K.</summary>
internal sealed class Families(ExpandedModel model)
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly NodeMap<int> ofSymbol = new();

    /// <summary>Whether some array has enough elements for a loop.</summary>
    public bool HasLongArray { get; } = model.Declared.Variables.Concat<Declaration>(model.Declared.Parameters)
        .Where(declared => declared.Name.Contains('['))
        .GroupBy(declared => WithoutIndices(declared.Name))
        .Any(family => family.Count() >= Run.FewestRepeats);

    /// <summary>The text without what stands in square brackets. A date such as [-1] stays.</summary>
    public static string WithoutIndices(string text)
    {
        if (text.IndexOf('[') < 0) return text;
        var kept = new StringBuilder(text.Length);
        int start = 0;
        for (int open = text.IndexOf('['); open >= 0; open = text.IndexOf('[', Math.Max(start, open + 1)))
        {
            int close = text.IndexOf(']', open);
            if (close < 0 || text[open + 1] is '+' or '-') continue;
            kept.Append(text, start, open - start);
            start = close + 1;
        }

        return kept.Append(text, start, text.Length - start).ToString();
    }

    public int Of(string name)
    {
        string family = WithoutIndices(name);
        return numbers.TryGetValue(family, out int number) ? number : numbers[family] = numbers.Count;
    }

    // The weights of an adjoint have no names.
    public int Of(Expr symbol) => symbol.Op == Op.Local ? 0
        : ofSymbol.TryGetValue(symbol, out int number) ? number : ofSymbol[symbol] = Of(model.NameOf(symbol));
}
