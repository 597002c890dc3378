using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>The commands that solve a model by perturbation.</summary>
internal static class StochasticCommands
{
    public static void Register(Handlers handlers)
    {
        handlers.Command("check", (session, _) => session.Set("oo_.dr.eigval", RootCheck.Run(session).Eigenvalues),
            ["oo_.dr.eigval"]);
        handlers.Command("stoch_simul", Simulate, prepare: Prepare, leaves:
        [
            "oo_.dr", "oo_.var_list", "oo_.irfs", "oo_.mean", "oo_.var", "oo_.autocorr", "oo_.gamma_y", "oo_.skewness",
            "oo_.kurtosis", "oo_.contemporaneous_correlation", "oo_.variance_decomposition", "oo_.variance_decomposition_ME",
            "oo_.conditional_variance_decomposition", "oo_.conditional_variance_decomposition_ME", "oo_.SpectralDensity",
            "oo_.endo_simul", "oo_.exo_simul",
        ]);
        handlers.Function("send_irfs_to_workspace", SendResponses, changes: true);
        SolutionFunctions.Register(handlers);
        DynamicsFunctions.Register(handlers);
    }

    private static void Simulate(Session session, Command command)
    {
        foreach (var name in command.Names)
        {
            if (session.Symbols.Find(name.Name) is not null || !name.Name.StartsWith("AUX_", StringComparison.Ordinal))
                session.Symbols.Get(name, SymbolKind.Variable, "stoch_simul lists only endogenous variables");
        }
        var info = StochSimul.Run(session, [.. command.Names.Select(name => name.Name)]);
        session.Matlab.Base.Set("info", new Outcome(info, []));
    }

    /// <summary>Dynare 6 leaves the responses in MATLAB variables only on this call.</summary>
    private static Value[] SendResponses(Session session, Call call)
    {
        if (session.Matlab.Doubt is { } doubt) throw new NoValue(doubt);
        if (session.Find("oo_.irfs") is not Struct responses) return [];
        foreach (string name in responses.Fields)
        {
            var response = responses[name]!;
            if (response is Numbers row) response = new Numbers([row.Count, 1], row.Raw) { Origins = row.Origins };
            session.Matlab.Base.Set(name, new Outcome(response, []));
        }
        return [];
    }

    /// <summary>What Dynare's preprocessor writes for the command besides its options.</summary>
    private static void Prepare(Session session, Command command)
    {
        if (!command.Has("order")) session.Set("options_.order", Numbers.Of(2));
        else if (session.Peek("options_.order") is Numbers { Raw: [> 2] })
            session.Set("options_.k_order_solver", Numbers.Of(true));
        if (command.Has("bandpass_filter") && session.Peek("options_.bandpass.indicator") is Numbers { IsLogical: false } band)
            session.Merge("options_.bandpass", ("indicator", Numbers.Of(true)), ("passband", band));
    }
}
