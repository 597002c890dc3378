using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

internal static class EstimationCommands
{
    private static readonly string[] AtPoint =
    [
        "M_.params", "M_.Sigma_e", "M_.Correlation_matrix", "M_.H", "M_.Correlation_matrix_ME", "oo_.steady_state", "oo_.dr",
        "oo_.prior", "bayestopt_",
    ];

    private const string Estimates =
        "likelihood_at_initial_parameters posterior posterior_mode posterior_std_at_mode mle_mode mle_std_at_mode "
        + "MarginalDensity posterior_mean posterior_hpdinf posterior_hpdsup posterior_median posterior_variance posterior_std "
        + "posterior_deciles posterior_density PosteriorIRF PosteriorTheoreticalMoments MeanForecast PointForecast "
        + "RecursiveForecast forecast convergence";

    public static void Register(Handlers handlers)
    {
        foreach (string suffix in (string[])["", "_init", "_bounds", "_remove"])
            handlers.Block<EstimationBlock>($"estimated_params{suffix}", (session, block) =>
                new EstimatedBlocks(session, block).Run());
        handlers.Block<TokenBlock>("irf_calibration", CalibrationBlocks.Read);
        handlers.Block<TokenBlock>("moment_calibration", CalibrationBlocks.Read);
        handlers.Command("prior", (session, command) => EstimationLimits.In(session).PriorStatement ??= command.At);
        handlers.Command("estimation", EstimationCommand.Run, prepare: EstimationCommand.Prepare,
            leaves:
            [
                .. AtPoint, .. SmootherResults.Paths, "dataset_", "dataset_info",
                .. Estimates.Split(' ').Select(field => $"oo_.{field}"),
            ]);
        handlers.Command("identification", (session, command) => new IdentificationCommand(session, command).Run(),
            leaves: ["oo_.dr", "oo_.prior", "bayestopt_"], prepare: IdentificationCommand.Prepare);
        handlers.Command("prior_function", DrawFunctions.OfPrior, ["oo_.prior_function_results"]);
        handlers.Command("posterior_function", DrawFunctions.OfPosterior, ["oo_.posterior_function_results"]);
        handlers.Command("model_comparison", ModelComparison.Run, ["oo_.Model_Comparison"]);
        DensityFunctions.Register(handlers);
        handlers.Function("prior", PriorFunction.Run, computes: true);
        handlers.Function("get_posterior_parameters", PosteriorParameters);
        handlers.Function("get_all_parameters", AllParameters);
        handlers.Function("set_all_parameters", (session, call) => [WithPoint(session, call, call[1], call[2])]);
        handlers.Function("set_parameters", SetParameters, changes: true);
    }

    /// <summary>get_posterior_parameters(TYPE, M_, estim_params_, oo_, options_, PREFIX), or with the type alone.</summary>
    private static Value[] PosteriorParameters(Session session, Call call)
    {
        string field = (call.Count > 5 ? call.Text(5) : "posterior_") + call.Text(0);
        var (estimated, results) = call.Count > 1 ? (call[2], call[3]) : (session.Find("estim_params_"), session.Find("oo_"));
        var estimates = (results as Struct)?[field];
        if (estimates is Unknown unknown) throw new NoValue(unknown.Cause);
        return [Numbers.Column(ParameterSets.Read(session, EstimatedRow.All(session, estimated), estimates, $"oo_.{field}"))];
    }

    private static Value[] AllParameters(Session session, Call call)
    {
        var rows = EstimatedRow.All(session, call[0]);
        return [Numbers.Column(
            [.. rows.Select(new EstimatedValues(session, rows, call[1] as Struct ?? throw call.NotRun()).Of)])];
    }

    private static Value[] SetParameters(Session session, Call call)
    {
        session.Set("M_", WithPoint(session, call, session.Find("estim_params_"), session.Find("M_")));
        return [];
    }

    private static Struct WithPoint(Session session, Call call, Value? estimated, Value? model)
    {
        var rows = EstimatedRow.All(session, estimated);
        return call.Numeric(0).Count == rows.Length
            ? new EstimatedValues(session, rows, model as Struct ?? throw call.NotRun()).With(call.Numeric(0).Data)
            : throw NoValue.Error(call.At,
                $"'{call.Name}' needs one number for each line of estimated_params. Correct its argument.");
    }
}
