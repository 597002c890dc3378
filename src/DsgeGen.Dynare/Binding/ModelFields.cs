using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Syntax;
using static System.FormattableString;

namespace DsgeGen.Dynare.Binding;

/// <summary>M_ before the first statement. Whatever needs the auxiliary variables is computed when it is first read.</summary>
internal sealed class ModelFields(ParsedFile file, Layout layout)
{
    private readonly Declared declared = file.Structure.Declared;
    private readonly List<(string Name, Value Value)> fields = [];

    private Ordering Ordering => layout.Ordering;

    /// <summary>The written equations, dated at the end of the period.</summary>
    private Term[] Original => field ??= layout.Written.Table.AtEndOfPeriod(layout.Written.Expanded);

    public Struct Build()
    {
        var (shocks, deterministic) = (declared.Shocks[..declared.StochasticCount], declared.Shocks[declared.StochasticCount..]);
        int observed = Math.Max(1, layout.Observed.Length);
        fields.AddRange(("fname", new Characters(file.Name)), ("dynare_version", Layout.Version),
            ("dname", new Characters(file.Name)),
            ("params", Layout.Tracked(declared.Parameters.Length, 1, double.NaN)), ("endo_histval", Numbers.Empty),
            ("exo_histval", Numbers.Empty), ("exo_det_histval", Numbers.Empty));
        Names("exo", shocks, () => []);
        if (deterministic.Length > 0) Names("exo_det", deterministic, () => []);
        Names("endo", declared.Variables, () => layout.Auxiliaries.Select(auxiliary => auxiliary.Symbol));
        Names("param", declared.Parameters, () => []);
        Count("exo_det_nbr", () => deterministic.Length);
        Count("exo_nbr", () => shocks.Length);
        Count("endo_nbr", () => layout.VariableCount);
        Count("param_nbr", () => declared.Parameters.Length);
        Count("orig_endo_nbr", () => declared.Variables.Length - file.Structure.Logarithms.Count);
        Later("aux_vars", Auxiliaries);
        if (declared.Variables.Any(symbol => symbol.Predetermined))
            Later("predetermined_variables", () => Places(declared.Variables.Where(v => v.Predetermined).Select(v => v.Index)));
        Later("Sigma_e", () => Layout.Tracked(shocks.Length, shocks.Length, 0));
        Later("Correlation_matrix", () => Layout.Identity(shocks.Length));
        fields.AddRange(("H", Layout.Tracked(observed, observed, 0)), ("Correlation_matrix_ME", Layout.Identity(observed)),
            ("sigma_e_is_diagonal", Numbers.Of(true)), ("det_shocks", Numbers.Empty), ("surprise_shocks", Numbers.Empty));
        Later("exo_names_orig_ord", () => Places(Enumerable.Range(0, shocks.Length)));
        if (deterministic.Length > 0) fields.Add(("exo_det_length", Numbers.Of(0)));
        Equations();
        Dates();
        return Struct.Of(fields);
    }

    private static Numbers Places(IEnumerable<int> indices) =>
        indices.Select(index => index + 1.0).ToArray() is { Length: > 0 } places ? Numbers.Row(places) : Numbers.Empty;

    private void Later(string name, Func<Value> value) => fields.Add((name, new Deferred(value)));

    private void Count(string name, Func<int> count) => Later(name, () => Numbers.Of(count()));

    private void Names(string prefix, Symbol[] own, Func<IEnumerable<Symbol>> added)
    {
        Cells Each(Func<Symbol, string> text) => Cells.Column(own.Concat(added()).Select(text));
        Later($"{prefix}_names", () => Each(symbol => symbol.Name));
        Later($"{prefix}_names_tex",
            () => Each(symbol => symbol.Tex ?? symbol.Name.Replace("_", @"\_", StringComparison.Ordinal)));
        Later($"{prefix}_names_long", () => Each(symbol => symbol.LongName ?? symbol.Name));
        Later($"{prefix}_partitions",
            () => Struct.Of(own.SelectMany(symbol => symbol.Partitions.Keys).Distinct().Order(StringComparer.Ordinal)
                .Select(key => (key, (Value)Cells.Row(Each(symbol => symbol.Partitions.GetValueOrDefault(key, "")).Items)))));
    }

    private Value Auxiliaries()
    {
        static (string, Value)[] Describe(int index, int type, Symbol? original, int? lag, string text) =>
        [
            ("endo_index", Numbers.Of(index + 1)), ("type", Numbers.Of(type)),
            ("orig_index", original is null ? Numbers.Empty : Numbers.Of(original.Index + 1)),
            ("orig_lead_lag", original is null || lag is null ? Numbers.Empty : Numbers.Of(lag.Value)),
            ("orig_expr", new Characters(text)),
        ];
        // Dynare 6, which brought var(log), gives it the type 4.
        Struct[] all =
        [
            .. file.Structure.Logarithms.Select(pair =>
                Struct.Of(Describe(pair.Value.Index, 4, pair.Key, 0, $"log({pair.Key.Name})"))),
            .. layout.Auxiliaries.Select(auxiliary => Struct.Of(Describe(auxiliary.Index, (int)auxiliary.Kind, auxiliary.Original,
                auxiliary.Kind == AuxiliaryKind.ForwardDifference ? null : auxiliary.Lag, TermText.Of(auxiliary.Meaning)))),
        ];
        return all.Length == 0 ? Numbers.Empty : StructArray.Of([1, all.Length], all[0].Fields, all);
    }

    private void Equations()
    {
        Count("orig_eq_nbr", () => layout.Transformed.BeforeLeads.Length);
        Count("eq_nbr", () => layout.Transformed.Equations.Count);
        Count("ramsey_eq_nbr", () => 0);
        Later("set_auxiliary_variables", () => Numbers.Of(layout.Auxiliaries.Count > 0));
        Later("equations_tags", Tags);
        Later("mapping", Mapping);
        Later("static_and_dynamic_models_differ",
            () => Numbers.Of(file.Syntax.Equations.Exists(line => line.Tags.ContainsKey("static"))));
        Later("has_external_function", () => Numbers.Of(file.Syntax.ExternalFunctions.Count > 0));
        Later("hessian_eq_zero",
            () => Numbers.Of(Linearity.HasNoCurvature(layout.Model.Equations.Select(line => line.Residual))));
    }

    /// <summary>An equation without a name gets that of the variable that stands alone on its left, or else its number.</summary>
    private Cells Tags()
    {
        var equations = file.Structure.Equations;
        HashSet<string> taken = [.. equations.Select(equation => equation.Tags.GetValueOrDefault("name")).OfType<string>()];
        List<Value[]> rows = [];
        foreach (var (i, equation) in equations.Index())
        {
            var tags = new SortedDictionary<string, string>(equation.Tags, StringComparer.Ordinal);
            if (!tags.ContainsKey("name"))
                tags["name"] =
                    layout.Written.Equations[i].A.Symbol is { } left && taken.Add(left.Name) ? left.Name : Invariant($"{i + 1}");
            rows.AddRange(
                tags.Select(tag => new Value[] { Numbers.Of(i + 1), new Characters(tag.Key), new Characters(tag.Value) }));
        }
        return new([rows.Count, 3], [.. Enumerable.Range(0, 3).SelectMany(column => rows.Select(row => row[column]))]);
    }

    /// <summary>The equations that each variable and shock is in.</summary>
    private Struct Mapping()
    {
        Dictionary<Symbol, List<int>> uses = [];
        int row = 0;
        foreach (var equation in layout.Transformed.BeforeLeads)
        {
            foreach (var symbol in Term.PostOrder([equation]).Select(term => term.Symbol).OfType<Symbol>().Distinct())
                (uses[symbol] = uses.GetValueOrDefault(symbol) ?? []).Add(row);
            row++;
        }
        return Struct.Of(file.Syntax.Symbols.All
            .Where(symbol => symbol.Kind is SymbolKind.Variable or SymbolKind.Shock && uses.ContainsKey(symbol))
            .Select(symbol => (symbol.Name, (Value)Struct.Of(("eqidx", Places(uses[symbol]))))));
    }

    private void Dates()
    {
        int Reach(IEnumerable<Term> equations, int sign, SymbolKind? kind) => Term.PostOrder(equations)
            .Where(term => term.IsDated && (kind is null || term.Symbol!.Kind == kind))
            .Select(term => sign * term.Lag).Append(0).Max();
        (string, SymbolKind?)[] groups =
            [("endo_", SymbolKind.Variable), ("exo_", SymbolKind.Shock), ("exo_det_", SymbolKind.DeterministicShock), ("", null)];
        foreach (var (name, kind) in groups)
        {
            Count($"orig_maximum_{name}lag", () => Reach(Original, -1, kind));
            Count($"orig_maximum_{name}lead", () => Reach(Original, 1, kind));
            Count($"maximum_{name}lag", () => Reach(layout.Transformed.Equations, -1, kind));
            Count($"maximum_{name}lead", () => Reach(layout.Transformed.Equations, 1, kind));
        }
        Count("orig_maximum_lag_with_diffs_expanded", LagWithDifferences);
        Later("lead_lag_incidence", Incidence);
        Count("nstatic", () => Ordering.Static.Length);
        Count("nfwrd", () => Ordering.Forward.Length);
        Count("npred", () => Ordering.Backward.Length);
        Count("nboth", () => Ordering.Mixed.Length);
        Count("nsfwrd", () => Ordering.Forward.Length + Ordering.Mixed.Length);
        Count("nspred", () => Ordering.States.Length);
        Count("ndynamic", () => Ordering.Order.Length - Ordering.Static.Length);
        Later("state_var", () => Places(Ordering.States.Order()));
    }

    private int LagWithDifferences()
    {
        const int None = int.MinValue / 2;
        var lags = new Dictionary<Term, int>();
        foreach (var term in Term.PostOrder(Original))
        {
            lags[term] = term.IsDated ? -term.Lag
                : term.Operands.Select(operand => lags[operand]).Append(None).Max() + (term.Operation == Term.Diff ? 1 : 0);
        }
        return Original.Select(equation => lags[equation]).Append(0).Max();
    }

    /// <summary>The columns of Dynare's Jacobian: they count through the variables of the earliest date first.</summary>
    private Numbers Incidence()
    {
        int dates = Ordering.MaximumLag + 1 + Ordering.MaximumLead, count = Ordering.Order.Length, column = 0;
        var places = new double[dates * count];
        for (int date = 0; date < dates; date++)
        {
            for (int i = 0; i < count; i++)
                places[date + i * dates] = Ordering.Appears(i, date - Ordering.MaximumLag) ? ++column : 0;
        }
        return new([dates, count], places);
    }
}
