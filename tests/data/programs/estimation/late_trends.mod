// observation_trends counts after stoch_simul too.
// tolerance: 1e-3
// keep: mle_mode, posterior, likelihood_at_initial_parameters, params, Sigma_e
var y; varexo e; parameters rho;
rho = 0.5;
model(linear); y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
stoch_simul(order=1, irf=0, noprint, nograph);
observation_trends; y(0.1); end;
estimated_params; rho, 0.5, 0, 0.999; end;
estimation(datafile=two_series, mode_compute=4, mh_replic=0, nograph, plot_priors=0);
