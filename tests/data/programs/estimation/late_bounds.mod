// Bounds that are set between stoch_simul and estimation count.
// tolerance: 1e-3
// keep: mle_mode, posterior, likelihood_at_initial_parameters, params, Sigma_e
var y; varexo e; parameters rho;
rho = 0.5;
model(linear); y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
estimated_params; rho, 0.3, 0, 0.999; end;
stoch_simul(order=1, irf=0, noprint, nograph);
estimated_params_bounds; rho, 0, 0.4; end;
estimation(datafile=two_series, mode_compute=4, mh_replic=0, nograph, plot_priors=0);
