using DsgeGen.Dynare.Source;
using static DsgeGen.Dynare.Syntax.SentenceReader;

namespace DsgeGen.Dynare.Syntax;

/// <summary>The blocks that give values: initial conditions, shocks, priors and trends.</summary>
internal sealed class BlockParser(SentenceReader reader)
{
    public ValuesBlock Values(Command header)
    {
        var block = new ValuesBlock(header, []);
        reader.ReadBlock(header, cursor =>
        {
            var name = Name(cursor, "the name of a variable");
            int period = 0;
            if (header.Name is "histval" or "filter_initial_state" && cursor.Accept("("))
            {
                period = Integer(cursor, "a period such as 0 or -1");
                cursor.Expect(")");
            }
            cursor.Expect(header.Name == "homotopy_setup" ? "," : "=");
            var value = Expression(cursor);
            Node? start = null;
            if (header.Name == "homotopy_setup" && cursor.Accept(",")) (start, value) = (value, Expression(cursor));
            block.Entries.Add(new NameAssignment(name, value) { Period = period, Start = start });
            reader.Finish(cursor);
        });
        return block;
    }

    public TrendsBlock Trends(Command header)
    {
        var block = new TrendsBlock(header, []);
        reader.ReadBlock(header, cursor =>
        {
            var name = Name(cursor, "the name of an observed variable");
            if (!cursor.Current.Is("(")) throw cursor.Unexpected("the slope in brackets");
            block.Slopes.Add(new NameAssignment(name, Expression(cursor)));
            reader.Finish(cursor);
        });
        return block;
    }

    public ShocksBlock Shocks(Command header)
    {
        var block = new ShocksBlock(header, [], []);
        NameNode? open = null;
        List<(int, int)>? periods = null;
        bool sound = reader.ReadBlock(header, cursor =>
        {
            var (shock, dates) = (open, periods);
            (open, periods) = (null, null);
            if (cursor.Current.IsWord("var") || cursor.Current.IsWord("corr"))
            {
                if (shock is not null) ReportUnfinished(shock);
                open = StartEntry(cursor, block);
            }
            else if (shock is not null && dates is null && cursor.AcceptWord("stderr"))
                block.Moments.Add(new ShockMoment(MomentKind.Deviation, shock, shock, Expression(cursor)));
            else if (shock is not null && dates is null && cursor.AcceptWord("periods"))
                (open, periods) = (shock, Periods(cursor));
            else if (shock is not null && dates is not null && cursor.AcceptWord("values"))
                block.Paths.Add(Path(shock, dates, cursor));
            else
                throw cursor.Unexpected(shock is null ? "'var' or 'corr'" : dates is null ? "'stderr' or 'periods'" : "'values'");
            reader.Finish(cursor, open is not null && periods is null ? "';' or '='" : "an operator or ';'");
        });
        if (sound && open is not null) ReportUnfinished(open);
        return block;
    }

    /// <summary>The rows are separated by semicolons, so the statement spans several sentences.</summary>
    public CovarianceTriangle Triangle(TokenCursor cursor)
    {
        var triangle = new CovarianceTriangle(new Command(cursor.Take().At, "sigma_e", [], []), []);
        cursor.Expect("=");
        cursor.Expect("[");
        while (true)
        {
            triangle.Rows.Add(ListedValues(cursor));
            if (cursor.Accept("]")) break;
            if (cursor.Current.Text != ";" || triangle.Rows.Count > Limits.Shocks) throw cursor.Unexpected("']'");
            cursor = reader.Next();
        }
        reader.Finish(cursor, "';'");
        return triangle;
    }

    public EstimationBlock Estimation(Command header)
    {
        var block = new EstimationBlock(header, []);
        reader.ReadBlock(header, cursor =>
        {
            MomentKind? kind = cursor.Ahead(1).Kind != TokenKind.Name ? null
                : cursor.AcceptWord("stderr") ? MomentKind.Deviation
                : cursor.AcceptWord("corr") ? MomentKind.Correlation : null;
            var first = Name(cursor, "a parameter, 'stderr' or 'corr'");
            if (kind == MomentKind.Correlation) cursor.Expect(",");
            var second = kind == MomentKind.Correlation ? Name(cursor, "the second name") : first;
            var line = new EstimatedLine(kind, first, second, [], null, []);
            while (cursor.Accept(","))
            {
                bool isShape = cursor.Current.Kind == TokenKind.Name
                    && cursor.Current.Text.EndsWith("_pdf", StringComparison.OrdinalIgnoreCase);
                var fields = line.Shape is null ? line.Before : line.After;
                if (isShape && line.Shape is null) line = line with { Shape = Name(cursor, "a prior") };
                else fields.Add(cursor.AtEnd || cursor.Current.Is(",") ? null : Expression(cursor));
            }
            block.Lines.Add(line);
            reader.Finish(cursor, "',' or ';'");
        });
        return block;
    }

    public TokenBlock Tokens(Command header)
    {
        var block = new TokenBlock(header, []);
        reader.ReadBlock(header, cursor => block.Lines.Add([.. cursor.Tokens]));
        return block;
    }

    private static Node Expression(TokenCursor cursor) => new DynareExpressionParser(cursor).Expression();

    private void ReportUnfinished(NameNode shock) => reader.Messages.Error(shock.At, Ids.Syntax,
        $"The entry for '{shock.Name}' gives no size. Follow it with 'stderr VALUE;', or with 'periods ...;' and 'values ...;'.");

    /// <summary>
    /// Reads a variance, covariance or correlation. After a bare <c>var e;</c> it returns the shock, since more must follow.
    /// </summary>
    private static NameNode? StartEntry(TokenCursor cursor, ShocksBlock block)
    {
        bool correlation = cursor.Take().IsWord("corr");
        var first = Name(cursor, "the name of a shock");
        if (correlation && !cursor.Current.Is(",")) throw cursor.Unexpected("','");
        var second = cursor.Accept(",") ? Name(cursor, "the name of a second shock") : null;
        if (second is null && !cursor.Current.Is("=")) return first;
        cursor.Expect("=");
        var kind = correlation ? MomentKind.Correlation : second is null ? MomentKind.Variance : MomentKind.Covariance;
        block.Moments.Add(new ShockMoment(kind, first, second ?? first, Expression(cursor)));
        return null;
    }

    public static List<(int, int)> Periods(TokenCursor cursor)
    {
        List<(int, int)> periods = [];
        do
        {
            var at = cursor.Current.At;
            int from = Integer(cursor, "a period such as 1 or 1:4");
            int to = cursor.Accept(":") ? Integer(cursor, "the last period") : from;
            if (from < 0 || to < from)
                throw new SourceError(at, Ids.Invalid, "Periods start at 0 and a range runs forwards. Correct this one.");
            periods.Add((from, to));
        }
        while (cursor.Accept(",") || cursor.Current.Kind == TokenKind.Number);
        return periods;
    }

    public static ShockPath Path(NameNode shock, List<(int, int)> periods, TokenCursor cursor)
    {
        var at = cursor.Previous.At;
        var values = ListedValues(cursor);
        if (values.Count == periods.Count) return new ShockPath(shock, periods, values);
        throw new SourceError(at, Ids.Invalid,
            FormattableString.Invariant($"There are {values.Count} values for {periods.Count} periods or ranges. ")
            + "Give one for each, with any expression in brackets.");
    }

    private static List<Node> ListedValues(TokenCursor cursor)
    {
        List<Node> values = [];
        while (!cursor.AtEnd && !cursor.Current.Is("]") && !cursor.Current.IsWord("var") && !cursor.Current.IsWord("end"))
        {
            values.Add(new DynareExpressionParser(cursor).ListedValue());
            cursor.Accept(",");
        }
        return values;
    }
}
