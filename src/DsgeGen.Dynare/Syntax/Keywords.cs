namespace DsgeGen.Dynare.Syntax;

/// <summary>
/// The words that start a statement of Dynare's. Any other line that does not start with a declared name is MATLAB.
/// </summary>
internal static class Keywords
{
    /// <summary>The model is the file as it stands at the first of these.</summary>
    public static readonly HashSet<string> Computing = Words(
        "stoch_simul estimation simul perfect_foresight_setup calib_smoother osr identification dynare_sensitivity sensitivity "
        + "method_of_moments extended_path occbin_setup ramsey_policy discretionary_policy "
        + "perfect_foresight_with_expectation_errors_setup");

    /// <summary>These set the parameters to what a search finds.</summary>
    public static readonly HashSet<string> Searches = Words("estimation osr method_of_moments");

    public static readonly HashSet<string> Stochastic = Words(
        "stoch_simul estimation osr discretionary_policy ramsey_policy calib_smoother identification method_of_moments "
        + "dynare_sensitivity sensitivity");

    public static readonly HashSet<string> Declarations = Words(
        "var varexo varexo_det parameters predetermined_variables trend_var log_trend_var model_local_variable change_type "
        + "var_remove model_options model_remove");

    /// <summary>Blocks that no command of ours depends on, or that only one kind of command has to refuse.</summary>
    public static readonly HashSet<string> OtherBlocks = Words(
        "conditional_forecast_paths epilogue filter_initial_state heteroskedastic_shocks init2shocks irf_calibration "
        + "matched_moments matched_irfs matched_irfs_weights moment_calibration occbin_constraints optim_weights "
        + "osr_params_bounds ramsey_constraints shock_groups svar_identification generate_irfs deterministic_trends "
        + "pac_target_info perfect_foresight_controlled_paths");

    public static readonly HashSet<string> Blocks =
    [
        .. OtherBlocks,
        .. Words("model model_replace steady_state_model initval endval histval homotopy_setup shocks mshocks observation_trends "
            + "estimated_params estimated_params_init estimated_params_bounds estimated_params_remove verbatim"),
    ];

    public static readonly HashSet<string> Commands =
    [
        .. Computing,
        .. Words("steady check resid varobs varexobs periods dsample data set_time unit_root_vars model_diagnostics model_info "
            + "perfect_foresight_solver perfect_foresight_with_expectation_errors_solver forecast conditional_forecast "
            + "plot_conditional_forecast bvar_density bvar_forecast bvar_irf compilation_setup dynasave dynatype "
            + "evaluate_planner_objective external_function histval_file initval_file initial_condition_decomposition "
            + "load_params_and_steady_state save_params_and_steady_state markov_switching model_comparison ms_compute_mdd "
            + "ms_compute_probabilities ms_estimation ms_forecast ms_irf ms_simulation ms_variance_decomposition occbin_graph "
            + "occbin_solver occbin_write_regimes osr_params pac_model planner_objective plot_shock_decomposition "
            + "posterior_function prior_function ramsey_model realtime_shock_decomposition rplot sbvar shock_decomposition "
            + "smoother2histval squeeze_shock_decomposition svar svar_global_identification_check trend_component_model "
            + "var_expectation_model var_model write_latex_dynamic_model write_latex_original_model write_latex_static_model "
            + "write_latex_steady_state_model print_bytecode_dynamic_model print_bytecode_static_model"),
    ];

    /// <summary>The commands that end with a list of names, which may be empty.</summary>
    public static readonly HashSet<string> ListNames = Words(
        "varobs varexobs stoch_simul estimation steady check forecast calib_smoother rplot shock_decomposition "
        + "realtime_shock_decomposition plot_shock_decomposition initial_condition_decomposition squeeze_shock_decomposition "
        + "plot_conditional_forecast dynasave dynatype unit_root_vars");

    /// <summary>The functions and constants that Dynare 5 reads itself.</summary>
    public static readonly HashSet<string> Functions = Words(
        "exp log ln log10 sqrt cbrt sign abs sin cos tan asin acos atan max min normcdf normpdf erf inf Inf nan NaN");

    public static bool Contains(string word) => Declarations.Contains(word) || Blocks.Contains(word) || Commands.Contains(word);

    public static HashSet<string> Words(string words) => [.. words.Split(' ')];
}
