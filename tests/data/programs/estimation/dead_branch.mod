// The options of an estimation in a branch that is not taken do not count.
// tolerance: 1e-3
// keep: mle_mode, posterior, likelihood_at_initial_parameters, params, Sigma_e
var y; varexo e; parameters rho;
rho = 0.5;
model(linear); y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
estimated_params; rho, 0.5, 0, 0.999; end;
short = 0;
if short
estimation(datafile=two_series, mode_compute=4, mh_replic=0, nobs=20, nograph, plot_priors=0);
else
estimation(datafile=two_series, mode_compute=4, mh_replic=0, nograph, plot_priors=0);
end
