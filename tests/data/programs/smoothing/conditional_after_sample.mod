// A conditional forecast from the last smoothed state at the prior mean, with a trend.
// tolerance: 1e-8
// keep: params, conditional_forecast, steady_state
@#include "small.inc"
varobs y p;
observation_trends; y(g); end;
estimated_params; rho, 0.5, , , beta_pdf, 0.6, 0.1; end;
estimation(datafile=gaps, first_obs=3, mode_compute=0, mh_replic=0, smoother) y;
conditional_forecast_paths; var p; periods 1:2; values 2.5; var y; periods 2:3; values 2; end;
conditional_forecast(parameter_set=prior_mean, controlled_varexo=(e, u), periods=5, replic=2);
plot_conditional_forecast(periods=3) y;
