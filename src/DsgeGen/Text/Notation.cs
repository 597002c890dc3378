using System.Text.RegularExpressions;
using DsgeGen.Symbolics;

namespace DsgeGen.Text;

/// <summary>A name that needs a symbol.</summary>
/// <param name="Name">As in results, with its blocks and indices.</param>
/// <param name="Tex">The TeX name that it, or its array, was given.</param>
/// <param name="IsDated">Whether it takes a date.</param>
internal sealed record Named(string Name, string? Tex = null, bool IsDated = false)
{
    public bool IsShock { get; init; }

    /// <summary>The TeX name has the blocks and indices already.</summary>
    public bool IsComplete { get; init; }
}

/// <summary>A symbol for each name of a model: its TeX name, or else a guess. No two names look alike, at any date.</summary>
internal sealed partial class Notation
{
    private readonly Dictionary<string, (Named Named, TexSymbol Symbol)> symbols = [];
    private readonly Dictionary<string, Named> owners = [];
    private readonly Dictionary<string, TexSymbol?> read = [];
    private readonly IReadOnlyDictionary<string, string> otherTex;
    private readonly List<(string Name, string Warning)> displaced = [];

    /// <param name="declared">They choose first, so that they have the same symbols in every table and formula.</param>
    /// <param name="others">Helpers and the like.</param>
    /// <param name="otherTex">The TeX names of blocks and helpers.</param>
    public Notation(IEnumerable<Named> declared, IEnumerable<Named> others, IReadOnlyDictionary<string, string> otherTex)
    {
        this.otherTex = otherTex;
        Assign(declared);
        Assign(others.Select(named => named with { Tex = named.Tex ?? otherTex.GetValueOrDefault(named.Name) }));
    }

    /// <summary>A sentence on each sound TeX name that is not used. <see cref="SymbolChecks"/> speaks of the others.</summary>
    public IEnumerable<(string Name, string Warning)> Displaced => displaced.DistinctBy(one => one.Warning);

    public IEnumerable<string> Warnings => Displaced.Select(one => one.Warning);

    public string this[string name] => symbols[name].Symbol.ToString();

    public Named? Find(string name) => symbols.GetValueOrDefault(name).Named;

    /// <summary>The symbol with the date as its last subscript.</summary>
    public string Dated(string name, int lag) => At(symbols[name].Symbol, lag).ToString();

    /// <summary>Under a bar or, if that is how another name looks, as PiBar does beside Pi, with a superscript.</summary>
    public string Steady(string name) => Marked(name, "overline", "ss", _ => true).ToString();

    /// <summary>Under an accent. In a linear equation every variable has one, so only a shock could look the same.</summary>
    public string Deviation(string name, string accent, int lag) =>
        At(Marked(name, accent, "dev", other => other.IsShock), lag).ToString();

    private static TexSymbol At(TexSymbol symbol, int lag) => Undated(symbol).Sub(LatexPrinter.Date(lag));

    /// <summary>A TeX name such as y_t has a date of its own.</summary>
    private static TexSymbol Undated(TexSymbol symbol) =>
        symbol.Below is "t" or [.., ',', 't'] ? symbol with { Below = symbol.Below[..^1].TrimEnd(',') } : symbol;

    /// <summary>What is equal for symbols that a reader cannot tell apart.</summary>
    private static string Look(TexSymbol symbol) =>
        Unseen().Replace($"{symbol.Core}_{symbol.Below}^{symbol.Above}", part => part.Value switch
        {
            @"\overline" => @"\bar",
            @"\wide" => @"\",
            @"\textrm" => @"\mathrm",
            @"\mathrm{t}" => "t",
            @"\ast" or @"\star" => "*",
            _ => "",
        });

    private TexSymbol Marked(string name, string accent, string word, Func<Named, bool> isRival)
    {
        TexSymbol plain = Undated(symbols[name].Symbol), marked = plain.Accented(accent);
        while (owners.TryGetValue(Look(marked), out Named? other) && isRival(other))
            marked = plain = plain.Super(SymbolGuess.Upright(word).Core);
        return marked;
    }

    /// <summary>In rounds, so that nobody's second choice takes another's first.</summary>
    private void Assign(IEnumerable<Named> names)
    {
        // Of pi and Pi the first is π, and of Gamma and Gam the first is γ. An array keeps its elements alike.
        static (bool, bool, bool, bool, int, int) Rank(string name) => (
            true, name.Contains('.'), !name.Contains('['),
            name.Length > 1 && !TexCommands.Letters.ContainsKey(name.ToLowerInvariant()), name.Count(char.IsUpper), -name.Length);

        var open = names.Where(named => !symbols.ContainsKey(named.Name)).DistinctBy(named => named.Name)
            .OrderBy(named => Given(named.Tex) is not null ? default : Rank(named.Name))
            .Select(named => (Named: named, Choices: Choices(named).GetEnumerator()))
            .ToList();
        for (bool isFirst = true; open.Count > 0; isFirst = false)
            open.RemoveAll(one => one.Choices.MoveNext() && Claim(one.Named, one.Choices.Current, isFirst));
    }

    private bool Claim(Named named, TexSymbol symbol, bool isFirstChoice)
    {
        string[] looks = named.IsDated ? [Look(symbol), Look(Undated(symbol)), Look(At(symbol, 0))] : [Look(symbol)];
        if (looks.Select(owners.GetValueOrDefault).FirstOrDefault(owner => owner is not null) is { } rival)
        {
            if (isFirstChoice && Given(named.Tex) is not null)
            {
                displaced.Add((named.Name, $"The TeX name of '{TexName.Member(named.Name)}' is not used, since "
                    + $"'{TexName.Member(rival.Name)}' would look the same. Give each a symbol of its own."));
            }

            return false;
        }

        foreach (string look in looks) owners[look] = named;
        symbols[named.Name] = (named, symbol);
        return true;
    }

    private IEnumerable<TexSymbol> Choices(Named named)
    {
        TexSymbol? given = Given(named.Tex);
        Match path = Path().Match(named.Name);
        if (given is not null && (named.IsComplete || !path.Success)) yield return given;
        if (path.Success)
        {
            CaptureCollection steps = path.Groups["step"].Captures, words = path.Groups["word"].Captures;
            string word = words[^1].Value;
            TexSymbol Placed(TexSymbol symbol, bool blocksByTex = false)
            {
                if (named.IsDated && path.Groups["index"].Success) symbol = Undated(symbol);
                foreach (Capture index in path.Groups["index"].Captures)
                    symbol = symbol.Sub($"{SymbolGuess.Script(index.Value)}");
                for (int i = 0; i < steps.Count - 1; i++)
                {
                    string block = named.Name[..(steps[i].Index + steps[i].Length)];
                    string? tex = blocksByTex ? otherTex.GetValueOrDefault(block) : null;
                    if (tex != "") symbol = symbol.Super($"{Given(tex) ?? SymbolGuess.Script(words[i].Value)}");
                }

                return symbol;
            }

            // A matrix is written with a capital.
            TexSymbol guess = SymbolGuess.Of(word, capital: steps[^1].Value.Contains(','), named.IsShock);
            yield return Placed(given ?? guess, blocksByTex: true);
            yield return Placed(given ?? guess);
            yield return Placed(guess);
            yield return Placed(SymbolGuess.Of(word, capital: true));
            yield return Placed(SymbolGuess.Upright(word));
        }

        for (TexSymbol spelt = SymbolGuess.Upright(named.Name); ; spelt = spelt.Super(@"\prime")) yield return spelt;
    }

    private TexSymbol? Given(string? tex)
    {
        if (tex is null) return null;
        if (!read.TryGetValue(tex, out TexSymbol? result)) read[tex] = result = TexName.Read(tex).Symbol;
        return result;
    }

    [GeneratedRegex(
        @"^(?:(?<step>(?<word>[^.\[\],]+)(?:\[(?<index>[^.\[\],]+)(?:,(?<index>[^.\[\],]+))*\])?)(?:\.(?!\z)|\z))+\z")]
    private static partial Regex Path();

    [GeneratedRegex(@"\\(overline|wide|mathrm\{t\}|textrm|ast|star|mathit|textit|,)|[{} ]")]
    private static partial Regex Unseen();
}
