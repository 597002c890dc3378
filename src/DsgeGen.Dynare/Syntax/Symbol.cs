using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

internal enum SymbolKind { Variable, Shock, DeterministicShock, Parameter, Trend, ModelLocal, Removed }

/// <summary>A declared name. Its kind can change until the file has been parsed.</summary>
internal sealed class Symbol(string name, SymbolKind kind, Place at)
{
    public string Name => name;

    public Place At => at;

    public SymbolKind Kind { get; set; } = kind;

    public string? Tex { get; set; }

    public string? LongName { get; set; }

    /// <summary>Its attributes other than long_name.</summary>
    public Dictionary<string, string> Partitions => field ??= [];

    public string? Unit => Partitions.GetValueOrDefault("unit") ?? Partitions.GetValueOrDefault("units");

    public bool Predetermined { get; set; }

    public bool Log { get; set; }

    /// <summary>A variable's deflator, or a trend's growth factor.</summary>
    public Node? Trend { get; set; }

    /// <summary>The trend is in logs: it is added, where it would otherwise multiply.</summary>
    public bool TrendIsAdditive { get; set; }

    /// <summary>The place among the variables, the shocks or the parameters of the model.</summary>
    public int Index { get; set; } = -1;

    public bool IsShock => Kind is SymbolKind.Shock or SymbolKind.DeterministicShock;

    public string Description => Kind switch
    {
        SymbolKind.Variable => "an endogenous variable",
        SymbolKind.Shock or SymbolKind.DeterministicShock => "an exogenous variable",
        SymbolKind.Parameter => "a parameter",
        SymbolKind.Trend => "a trend",
        SymbolKind.ModelLocal => "a model-local variable",
        _ => "a removed variable",
    };
}

internal sealed class SymbolTable(Messages messages)
{
    private readonly OrderedDictionary<string, Symbol> symbols = [];

    /// <summary>
    /// The declared names, and the MATLAB variables and functions that Dynare's statements mention, as they were met.
    /// </summary>
    private readonly Dictionary<string, int> numbers = [];

    public int KnownCount => numbers.Count;

    public IEnumerable<Symbol> All => symbols.Values;

    /// <summary>The file asks, as Dynare's nostrict does, that undeclared names be tolerated.</summary>
    public bool Lenient { get; init; }

    public Symbol? Find(string name) => symbols.GetValueOrDefault(name);

    public int NumberOf(Symbol symbol) => numbers[symbol.Name];

    /// <summary>Dynare numbers every name that it meets, and the numbers show in the names of auxiliary variables.</summary>
    public void Meet(string name) => numbers.TryAdd(name, numbers.Count);

    /// <summary>Sorts the names that were declared after the first so many.</summary>
    public void SortAfter(int count, Func<Symbol, int> key)
    {
        Symbol[] later = [.. symbols.Values.Skip(count).OrderBy(key)];
        while (symbols.Count > count) symbols.RemoveAt(symbols.Count - 1);
        foreach (var symbol in later) symbols[symbol.Name] = symbol;
    }

    /// <summary>Dynare lets a name be declared again as the same kind.</summary>
    public Symbol Declare(NameNode name, SymbolKind kind)
    {
        if (symbols.Count == Limits.Symbols)
            throw Limits.Exceeded(name.At, "The number of names", Limits.Symbols, "Declare fewer.");
        Meet(name.Name);
        if (Find(name.Name) is not { } known) return symbols[name.Name] = new Symbol(name.Name, kind, name.At);
        if (known.Kind != kind)
        {
            messages.Error(name.At, Ids.Invalid, $"'{name.Name}' is already declared as {known.Description} on "
                + $"{known.At.SeenFrom(name.At)}. Rename one of the two, or use change_type.");
        }
        return known;
    }

    public Symbol Get(NameNode name, string declaration) => Find(name.Name) ?? throw Undeclared(name, declaration);

    public Symbol Get(NameNode name, SymbolKind kind, string purpose)
    {
        var symbol = Get(name, kind == SymbolKind.Parameter ? "parameters" : kind == SymbolKind.Variable ? "var" : "varexo");
        return symbol.Kind == kind ? symbol : throw WrongKind(name, symbol, purpose);
    }

    public SourceError Undeclared(NameNode name, string declaration) => new(name.At, Ids.Undeclared,
        $"'{name.Name}' is not declared.{Hints.Nearest(name.Name, symbols.Keys)} Correct the name, "
        + $"or declare it with {declaration}.");

    public static SourceError WrongKind(NameNode name, Symbol symbol, string purpose) => new(name.At, Ids.Invalid,
        $"'{name.Name}' is {symbol.Description}, but {purpose}. Correct the name, or its declaration on "
        + $"{symbol.At.SeenFrom(name.At)}.");
}
