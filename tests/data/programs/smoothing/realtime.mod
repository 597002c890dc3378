// Decompositions by vintage, and by initial condition.
// tolerance: 1e-8
// keep: params
// workspace: realtime, conditional, forecasts, news, initial, fast
@#include "small.inc"
varobs dy;
calib_smoother(datafile=gaps, first_obs=6);
realtime_shock_decomposition(parameter_set=calibration, forecast=2, save_realtime=[3 6], nograph);
realtime = oo_.realtime_shock_decomposition;
conditional = oo_.conditional_shock_decomposition;
forecasts = oo_.realtime_forecast_shock_decomposition;
news = oo_.realtime_conditional_shock_decomposition;
initial_condition_decomposition y;
initial = oo_.initval_decomposition;
realtime_shock_decomposition(parameter_set=calibration, fast_realtime=4, nograph);
fast = oo_.realtime_shock_decomposition.pool;
