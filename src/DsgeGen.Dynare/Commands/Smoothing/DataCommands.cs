using System.Globalization;
using System.Text;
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
        handlers.Block<ValuesBlock>("filter_initial_state", FilterBlocks.ReadInitialState);
        handlers.Block<TokenBlock>("heteroskedastic_shocks", FilterBlocks.ReadChanges);
        handlers.Function("datatomfile", SaveSimulation, computes: true);
        handlers.Command("data", RequireSource);
        handlers.Command("set_time", SetTime);
        handlers.Command("unit_root_vars", (session, _) =>
        {
            Set(session, "diffuse_filter", Numbers.Of(1));
            Set(session, "steadystate.nocheck", Numbers.Of(1));
        });
    }

    /// <summary>
    /// datatomfile(file, variables, names) saves rows of oo_.endo_simul as a script, to eight digits as Dynare does.
    /// </summary>
    private static Value[] SaveSimulation(Session session, Call call)
    {
        string[] Names(int index) => index < call.Count ? Session.TextsOf(call[index]) ?? throw call.NotRun() : [];
        string[] all = session.Texts("M_.endo_names");
        string[] variables = Names(1) is [_, ..] listed ? listed : all[..session.Declared.Variables.Length];
        string[] names = call.Count > 2 ? Names(2) : variables;
        if (names.Length != variables.Length)
            throw NoValue.Error(call.At, "datatomfile takes one new name for each variable. Correct its third argument.");
        var paths = session.Array("oo_.endo_simul");
        if (paths.Rows != all.Length)
            throw NoValue.Error(call.At, "datatomfile saves oo_.endo_simul, and nothing has been simulated. Simulate first.");
        call.Reserve(4.0 * variables.Length * paths.Columns);
        var text = new StringBuilder();
        foreach (var (variable, name) in variables.Zip(names))
        {
            int row = Text.Names.Find(all, variable, "variable");
            text.Append(name).Append(" = [\n");
            for (int t = 0; t < paths.Columns; t++)
                text.Append(paths[row, t].ToString("g8", CultureInfo.InvariantCulture).Replace("Infinity", "Inf")).Append('\n');
            text.Append("];\n");
        }
        session.Output.WriteFile(call.Text(0) + ".m", Encoding.UTF8.GetBytes(text.ToString()), call.At);
        return [];
    }

    private static void RequireSource(Session session, Command command)
    {
        if (!command.Has("file") && !command.Has("series"))
            throw new SourceError(command.At, Ids.Syntax, "The data command names no data. Add the option file.");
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
