using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// Brings the equations into Dynare's form, in its order of steps: no operator on dates, no trend, end-of-period timing, one lead
/// and one lag at most, and shocks undated.
/// </summary>
internal sealed class Transformation
{
    private readonly ParsedFile file;
    private readonly Dictionary<Symbol, int> numbers = [];

    public Transformation(ParsedFile file, WrittenModel written, bool isStochastic)
    {
        (this.file, Table, Equations) = (file, written.Table, [.. written.Expanded]);
        foreach (var symbol in file.Syntax.Symbols.All) numbers[symbol] = numbers.Count;
        new Differences(this).Replace();
        Rewrite((_, term) => term.Symbol is { Predetermined: true } ? Table.Name(term.Symbol, term.Lag - 1) : term);
        ReplaceExpectations();
        if (written.Trends.Count > 0) Detrend(written.Trends);
        ReplaceLogarithms();
        BeforeLeads = [.. Equations];
        var dates = new LeadsAndLags(this, isStochastic);
        dates.Shorten();
        if (file.Syntax.Differenced is { } names) dates.DifferenceLeads(names);
    }

    public TermTable Table { get; }

    /// <summary>Those that were written, those of var(log), and then one for each auxiliary variable.</summary>
    public List<Term> Equations { get; }

    public List<Auxiliary> Auxiliaries { get; } = [];

    /// <summary>The equations while they still have their long leads and lags.</summary>
    public Term[] BeforeLeads { get; }

    /// <summary>The equations just before the trends are set to one. Empty if there is no trend.</summary>
    public Term[] WithTrends { get; private set; } = [];

    /// <summary>The place of a name among all that are declared, which the names of lags carry.</summary>
    public int NumberOf(Symbol symbol) => numbers[symbol];

    /// <summary>A new auxiliary variable, at the present date. The caller gives it its equation.</summary>
    public Term Declare(FormattableString name, AuxiliaryKind kind, Term meaning, Symbol? original = null, int lag = 0)
    {
        var at = file.Syntax.Model?.At ?? file.Main.Start;
        if (Auxiliaries.Count == Limits.Symbols)
            throw Limits.Exceeded(at, "The number of auxiliary variables", Limits.Symbols, "Shorten the leads and lags.");
        var symbol = new Symbol(FormattableString.Invariant(name), SymbolKind.Variable, at)
        {
            Index = file.Structure.Declared.Variables.Length + Auxiliaries.Count,
        };
        numbers[symbol] = numbers.Count;
        Auxiliaries.Add(new(symbol, kind, meaning, original, lag));
        return Table.Name(symbol);
    }

    public void Equate(Term left, Term right) => Equations.Add(Table.Make(Term.Equation, left, right));

    /// <summary>Rewrites the equations that there are now, and not those that the change adds.</summary>
    public void Rewrite(Func<Term, Term, Term> change, Func<Term, bool>? descend = null)
    {
        foreach (var (i, equation) in Table.Rewrite([.. Equations], change, descend).Index()) Equations[i] = equation;
    }

    // E[-k](g) is a[-k], where a = g[+k]. The outer of two nested expectations is declared first.
    private void ReplaceExpectations()
    {
        var variables = new Dictionary<Term, Term>();
        bool Descend(Term term)
        {
            if (term.Operation != Term.Expectation || variables.ContainsKey(term)) return true;
            variables[term] = Declare($"AUX_EXPECT_{(term.Lag < 0 ? "LAG" : "LEAD")}_{Math.Abs(term.Lag)}_{term.Id}",
                AuxiliaryKind.Expectation, term);
            return true;
        }

        Rewrite((term, rebuilt) =>
        {
            if (term.Operation != Term.Expectation) return rebuilt;
            Equate(variables[term], Table.Shift(rebuilt.A, -term.Lag));
            return Table.Shift(variables[term], term.Lag);
        }, Descend);
    }

    /// <summary>A nonstationary variable is its stationary part times its deflator. Today's trend is one, or zero in logs.</summary>
    private void Detrend(OrderedDictionary<Symbol, Term> trends)
    {
        // A deflator may hold a nonstationary variable that was declared before, so the last one goes first.
        foreach (var (variable, deflator) in trends.Reverse().Where(pair => pair.Key.Kind == SymbolKind.Variable))
        {
            Rewrite((_, term) => term.Symbol == variable
                ? Table.Make(variable.TrendIsAdditive ? "+" : "*", term, Table.Shift(deflator, term.Lag))
                : term);
        }
        Rewrite((_, term) => term is { Symbol: { Kind: SymbolKind.Trend } trend, Lag: not 0 } && trends.TryGetValue(trend, out var growth)
            ? Grown(trend, growth, term.Lag)
            : term);
        WithTrends = [.. Equations];
        Rewrite((_, term) => term.Symbol is { Kind: SymbolKind.Trend } trend ? trend.TrendIsAdditive ? Table.Zero : Table.One : term);
    }

    private Term Grown(Symbol trend, Term growth, int lag)
    {
        var (times, over) = trend.TrendIsAdditive ? ("+", "-") : ("*", "/");
        var today = Table.Name(trend);
        var factor = Table.Shift(growth, lag > 0 ? 1 : 0);
        for (int i = 1; i < Math.Abs(lag); i++) factor = Table.Make(times, factor, Table.Shift(growth, lag > 0 ? i + 1 : -i));
        return Table.Make(lag > 0 ? times : over, today, factor);
    }

    /// <summary>The unknown of var(log) y is LOG_y, and y = exp(LOG_y) stands beside it.</summary>
    private void ReplaceLogarithms()
    {
        var logarithms = file.Structure.Logarithms;
        if (logarithms.Count == 0) return;
        Term Level(Symbol level, int lag) => Table.Make("exp", Table.Name(logarithms[level], lag));
        Rewrite((_, term) => term.Symbol is { } level && logarithms.ContainsKey(level) ? Level(level, term.Lag) : term);
        Equations.InsertRange(file.Structure.Equations.Count,
            logarithms.Keys.Select(level => Table.Make(Term.Equation, Table.Name(level), Level(level, 0))));
    }
}
