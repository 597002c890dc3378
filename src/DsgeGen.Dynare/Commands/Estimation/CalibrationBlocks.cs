using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Optimization;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// A line of irf_calibration or moment_calibration: in one of the periods, the value lies strictly within the range.
/// </summary>
internal sealed record CalibrationLine(int First, int Second, int[] Periods, Interval Range)
{
    public bool Holds(Func<int, double> value) => Periods.Select(value).Any(x => x > Range.Lower && x < Range.Upper);
}

/// <summary>irf_calibration and moment_calibration, as the rows of cells in options_.endogenous_prior_restrictions.</summary>
internal static class CalibrationBlocks
{
    public const string Responses = "options_.endogenous_prior_restrictions.irf";
    public const string Moments = "options_.endogenous_prior_restrictions.moment";

    private const int MostPeriods = 10_000;

    public static void Read(Session session, TokenBlock block)
    {
        bool ofResponses = block.Header.Name == "irf_calibration";
        Value[][] rows = [.. block.Lines.Select(line => Row(session, new TokenCursor(line), ofResponses))];
        string path = ofResponses ? Responses : Moments;
        session.Set(path, session.Matlab.Doubt is { } doubt
            ? new Unknown(doubt)
            : new Cells([rows.Length, 4], [.. Enumerable.Range(0, 4).SelectMany(column => rows.Select(row => row[column]))]));
        session.Matlab.Assigned[path] = block.At;
    }

    public static CalibrationLine[] Lines(Session session, string path)
    {
        var (value, at) = (session.Find(path), session.PlaceOf(path));
        if (value is null or { Count: 0 }) return [];
        SourceError Misfit() => new(at, Ids.Invalid, FormattableString.Invariant(
            $"Each row of {path} needs two names, whole periods up to {MostPeriods} and two bounds. Correct them."));
        if (value is not Cells { Columns: 4 } cells) throw Misfit();
        int Index(Characters name, SymbolKind kind) => session.Symbols.Get(new NameNode(at, name.Text), kind,
            "a line restricts a variable's response to a shock, or the moments of two variables").Index;
        CalibrationLine Line(Value[] row) =>
            row is [Characters first, Characters second, Numbers periods, Numbers { Data: [var lower, var upper] }]
            && periods.Data.All(t => double.IsInteger(t) && Math.Abs(t) <= MostPeriods && (t > 0 || path == Moments))
                ? new(Index(first, SymbolKind.Variable), Index(second, path == Moments ? SymbolKind.Variable : SymbolKind.Shock),
                    [.. periods.Data.Select(t => (int)t)], new(lower, upper))
                : throw Misfit();
        return [.. Enumerable.Range(0, cells.Rows).Select(i => Line([.. cells.Items.Where((_, k) => k % cells.Rows == i)]))];
    }

    private static Value[] Row(Session session, TokenCursor cursor, bool ofResponses)
    {
        var first = new Characters(cursor.Expect(TokenKind.Name, "a variable").Text);
        var periods = ofResponses ? Periods(cursor, 1) : null;
        cursor.Expect(",");
        var second = new Characters(cursor.Expect(TokenKind.Name, ofResponses ? "a shock" : "a variable").Text);
        periods ??= Periods(cursor, 0);
        cursor.Expect(",");
        var range = Range(session, cursor);
        return cursor.AtEnd ? [first, second, periods, range] : throw cursor.Unexpected("';'");
    }

    /// <summary>(2), (1:4) or (-(1:4)).</summary>
    private static Numbers Periods(TokenCursor cursor, int otherwise)
    {
        if (!cursor.Accept("(")) return Numbers.Of(otherwise);
        bool isNegated = cursor.Current.Is("-") && cursor.Ahead(1).Is("(");
        if (isNegated) cursor.Index += 2;
        double Signed() => (cursor.Accept("-") ? -1 : 1) * cursor.Expect(TokenKind.Number, "a period").Number;
        double from = Signed(), to = cursor.Accept(":") ? Signed() : from;
        if (isNegated) cursor.Expect(")");
        var end = cursor.Expect(")");
        if (!(to - from <= MostPeriods)) throw Limits.Exceeded(end.At, "The number of periods", MostPeriods, "Restrict fewer.");
        return Numbers.Row(
            [.. Enumerable.Range(0, (int)Math.Max(0, to - from + 1)).Select(i => (isNegated ? -1 : 1) * (from + i))]);
    }

    private static Numbers Range(Session session, TokenCursor cursor)
    {
        if (cursor.Accept("+")) return Numbers.Row(0, double.PositiveInfinity);
        if (cursor.Accept("-")) return Numbers.Row(double.NegativeInfinity, 0);
        cursor.Expect("[");
        var lower = session.Evaluate(new DynareExpressionParser(cursor).Expression());
        cursor.Expect(",");
        var upper = session.Evaluate(new DynareExpressionParser(cursor).Expression());
        cursor.Expect("]");
        return Numbers.Row(0, 0).With((0, lower), (1, upper));
    }
}
