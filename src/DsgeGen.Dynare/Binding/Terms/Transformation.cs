using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// Brings the equations into Dynare's form, in its order of steps: no operator on dates, no trend, end-of-period timing, one lead
/// and one lag at most, and shocks undated.
/// </summary>
internal sealed class Transformation
{
    private readonly Structure structure;
    private Term[] locals;

    public Transformation(Structure structure, WrittenModel written)
    {
        (this.structure, Table) = (structure, written.Table);
        Equations = [.. Table.AtEndOfPeriod(written.Expanded)];
        locals = Table.AtEndOfPeriod(written.LocalsWithOperators());
        new Differences(this).Replace([.. locals, .. Equations]);
        ReplaceExpectations();
        locals = [];
        if (written.Trends.Count > 0) Detrend(written.Trends);
        ReplaceLogarithms();
        BeforeLeads = [.. Equations];
        var dates = new LeadsAndLags(this, structure.Syntax.IsStochastic);
        dates.Shorten();
        if (structure.Syntax.Differenced is { } names) dates.DifferenceLeads(names);
    }

    public TermTable Table { get; }

    /// <summary>Those that were written, those of var(log), and then one for each auxiliary variable.</summary>
    public List<Term> Equations { get; }

    public List<Auxiliary> Auxiliaries { get; } = [];

    /// <summary>The equations while they still have their long leads and lags.</summary>
    public Term[] BeforeLeads { get; }

    /// <summary>The equations just before the trends are set to one. Empty if there is no trend.</summary>
    public List<Term> WithTrends { get; } = [];

    private int DeclaredCount => structure.Declared.Variables.Length;

    /// <summary>The place of a name among all that Dynare knows, which the names of lags carry.</summary>
    public int NumberOf(Symbol symbol) => symbol.Kind == SymbolKind.Variable && symbol.Index >= DeclaredCount
        ? structure.Syntax.Symbols.KnownCount + symbol.Index - DeclaredCount
        : structure.Syntax.Symbols.NumberOf(symbol);

    /// <summary>For a message: the name of a variable or shock, or what an auxiliary variable stands for.</summary>
    public string NameOf(Expr symbol) => symbol.Op == Op.Variable && symbol.Index >= DeclaredCount
        ? TermText.Of(Auxiliaries[symbol.Index - DeclaredCount].Meaning)
        : structure.Model.NameOf(symbol);

    /// <summary>The written equation that a row of <see cref="BeforeLeads"/> comes from.</summary>
    public int SourceOf(int row)
    {
        HashSet<int> seen = [];
        while (row >= structure.Model.Equations.Count && seen.Add(row))
        {
            var variable = BeforeLeads[row].A.Symbol;
            row = Enumerable.Range(0, BeforeLeads.Length).FirstOrDefault(
                other => !seen.Contains(other) && Term.PostOrder([BeforeLeads[other]]).Any(term => term.Symbol == variable));
        }
        return row;
    }

    /// <summary>A new auxiliary variable, at the present date. The caller gives it its equation.</summary>
    public Term Declare(FormattableString name, AuxiliaryKind kind, Term meaning, Symbol? original = null, int lag = 0)
    {
        if (Auxiliaries.Count == Limits.Symbols)
            throw Limits.Exceeded(structure.At, "The number of auxiliary variables",
                Limits.Symbols, "Shorten the leads and lags.");
        var symbol = new Symbol(FormattableString.Invariant(name), SymbolKind.Variable, structure.At)
        {
            Index = DeclaredCount + Auxiliaries.Count,
        };
        Auxiliaries.Add(new(symbol, kind, meaning, original, lag));
        return Table.Name(symbol);
    }

    public void Equate(Term left, Term right) => Equations.Add(Table.Make(Term.Equation, left, right));

    /// <summary>Rewrites the equations that there are now, and not those that the change adds.</summary>
    public void Rewrite(Func<Term, Term, Term> change, Func<Term, bool>? descend = null)
    {
        var rewritten = Table.Rewrite([.. locals, .. Equations], change, descend);
        locals = rewritten[..locals.Length];
        for (int i = locals.Length; i < rewritten.Length; i++) Equations[i - locals.Length] = rewritten[i];
    }

    public void Substitute(Func<Term, Term> change) => Rewrite(TermTable.OfNames(change));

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

    /// <summary>
    /// A nonstationary variable is its stationary part times its deflator. Today's trend is one, or zero in logs.
    /// </summary>
    private void Detrend(OrderedDictionary<Symbol, Term> trends)
    {
        // A deflator may hold a nonstationary variable that was declared before, so the last one goes first.
        foreach (var (variable, deflator) in trends.Reverse().Where(pair => pair.Key.Kind == SymbolKind.Variable))
        {
            Substitute(term => term.Symbol == variable
                ? Table.Make(variable.TrendIsAdditive ? "+" : "*", term, Table.Shift(deflator, term.Lag))
                : term);
        }
        Substitute(term =>
            term is { Symbol: { Kind: SymbolKind.Trend } trend, Lag: not 0 } && trends.TryGetValue(trend, out var growth)
                ? Grown(trend, growth, term.Lag)
                : term);
        Term Today(Term _, Term term) =>
            term.Symbol is { Kind: SymbolKind.Trend } trend ? trend.TrendIsAdditive ? Table.Zero : Table.One : term;
        Rewrite((_, term) => term.Operation == Term.SteadyState ? Table.Rewrite([term], Today)[0] : term);
        WithTrends.AddRange(Equations);
        Rewrite(Today);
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
        var logarithms = structure.Logarithms;
        if (logarithms.Count == 0) return;
        Term Level(Symbol level, int lag) => Table.Make("exp", Table.Name(logarithms[level], lag));
        Substitute(term => term.Symbol is { } level && logarithms.ContainsKey(level) ? Level(level, term.Lag) : term);
        Term[] levels = [.. logarithms.Keys.Select(level => Table.Make(Term.Equation, Table.Name(level), Level(level, 0)))];
        Equations.InsertRange(structure.Equations.Count, levels);
        if (WithTrends.Count > 0) WithTrends.InsertRange(structure.Equations.Count, levels);
    }
}
