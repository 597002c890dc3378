using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>The statements that say what is observed, and when.</summary>
internal static class DataCommands
{
    public static void Register(Handlers handlers)
    {
        handlers.Block<TrendsBlock>("observation_trends", ObservedModel.ReadTrends);
        handlers.Block<Statement>("filter_initial_state", FilterBlocks.Read);
        handlers.Block<Statement>("heteroskedastic_shocks", FilterBlocks.Read);
        handlers.Command("set_time", SetTime);
        handlers.Command("unit_root_vars", (session, _) =>
        {
            Set(session, "diffuse_filter", Numbers.Of(1));
            Set(session, "steadystate.nocheck", Numbers.Of(1));
        });
    }

    private static void SetTime(Session session, Command command)
    {
        if (command.Options is not [var date])
            throw new SourceError(command.At, Ids.Syntax, "set_time takes one date. Write it as set_time(1965Q1).");
        Set(session, "initial_period", new Characters(date.Text));
    }

    private static void Set(Session session, string field, Value value)
    {
        session.Set($"options_.{field}", session.Matlab.Doubt is { } doubt ? new Unknown(doubt) : value);
        session.Matlab.Assigned[$"options_.{field}"] = session.At;
    }
}
