using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Filtering;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>filter_initial_state and heteroskedastic_shocks, and all else that adjusts the filter of a whole run.</summary>
internal sealed class FilterBlocks
{
    private const string WideVariance = "options_.Harvey_scale_factor";

    private readonly Dictionary<int, Expr> initialLevels = [];
    private readonly List<Change> changes = [];
    private Place? initialBlock, changesBlock;
    private Cause? doubt;

    public static void ReadInitialState(Session session, ValuesBlock block)
    {
        var own = In(session);
        (own.initialBlock, own.doubt) = (block.At, own.doubt ?? session.Matlab.Doubt);
        var (model, series) = (session.Layout.Model, new AuxiliarySeries(session));
        ValueCommands.ForEach(session, block, (symbol, entry) =>
        {
            var kind = symbol.IsShock ? Op.Shock : Op.Variable;
            int state = VariableOrder.Of(session).States.FirstOrDefault(i => series.Original(i) is { } copy
                && (copy.Op, copy.Index, copy.Lag) == (kind, symbol.Index, entry.Period), -1);
            if (state < 0)
                throw new SourceError(entry.At, Ids.Timing, $"The model does not look back to '{symbol.Name}' in this period, so "
                    + "it is no state of the filter. Correct the period, or remove the line.");
            own.initialLevels[state] = ObservedModel.OfParameters(session, model.Graph, entry.Value, "An initial state");
        });
    }

    public static void ReadChanges(Session session, TokenBlock block)
    {
        var own = In(session);
        (own.changesBlock, own.doubt) = (block.At, own.doubt ?? session.Matlab.Doubt);
        if (block.Header.Has("overwrite")) own.changes.Clear();
        foreach (var lines in block.Lines.Chunk(3))
        {
            if (lines is not [[var head, _, _], [var second, ..], [var third, ..]] || !head.IsWord("var")
                || !second.IsWord("periods") || !(third.IsWord("values") || third.IsWord("scales")))
                throw new SourceError(lines[0][0].At, Ids.Syntax,
                    "This entry is incomplete. Write var NAME; periods ...; and then values ...; or scales ...;.");
            var name = new NameNode(lines[0][1].At, lines[0][1].Text);
            int shock = session.Symbols.Get(name, SymbolKind.Shock, "only a shock of varexo has a variance").Index;
            var periods = new TokenCursor(lines[1]) { Index = 1 };
            var path = BlockParser.Path(name, BlockParser.Periods(periods), new TokenCursor(lines[2]) { Index = 1 });
            if (!periods.AtEnd) throw periods.Unexpected("';'");
            own.changes.AddRange(path.Periods.Zip(path.Values,
                (range, value) => new Change(shock, range, session.Evaluate(value), third.IsWord("scales"), name.At)));
        }
    }

    /// <summary>Throws if the file adjusts the filter, for those who cannot follow that.</summary>
    public static void Refuse(Session session)
    {
        static SourceError Refusal(Place at, string what) => Session.Refusal(at,
            $"{what} changes the filter, which only a run of the whole file takes into account. "
            + "Use ModProgram.Run(), or remove it.");
        if (In(session).initialBlock is { } start) throw Refusal(start, "filter_initial_state");
        if (In(session).changesBlock is { } scales && session.IsOn("options_.heteroskedastic_filter"))
            throw Refusal(scales, "heteroskedastic_shocks");
        if (session.Number("options_.lik_init") != 2) return;
        if (session.IsOn("options_.loglinear")) throw Refusal(session.PlaceOf("options_.lik_init"), "lik_init=2 with loglinear");
        if (session.Number(WideVariance) != InitialState.WideVariance) throw Refusal(session.PlaceOf(WideVariance), WideVariance);
    }

    /// <summary>Null if the filter is the usual one.</summary>
    /// <param name="session">The run.</param>
    /// <param name="start">The filter's start, if the file gives one.</param>
    /// <param name="first">The row of the data file that the sample starts in, counted from 1.</param>
    /// <param name="periods">The sample's length.</param>
    public static FilterAdjustments? Adjustments(Session session, FilterStart? start, int first, int periods)
    {
        var own = In(session);
        if (own.doubt is { } cause) throw new NoValue(cause);
        var adjustments = new FilterAdjustments
        {
            WideVariance = start == FilterStart.Wide ? session.Number(WideVariance) : InitialState.WideVariance,
            InLogs = LinearRule.InLogs(session),
            InitialLevels = [.. own.initialLevels.Select(one => (one.Key, one.Value))],
            Volatilities = own.Volatilities(session, first, periods),
        };
        if (adjustments.WideVariance is not (> 0 and < double.PositiveInfinity))
            throw new SourceError(session.PlaceOf(WideVariance), Ids.Invalid, $"{WideVariance} is a variance. Make it positive.");
        bool unitsMatter = start is FilterStart.Wide or FilterStart.Diffuse && adjustments.InLogs.Contains(true);
        return !unitsMatter && adjustments is { WideVariance: InitialState.WideVariance, InitialLevels: [], Volatilities: [] }
            ? null
            : adjustments;
    }

    private static FilterBlocks In(Session session) => session.Part(_ => new FilterBlocks());

    /// <summary>The block's periods are rows of the data file. A later entry for a period wins.</summary>
    private Volatility[] Volatilities(Session session, int first, int periods)
    {
        if (changesBlock is not { } block) return [];
        if (!session.IsOn("options_.heteroskedastic_filter"))
        {
            session.Messages.Warn(block, "As in Dynare, this block counts only with heteroskedastic_filter. Add that option.");
            return [];
        }
        Dictionary<(int, int), Volatility> all = [];
        foreach (var (shock, (from, to), value, isFactor, at) in changes)
        {
            if (value.Cause is { } cause) throw new NoValue(cause);
            if (!double.IsFinite(value.Value))
                throw new SourceError(value.At, Ids.Invalid, "This is no finite number. Correct it.");
            for (int t = Math.Max(0, from - first); t < periods && t <= to - first; t++)
            {
                if (all.TryGetValue((t, shock), out var earlier) && earlier.IsFactor != isFactor)
                    throw new SourceError(at, Ids.Invalid, "This shock has both a value and a scale in one period. Remove one.");
                all[(t, shock)] = new(t, shock, value.Value, isFactor);
            }
        }
        return [.. all.Values];
    }

    private sealed record Change(int Shock, (int From, int To) Rows, Setting Value, bool IsFactor, Place At);
}
