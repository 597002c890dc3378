// prior_trunc bounds the mode at the prior's 80% quantile.
// tolerance: 1e-3
// keep: posterior_mode, posterior, likelihood_at_initial_parameters, params, Sigma_e, MarginalDensity
var y; varexo e; parameters rho;
rho = 0.5;
model(linear); y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
estimated_params; rho, normal_pdf, 0.1, 0.2; end;
estimation(datafile=two_series, mode_compute=4, mh_replic=0, prior_trunc=0.2, nograph, plot_priors=0);
