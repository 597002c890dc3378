using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// Fills M_.Sigma_e and, for measurement errors, M_.H. They hold covariances, so a variance that is changed later changes the
/// correlation. A correlation that was stated as one is also kept, for estimation.
/// </summary>
internal sealed class ShockMoments(Session session)
{
    private readonly Table shocks = new("M_.Sigma_e", "M_.Correlation_matrix", session.Declared.StochasticCount);
    private readonly Table errors = new("M_.H", "M_.Correlation_matrix_ME", Math.Max(1, session.Layout.Observed.Length));

    public void Read(ShocksBlock block)
    {
        if (block.Header.Has("overwrite"))
        {
            Clear(shocks);
            Clear(errors);
        }
        bool correlates = block.Moments.Exists(moment => moment.Kind >= MomentKind.Covariance);
        if (correlates || block.Header.Has("overwrite")) session.Set("M_.sigma_e_is_diagonal", Numbers.Of(!correlates));
        // Dynare sets the variances first, wherever they stand in the block, so that a correlation can use them.
        HashSet<(string, string)> seen = [];
        foreach (var moment in block.Moments.OrderBy(moment => moment.Kind >= MomentKind.Covariance))
            session.Messages.Try(() => Read(moment, seen));
    }

    public void Read(CovarianceTriangle triangle)
    {
        bool upper = triangle.Rows[0].Count > 1;
        if (triangle.Rows.Count != shocks.Size
            || triangle.Rows.Index().Any(row => row.Item.Count != (upper ? shocks.Size - row.Index : row.Index + 1)))
            throw new SourceError(triangle.At, Ids.Invalid,
                "Sigma_e must be a triangle with a row for each shock. Better, use a shocks block.");
        foreach (var (i, row) in triangle.Rows.Index())
        {
            foreach (var (j, value) in row.Index())
                Put(shocks.Covariance, shocks.Size, i, upper ? i + j : j, session.Evaluate(value));
        }
    }

    public void SetDeviation(Symbol shock, Setting value) =>
        Put(shocks.Covariance, shocks.Size, shock.Index, shock.Index, value with { Value = value.Value * value.Value });

    public static Symbol? Find(Session session, NameNode name)
    {
        if (session.Symbols.Find(name.Name) is { } symbol) return symbol;
        if (!session.Symbols.Lenient) throw session.Symbols.Undeclared(name, "varexo");
        session.Messages.Warn(name.At,
            $"'{name.Name}' is not declared; under nostrict this entry is ignored. Declare it with varexo, or remove the entry.");
        return null;
    }

    private void Clear(Table table)
    {
        StatedPairs.Of(session).Clear();
        Value? unknown = session.Matlab.Doubt is { } doubt ? new Unknown(doubt) : null;
        session.Set(table.Covariance, unknown ?? Layout.Tracked(table.Size, table.Size, 0));
        session.Set(table.Correlation, unknown ?? Layout.Identity(table.Size));
    }

    private void Read(ShockMoment moment, HashSet<(string, string)> seen)
    {
        if (Find(session, moment.First) is not { } first || Find(session, moment.Second) is not { } second) return;
        foreach (var (name, symbol) in new[] { (moment.First, first), (moment.Second, second) })
        {
            if (symbol.Kind is not (SymbolKind.Shock or SymbolKind.Variable) || symbol.Kind != first.Kind)
                throw SymbolTable.WrongKind(name, symbol,
                    "only shocks of varexo, or observed variables, have variances and correlations");
        }
        if (first == second && moment.Kind == MomentKind.Correlation)
            throw new SourceError(moment.Second.At, Ids.Invalid, "A correlation needs two different names. Correct one of them.");
        if (!seen.Add((first.Name, second.Name)) || (first != second && !seen.Add((second.Name, first.Name))))
            throw new SourceError(moment.First.At, Ids.Invalid,
                $"This block already has such an entry for '{first.Name}'. Remove one of the two.");

        var table = first.IsShock ? shocks : errors;
        (int i, int j) = (IndexOf(first, moment.First), IndexOf(second, moment.Second));
        var value = session.Evaluate(moment.Value);
        if (moment.Kind == MomentKind.Correlation)
        {
            Put(table.Correlation, table.Size, i, j, value);
            var known = session.Elements(table.Covariance, table.Size, table.Size);
            var (a, b) = (known.SettingAt(i * (table.Size + 1), value.At), known.SettingAt(j * (table.Size + 1), value.At));
            value = value with { Value = value.Value * Math.Sqrt(a.Value * b.Value), Cause = value.Cause ?? a.Cause ?? b.Cause };
        }
        if (moment.Kind == MomentKind.Deviation) value = value with { Value = value.Value * value.Value };
        Put(table.Covariance, table.Size, i, j, value);
    }

    private int IndexOf(Symbol symbol, NameNode name) => symbol.IsShock ? symbol.Index
        : Array.IndexOf(session.Layout.Observed, symbol) is >= 0 and var index ? index
        : throw new SourceError(name.At, Ids.Invalid,
            $"'{symbol.Name}' is endogenous and not observed, so it has no measurement error or trend. "
            + "Add it to varobs, or name a shock.");

    private void Put(string path, int size, int i, int j, Setting value)
    {
        session.Set(path, session.Elements(path, size, size).With((i + j * size, value), (j + i * size, value)));
        if (i != j) StatedPairs.Of(session).Add(path, i, j);
    }

    private sealed record Table(string Covariance, string Correlation, int Size);
}
