using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>Carries out one block of estimated_params, or of its _init, _bounds and _remove, on estim_params_.</summary>
internal sealed class EstimatedBlocks(Session session, EstimationBlock block)
{
    private static readonly Dictionary<string, PriorShape> Shapes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["normal_pdf"] = PriorShape.Normal,
        ["beta_pdf"] = PriorShape.Beta,
        ["gamma_pdf"] = PriorShape.Gamma,
        ["inv_gamma_pdf"] = PriorShape.InverseGamma,
        ["inv_gamma1_pdf"] = PriorShape.InverseGamma,
        ["inv_gamma2_pdf"] = PriorShape.InverseGamma2,
        ["uniform_pdf"] = PriorShape.Uniform,
        ["weibull_pdf"] = PriorShape.Weibull,
    };

    private readonly EstimatedLines listed = EstimatedLines.Of(session);
    private readonly Dictionary<EstimatedTable, List<Setting[]>> rows = [];

    private bool Lists => block.Header.Name == "estimated_params";

    public void Run()
    {
        bool replaces = Lists && Replaces();
        if (session.Matlab.Doubt is { } doubt) session.Set("estim_params_", new Unknown(doubt));
        if (session.Matlab.Doubt is not null || (!replaces && session.Peek("estim_params_") is Unknown)) return;
        if (replaces)
        {
            listed.Places.Clear();
            listed.PriorWeight = null;
        }
        foreach (var table in EstimatedTable.All) rows[table] = replaces ? [] : Rows(table);
        foreach (var line in block.Lines)
        {
            listed.Budget.Spend(1, line.First.At);
            session.Messages.Try(() => Read(line));
        }
        session.Merge("estim_params_", EstimatedTable.All.Select(table => (table.Field, (Value)Matrix(table))));
    }

    /// <summary>
    /// In Dynare 5 a second block takes the place of the first, and in Dynare 6 it adds to it. Where a file would run in both, a
    /// whole run follows the former and the single commands the latter.
    /// </summary>
    private bool Replaces()
    {
        if (block.Header.Has("overwrite")) return true;
        var blocks = session.File.Syntax.Statements.OfType<EstimationBlock>();
        if (listed.Places.Count == 0
            || blocks.Any(one => one.Header.Name == "estimated_params_remove" || one.Header.Has("overwrite")))
            return false;
        if (block.Lines.Any(line => Find(line) is { } key && listed.Places.ContainsKey(key))) return true;
        bool replaces = !session.Runner.Rehearses;
        session.Messages.Warn(block.At, replaces
            ? "This block takes the place of the earlier estimated_params, as in Dynare 5; Dynare 6 adds it to that. "
                + "Join the two, or write estimated_params(overwrite)."
            : "This block adds to the earlier estimated_params, as in Dynare 6; in Dynare 5 it takes the place of that. "
                + "Join the two, or write estimated_params(overwrite).", Tasks.Estimate);
        return replaces;
    }

    private Quantity? Find(EstimatedLine line) =>
        (session.Symbols.Find(line.First.Name), session.Symbols.Find(line.Second.Name)) is ({ } first, { } second)
            ? EstimatedLines.Key(KindOf(line, first), first.Index, second.Index)
            : null;

    private static QuantityKind KindOf(EstimatedLine line, Symbol first) => line.Kind switch
    {
        null => QuantityKind.Parameter,
        MomentKind.Deviation => first.IsShock ? QuantityKind.ShockDeviation : QuantityKind.MeasurementDeviation,
        _ => first.IsShock ? QuantityKind.ShockCorrelation : QuantityKind.MeasurementCorrelation,
    };

    private List<Setting[]> Rows(EstimatedTable table)
    {
        var matrix = EstimatedRow.Matrix(session, session.Peek("estim_params_"), table);
        Setting[] Row(int i) =>
            [.. Enumerable.Range(0, table.Columns).Select(j => matrix.SettingAt(i + j * matrix.Rows, block.At))];
        return [.. Enumerable.Range(0, matrix.Rows).Select(Row)];
    }

    private Numbers Matrix(EstimatedTable table) => Numbers.Filled(rows[table].Count, table.Columns, 0)
        .With([.. rows[table].SelectMany((row, i) => row.Select((field, j) => (i + j * rows[table].Count, field)))]);

    private void Read(EstimatedLine line)
    {
        if (line.First.Name == "dsge_prior_weight")
        {
            listed.PriorWeight = line.First.At;
            return;
        }
        Symbol first = Subject(line.Kind, line.First), second = Subject(line.Kind, line.Second);
        if (line.Kind == MomentKind.Correlation && (first == second || first.Kind != second.Kind))
            throw new SourceError(line.Second.At, Ids.Invalid,
                "A correlation needs two different shocks or observed variables. Correct the names.");
        var table = EstimatedTable.Of(KindOf(line, first));
        var key = EstimatedLines.Key(table.Kind, first.Index, second.Index);
        int index = rows[table].FindIndex(row =>
            EstimatedLines.Key(table.Kind, (int)row[0].Value - 1, (int)row[table.Indices - 1].Value - 1) == key);
        var at = line.First.At;
        if (Lists && index >= 0)
            throw new SourceError(at, Ids.Invalid, "This is already estimated on "
                + $"{listed.Places.GetValueOrDefault(key, block.At).SeenFrom(at)}. Remove one of the two lines.");
        if (Lists)
        {
            Setting[] indices = [Setting.Of(first.Index + 1, at), Setting.Of(second.Index + 1, at)];
            rows[table].Add([.. indices[..table.Indices], .. Fields(line)]);
            listed.Places[key] = at;
        }
        else if (index < 0)
        {
            session.Messages.Warn(at,
                $"'{first.Name}' is not in estimated_params, so this line is ignored. Add it there.", Tasks.Likelihood);
        }
        else
        {
            Amend(line, table, key, index);
        }
    }

    private Symbol Subject(MomentKind? kind, NameNode name)
    {
        if (kind is null)
            return session.Symbols.Get(name, SymbolKind.Parameter, "only a parameter stands without 'stderr' or 'corr'");
        var symbol = session.Symbols.Get(name, "varexo");
        return symbol.Kind is SymbolKind.Shock or SymbolKind.Variable
            ? symbol
            : throw SymbolTable.WrongKind(name, symbol, "'stderr' and 'corr' are for shocks and observed variables");
    }

    private Setting[] Fields(EstimatedLine line)
    {
        var at = line.First.At;
        if (line.Before.Count is 2 or > 3 || (line.Shape is not null && line.After.Count is < 2 or > 5))
        {
            throw new SourceError(at, Ids.Syntax,
                "The fields of this line do not fit. Write NAME, START, LOWER, UPPER; for maximum "
                + "likelihood, or NAME, [START, [LOWER, UPPER,]] SHAPE_pdf, MEAN, DEVIATION; for a prior.");
        }
        int shape = line.Shape is not { } name ? 0
            : Shapes.TryGetValue(name.Name, out var known) ? Array.IndexOf(EstimatedTable.Shapes, known)
            : throw new SourceError(name.At, Ids.Prior,
                $"There is no prior {name.Name}. Use {Text.Names.List(Shapes.Keys, "or")}.");
        Setting Bound(int i, double none) => line.Before.Count == 3 ? Field(line.Before, i) : Setting.Of(none, at);
        return
        [
            Field(line.Before, 0), Bound(1, double.NegativeInfinity), Bound(2, double.PositiveInfinity), Setting.Of(shape, at),
            .. Enumerable.Range(0, 5).Select(i => Field(line.After, i)),
        ];
    }

    private void Amend(EstimatedLine line, EstimatedTable table, Quantity key, int index)
    {
        var (count, form) = block.Header.Name switch
        {
            "estimated_params_init" => (1, "NAME, START;"),
            "estimated_params_bounds" => (2, "NAME, LOWER, UPPER;"),
            _ => (0, "NAME;"),
        };
        if (line.Before.Count != count || line.Shape is not null)
            throw new SourceError(line.First.At, Ids.Syntax,
                $"The fields of this line do not fit {block.Header.Name}. Write {form}");
        for (int i = 0; i < count; i++) rows[table][index][table.Indices + count - 1 + i] = Field(line.Before, i);
        if (count > 0) return;
        rows[table].RemoveAt(index);
        listed.Places.Remove(key);
    }

    private Setting Field(List<Node?> fields, int index) =>
        fields.ElementAtOrDefault(index) is { } node ? session.Evaluate(node) : Setting.Of(double.NaN, block.At);
}
