using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

internal static class SmoothingCommands
{
    public static void Register(Handlers handlers)
    {
        DataCommands.Register(handlers);
        string[] smoothed = [.. SmootherResults.Paths, "oo_.dr"];
        handlers.Command("calib_smoother", SmootherCommand.Run, smoothed, SmootherCommand.Prepare);
        handlers.Function("evaluate_smoother", SmootherCommand.Function, computes: true);
        handlers.Command("smoother2histval", SmoothedHistval.Run, ["M_.endo_histval", "M_.exo_histval"]);

        handlers.Block<TokenBlock>("shock_groups", ShockGroups.Read);
        handlers.Command("shock_decomposition", Decompositions.OfShocks, [.. smoothed, "oo_.shock_decomposition"]);
        handlers.Command("initial_condition_decomposition", Decompositions.OfInitialConditions, ["oo_.initval_decomposition"]);
        handlers.Command("realtime_shock_decomposition", RealtimeDecomposition.Run,
        [
            "oo_.realtime_shock_decomposition", "oo_.conditional_shock_decomposition",
            "oo_.realtime_forecast_shock_decomposition", "oo_.realtime_conditional_shock_decomposition",
        ]);
        handlers.Command("plot_shock_decomposition", DecompositionTables.Plot, []);

        handlers.Command("forecast", Forecasts.Run, ["oo_.forecast"]);
        handlers.Block<ShocksBlock>("conditional_forecast_paths", ConditionalPaths.Read);
        handlers.Command("conditional_forecast", ConditionalForecast.Run, ["oo_.conditional_forecast", "oo_.dr"]);
        handlers.Command("plot_conditional_forecast", ConditionalForecast.Plot, []);
    }
}
