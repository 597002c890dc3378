using System.Runtime.CompilerServices;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>Dynare's functions that read and set the calibration by name, and its seed.</summary>
internal static class ParameterFunctions
{
    public static void Register(Handlers handlers)
    {
        handlers.Function("set_param_value", SetParameter, changes: true);
        handlers.Function("set_shock_stderr_value", SetDeviation, changes: true);
        handlers.Function("get_param_by_name", GetParameter);
        handlers.Function("get_shock_stderr_by_name", GetDeviation);
        handlers.Function("set_dynare_seed", SetSeed);
    }

    private static Value[] SetParameter(Session session, Call call)
    {
        session.AssignParameter(Named(session, call, SymbolKind.Parameter), Argument(call));
        return [];
    }

    private static Value[] SetDeviation(Session session, Call call)
    {
        new ShockMoments(session).SetDeviation(Named(session, call, SymbolKind.Shock), Argument(call));
        return [];
    }

    private static Value[] GetParameter(Session session, Call call)
    {
        var parameter = Named(session, call, SymbolKind.Parameter);
        var value = session.Array("M_.params", session.Declared.Parameters.Length).SettingAt(parameter.Index, call.At);
        return [Numbers.Of(0).With((0, value with { Sources = value.Sources.Add(parameter) }))];
    }

    private static Value[] GetDeviation(Session session, Call call)
    {
        int shock = Named(session, call, SymbolKind.Shock).Index, count = session.Declared.StochasticCount;
        var variance = session.Elements("M_.Sigma_e", count, count).SettingAt(shock * (count + 1), call.At);
        return [Numbers.Of(0).With((0, variance with { Value = Math.Sqrt(variance.Value) }))];
    }

    /// <summary>'clock' gives the same draws as 'default', so that a run can be repeated.</summary>
    private static Value[] SetSeed(Session session, Call call)
    {
        var last = session.Part(_ => new StrongBox<long>());
        if (call.Arguments is not [Characters { Text: "reset" }])
            last.Value = call.Arguments is [.., Numbers { Count: 1 } seed] ? (long)seed[0] : 0;
        call.Matlab.Host.Seed(last.Value);
        return [];
    }

    private static Setting Argument(Call call) => new Outcome(call[1], call.Matlab.Sources).AsSetting(call.At);

    private static Symbol Named(Session session, Call call, SymbolKind kind)
    {
        string name = call[0] is Cells { Items: [Characters only] } ? only.Text : call.Text(0);
        return session.Symbols.Get(new NameNode(call.At, name.TrimEnd()), kind,
            $"{call.Name} needs {(kind == SymbolKind.Shock ? "a shock" : "a parameter")}");
    }
}
