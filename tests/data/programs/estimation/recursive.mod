// One estimation for each of several values of nobs, with their forecasts.
// tolerance: 1e-3
// keep: mle_mode, params, forecast.Mean
// workspace: early, forecasts
@#include "pair.inc"
shocks; var e; stderr 1; var u; stderr 1; end;
estimated_params; rho, 0.5, 0, 0.99; end;
estimation(datafile=two_series, nobs=[40 42], forecast=3) y;
early = oo_recursive_{40}.mle_mode.parameters.rho;
forecasts = oo_.RecursiveForecast.Mean.y;
