using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>The tables and figures of a path.</summary>
internal static class PathDisplay
{
    private static readonly int[] ShownPeriods = [1, 2, 4, 8, 20];

    public static void Show(Session session)
    {
        var shape = PathShape.Of(session);
        var path = shape.Variables(session);
        string[] names = [.. session.Declared.Variables.Select(variable => variable.Name)];
        session.Output.Show("perfect_foresight_solver", session.At, () =>
        {
            var description = new ResultDescription("Perfect foresight");
            var levels = new NamedSeries(names, shape.Periods, (i, t) => path.Raw[i + (shape.Lag + t) * path.Rows]);
            description.Series(["paths"], "paths", "Levels under perfect foresight", levels)
                .ShowAcross("variable", ResultDescription.RowsUpTo(shape.Periods, ShownPeriods));
            return description;
        }, quiet: session.IsOn("options_.noprint"));
    }

    /// <summary>rplot, which also draws what stoch_simul has simulated.</summary>
    public static void Plot(Session session, Command command)
    {
        if (session.Peek("oo_.endo_simul") is not (Unknown or { Count: > 0 }))
            throw session.Failure("rplot has no path to draw. Put perfect_foresight_solver before it.");
        string[] names = [.. command.Names.Select(name => name.Name).Distinct()];
        if (names.Length == 0) throw new SourceError(command.At, Ids.Syntax, "rplot needs the names of variables. Add them.");
        foreach (var name in command.Names)
        {
            if (session.Symbols.Get(name, "var") is { Kind: not (SymbolKind.Variable or SymbolKind.Shock) } symbol)
                throw SymbolTable.WrongKind(name, symbol, "only a variable or a shock has a path to draw");
        }
        if (session.Peek("oo_.endo_simul") is Unknown)
        {
            session.Messages.Note(command.At, "rplot draws nothing, since its path comes from MATLAB that is not run.");
            return;
        }

        // The figure starts in period 1, or where dsample says.
        int skipped = session.Array("options_.smpl").Count == 2 ? 0 : PathShape.LagOf(session);
        double[][] series = [.. names.Select(name => ForesightFunctions.SeriesOf(session, name).Raw.Skip(skipped).ToArray())];
        if (series.Min(one => one.Length) is not (> 0 and var periods)) return;
        string counter = session.Array("options_.smpl").Data is [> 1 and var first, _]
            ? FormattableString.Invariant($"period after {first - 1}")
            : "period";
        session.Output.Show("rplot", command.At, () =>
        {
            var description = new ResultDescription("Simulated paths");
            description.Series(["paths"], "paths", "Levels", new NamedSeries(names, periods, (i, t) => series[i][t]), counter);
            return description;
        }, quiet: true);
    }

    /// <summary>dsample, with the last period or the first and the last.</summary>
    public static void ChoosePeriods(Session session, Command command)
    {
        double[] given =
            [.. command.Rest.SkipLast(1).Select(token => token.Kind == TokenKind.Number ? token.Number : double.NaN)];
        double[] range = given.Length == 1 ? [1, given[0]] : given;
        if (range is not [>= 0 and var first, var last] || !double.IsInteger(first) || !double.IsInteger(last) || last < first)
            throw new SourceError(command.At, Ids.Syntax,
                "dsample takes the last period, or the first and the last. Correct it.");
        session.Set("options_.smpl", session.Matlab.Doubt is { } doubt ? new Unknown(doubt) : Numbers.Column(range));
    }
}
