// The smoother, a decomposition and both kinds of forecast under loglinear.
// tolerance: 1e-8
// keep: SmoothedVariables, SmoothedShocks, UpdatedVariables, FilteredVariables, shock_decomposition, forecast.Mean, conditional_forecast, steady_state
// workspace: after_sample, band
var y p dy;
varexo e u;
model;
log(y/1.2) = 0.6*log(y(-1)/1.2) + e + 0.3*u(-1);
p/2 = (p(+1)/2)^0.5*(y/1.2)^0.4*exp(u);
dy = 3*y/y(-1);
end;
steady_state_model; y = 1.2; p = 2; dy = 3; end;
shocks; var e; stderr 0.3; var u; stderr 0.2; end;
varobs y p;
shocks; var p; stderr 0.05; end;
observation_trends; p(0.01); end;
estimated_params; stderr e, 0.25; end;
estimation(datafile=gaps, loglinear, mode_compute=0, smoother, filtered_vars, forecast=4) y p dy;
after_sample = oo_.forecast.Mean;
band = [oo_.forecast.HPDinf.p(1), oo_.forecast.HPDsup_ME.p(1)];
shock_decomposition(parameter_set=calibration, init_state=1, nograph);
smoother2histval(period=7, invars=(y p dy));
stoch_simul(order=1, irf=0, nomoments);
forecast(periods=3);
conditional_forecast_paths; var p; periods 1 3; values 0.8 0.6; var y; periods 1:2; values (log(1.1)); end;
conditional_forecast(parameter_set=calibration, controlled_varexo=(e, u), periods=4, replic=3);
