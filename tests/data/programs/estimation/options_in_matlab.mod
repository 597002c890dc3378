// endogenous_prior, set by MATLAB code.
// tolerance: 1e-3
// keep: posterior_mode, posterior, likelihood_at_initial_parameters, params, Sigma_e, MarginalDensity
var y; varexo e; parameters rho;
rho = 0.5;
model(linear); y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
estimated_params; rho, 0.5, beta_pdf, 0.5, 0.2; end;
options_.endogenous_prior = 1;
estimation(datafile=two_series, mode_compute=4, mh_replic=0, nograph, plot_priors=0);
