// A presample that MATLAB code sets after stoch_simul counts.
// tolerance: 1e-3
// keep: mle_mode, posterior, likelihood_at_initial_parameters, params, Sigma_e
var y; varexo e; parameters rho;
rho = 0.5;
model(linear); y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
stoch_simul(order=1, irf=0, noprint, nograph);
varobs y;
estimated_params; stderr e, 1, 0.01, 10; end;
options_.presample = 30;
estimation(datafile=two_series, mode_compute=4, mh_replic=0, nograph, plot_priors=0);
