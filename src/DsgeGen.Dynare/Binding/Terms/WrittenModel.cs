using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// The equations as terms, before any auxiliary variable. <see cref="EquationBinder"/> has reported their mistakes, which are NaN
/// here.
/// </summary>
internal sealed class WrittenModel
{
    private readonly ModSyntax syntax;
    private readonly Dictionary<Symbol, Term> expanded = [];
    private readonly HashSet<Symbol> begun = [];

    public WrittenModel(Structure structure)
    {
        syntax = structure.Syntax;
        Table = new TermTable(structure.At);
        foreach (var symbol in syntax.Symbols.All.Where(symbol => symbol.Trend is not null)) Trends[symbol] = Read(symbol.Trend!);
        int defined = 0;
        foreach (var equation in structure.Equations)
        {
            for (; defined < equation.LocalsBefore; defined++) Define(syntax.Symbols.Find(syntax.Locals.GetAt(defined).Key)!);
            Equations.Add(
                Table.Make(Term.Equation, Read(equation.Left), equation.Right is null ? Table.Zero : Read(equation.Right)));
        }
        ReplaceConstants(structure.Equations);
    }

    public TermTable Table { get; }

    /// <summary>One for each of <see cref="Structure.Equations"/>, with the model-local variables as names.</summary>
    public List<Term> Equations { get; } = [];

    /// <summary>The definitions of the model-local variables, each after those that it uses.</summary>
    public OrderedDictionary<Symbol, Term> Locals { get; } = [];

    /// <summary>The deflator of each nonstationary variable, and the growth of each trend.</summary>
    public OrderedDictionary<Symbol, Term> Trends { get; } = [];

    /// <summary>The equations with each model-local variable written out.</summary>
    public Term[] Expanded => field ??= Expand(Equations);

    /// <summary>
    /// The model-local variables written out, if any has diff or EXPECTATION. Dynare replaces those first, used or not.
    /// </summary>
    public Term[] LocalsWithOperators() =>
        Term.PostOrder(Locals.Values).Any(term => term.Operation is Term.Diff or Term.Expectation)
            ? Expand([.. Locals.OrderBy(local => syntax.Symbols.NumberOf(local.Key)).Select(local => local.Value)])
            : [];

    private Term[] Expand(IReadOnlyList<Term> roots, int depth = 0) => Table.Rewrite(roots, (_, term) =>
        term.Symbol is not { Kind: SymbolKind.ModelLocal } local ? term : WriteOut(local, depth));

    private Term WriteOut(Symbol local, int depth)
    {
        if (expanded.TryGetValue(local, out var known)) return known;

        // The rest of a long chain is taken from its start, where each link finds those before it done.
        if (depth == Limits.Nesting)
            foreach (var earlier in Locals.Keys.TakeWhile(other => other != local)) WriteOut(earlier, depth + 1);
        return expanded[local] = Expand([Locals[local]], depth + 1)[0];
    }

    /// <summary>After an equation such as x = 1, Dynare writes the number for x at every date in all the others.</summary>
    private void ReplaceConstants(IReadOnlyList<Equation> written)
    {
        var known = new Dictionary<Symbol, Term>();
        var defining = new HashSet<int>();
        for (int count = 0; ; count = known.Count)
        {
            foreach (var (i, equation) in Equations.Index())
            {
                var (name, value) = equation.A.Operation == Term.Number ? (equation.B, equation.A) : (equation.A, equation.B);
                if (name is { Symbol.Kind: SymbolKind.Variable, Lag: 0 } && value.Operation == Term.Number
                    && !written[i].Tags.Keys.Any(tag => tag is "mcp" or "dynamic" or "relax") && known.TryAdd(name.Symbol, value))
                    defining.Add(i);
            }
            if (known.Count == count) return;
            int[] others = [.. Enumerable.Range(0, Equations.Count).Where(i => !defining.Contains(i))];
            var replaced = Table.Rewrite([.. Locals.Values, .. others.Select(i => Equations[i])],
                (_, term) => term.Symbol is null ? term : known.GetValueOrDefault(term.Symbol, term));
            for (int i = 0; i < Locals.Count; i++) Locals.SetAt(i, replaced[i]);
            for (int i = 0; i < others.Length; i++) Equations[others[i]] = replaced[Locals.Count + i];
            expanded.Clear();
        }
    }

    private Term Read(Node node) => node switch
    {
        NumberNode number => Table.Number(number.Value, number.Text),
        NameNode name => Name(name, 0),
        CallNode call => Call(call),
        UnaryNode unary => unary.Operator == "-" ? Table.Make(Term.Negate, Read(unary.Operand)) : Read(unary.Operand),
        ChainNode chain =>
            chain.Links.Aggregate(Read(chain.First), (left, link) => Table.Make(link.Operator, left, Read(link.Operand))),
        _ => Table.Number(double.NaN),
    };

    private Term Name(NameNode name, int lag) => syntax.Symbols.Find(name.Name) switch
    {
        null or { Kind: SymbolKind.Removed } =>
            Table.Number(name.Name.Equals("inf", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity : double.NaN),
        { Kind: SymbolKind.ModelLocal } local =>
            Define(local) is { } value ? Table.Name(local, 0, value) : Table.Number(double.NaN),
        { Kind: SymbolKind.Parameter } parameter => Table.Name(parameter),
        var symbol => Table.Name(symbol, Math.Clamp(lag, -Limits.LeadOrLag, Limits.LeadOrLag)),
    };

    /// <summary>Null if it has no definition, or one in terms of itself.</summary>
    private Term? Define(Symbol local)
    {
        if (Locals.TryGetValue(local, out var known)) return known;
        if (!syntax.Locals.TryGetValue(local.Name, out var definition) || !begun.Add(local)) return null;
        return Locals[local] = Read(definition.Value);
    }

    private Term Call(CallNode call)
    {
        int? date = ExpressionBinder.WholeNumber(((call.Target as CallNode) ?? call).Arguments);
        if (call is { Target: CallNode, Arguments: [var expected] } && Math.Abs(date ?? int.MaxValue) <= Limits.LeadOrLag)
            return Table.Expectation(date!.Value, Read(expected));
        if (call.Target is not NameNode name) return Table.Number(double.NaN);
        if (date is not null && syntax.Symbols.Find(name.Name) is not null) return Name(name, date.Value);

        string function = name.Name.ToLowerInvariant();
        Term[] operands = [.. call.Arguments.Select(Read)];
        if (function == Term.Diff && operands is [var ahead] && Math.Max(ahead.VariableLead, ahead.ShockLead) > 0)
            return Table.Make("-", ahead, Table.Shift(Expand(operands)[0], -1));
        bool fits = function is Term.Diff or Term.SteadyState
            ? operands.Length == 1
            : ExpressionBinder.Takes(function, operands.Length);
        return fits ? Table.Make(function == "ln" ? "log" : function, operands) : Table.Number(double.NaN);
    }
}
