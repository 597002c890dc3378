// A decomposition and a conditional forecast follow stoch_simul and calib_smoother.
// tolerance: 1e-8
// keep: SmoothedVariables, shock_decomposition, conditional_forecast
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
stoch_simul(order=1, irf=3, nograph, conditional_variance_decomposition=[2 3], irf_shocks=(e), drop=10, periods=50);
calib_smoother(datafile=obs_plain);
shock_decomposition(parameter_set=calibration, nograph) y;
conditional_forecast_paths; var y; periods 1; values 5; end;
conditional_forecast(parameter_set=calibration, controlled_varexo=(e), periods=3);
