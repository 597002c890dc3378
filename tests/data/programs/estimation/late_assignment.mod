// A parameter that is assigned between stoch_simul and estimation counts.
// tolerance: 1e-3
// keep: mle_mode, posterior, likelihood_at_initial_parameters, params, Sigma_e
var y x; varexo e u; parameters rho;
rho = 0.8;
model(linear); y = rho*y(-1) + e; x = 0.5*x(-1) + u; end;
shocks; var e; stderr 1; var u; stderr 1; end;
varobs y x;
estimated_params; stderr e, 1, 0.01, 10; end;
stoch_simul(order=1, irf=0, noprint, nograph);
rho = 0;
estimation(datafile=two_series, mode_compute=4, mh_replic=0, nograph, plot_priors=0);
