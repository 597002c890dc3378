// A covariance that is given as one is held while the standard deviations are estimated.
// tolerance: 1e-3
// keep: mle_mode, posterior, likelihood_at_initial_parameters, params, Sigma_e
var y x; varexo e u; parameters rho;
rho = 0.8;
model(linear); y = rho*y(-1) + e; x = 0.5*x(-1) + u; end;
shocks; var e; stderr 2; var u; stderr 2; var e, u = 0.6; end;
varobs y x;
estimated_params; stderr e, 1; stderr u, 1; end;
estimation(datafile=two_series, mode_compute=4, mh_replic=0, nograph, plot_priors=0);
