using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

/// <summary>The functions that are known and left out. Their results are unknown.</summary>
internal static class NeverRun
{
    private static HashSet<string> Output => field ??= Keywords.Words(
        "figure plot plot3 plotyy subplot legend title xlabel ylabel zlabel sgtitle suptitle subtitle axis axes xlim ylim zlim "
        + "hold grid box line area bar barh bar3 hist histogram stairs stem scatter scatter3 fill patch surf surfc mesh meshc "
        + "contour contourf contour3 pcolor imagesc image pie errorbar loglog semilogx semilogy fplot ezplot quiver boxplot "
        + "text annotation colormap colorbar caxis clim shading view light camlight lighting rectangle refline xline yline "
        + "hline vline yyaxis xticks yticks xticklabels yticklabels xtickangle ytickangle xtickformat ytickformat datetick "
        + "tiledlayout nexttile linkaxes uistack uicontrol uimenu uitable set get gca gcf gco groot findobj findall ishandle "
        + "cla clf clc close shg drawnow refresh orient print printpreview saveas savefig hgsave hgexport exportgraphics openfig "
        + "export_fig matlab2tikz getframe movie pbaspect daspect zoom rotate3d clabel spy waitbar msgbox recessionplot "
        + "graphics_toolkit dyn_figure dyn_saveas dyn_waitbar dyn_waitbar_close dyn_latex_table "
        + "trace_plot generate_trace_plots mh_autocorrelation_function plot_priors plot_identification disp_identification "
        + "disp_dr disp_steady_state disp_model_summary dyn_table dynare_graph dynare_graph_init dynare_graph_close "
        + "qqplot heatmap polarplot waterfall ribbon comet barweb tightfig supertitle mtit suplabel linkprop "
        + "ginput gtext datacursormode brighten hidden plotedit uiwait sound soundsc opengl addpoints animatedline "
        + "xlswrite writetable writecell pause beep more echo diary format home commandwindow dbstop dbclear profile whos "
        + "pkg rehash savepath page_screen_output page_output_immediately fflush");

    private static HashSet<string> Outside => field ??= Keywords.Words(
        "system unix dos shell_cmd perl python popen delete unlink rmdir copyfile movefile rename zip unzip tar untar "
        + "web urlread urlwrite webread websave sendmail mex edit open winopen setenv putenv input keyboard parpool matlabpool "
        + "ls dir type help doc");

    private static HashSet<string> WithoutArguments => field ??= Keywords.Words(
        "tic toc clock cputime date now datetime today time computer version ver license path matlabroot tempdir tempname "
        + "rand randn rng pwd getenv nproc OCTAVE_VERSION dynare_version lastwarn dbstack containers table dates dseries "
        + "optimset optimoptions inputParser jet parula gray hot lines hsv intmax intmin flintmax NA stdout stderr");

    private static HashSet<string> Writers => field ??= Keywords.Words(
        "dynare global_initialization steady resid check stoch_simul simul dsample set_parameters set_shocks_param read_data "
        + "set_historical_values smoother2histval homotopy1 homotopy2 homotopy3 make_y_ make_ex_ perfect_foresight_setup "
        + "perfect_foresight_solver perfect_foresight_simulation perfect_foresight_with_expectation_errors_setup "
        + "perfect_foresight_with_expectation_errors_solver extended_path extended_path_mc reversed_extended_path "
        + "det_cond_forecast imcforecast simul_static_model simul_backward_model simul_backward_linear_model "
        + "simul_backward_nonlinear_model backward_model_forecast backward_model_irf shock_decomposition_backward "
        + "model_inversion dynare_estimation dynare_estimation_1 dynare_identification dynare_sensitivity PosteriorIRF pm3 "
        + "prior_posterior_statistics selec_posterior_draws posterior_sampler prior_sampler optimize_prior "
        + "osr osr1 ramsey_policy discretionary_policy bvar_density "
        + "bvar_forecast bvar_irf dyn_ols olsgibbs pooled_ols pooled_fgls sur surgibbs get_companion_matrix "
        + "get_ar_ec_matrices PCL_Part_info_moments PCL_resol");

    /// <summary>Draws, prints or sets up the screen.</summary>
    public static bool IsOutput(string name) => Output.Contains(name);

    public static bool Contains(string name) => Output.Contains(name) || Outside.Contains(name);

    /// <summary>MATLAB has a function of this name, so the bare name is no mistake and no script.</summary>
    public static bool IsWithoutArguments(string name) => WithoutArguments.Contains(name);

    /// <summary>One of Dynare's functions that change M_, oo_ or options_ as globals.</summary>
    public static bool WritesGlobals(string name) =>
        Writers.Contains(name) || name.Split('.') is ["pac" or "var_expectation" or "occbin", _, ..];
}
