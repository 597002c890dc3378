// A second estimated_params takes the place of the first. A later estimation reads the saved mode by its names, with its Hessian.
// tolerance: 1e-3
// keep: posterior_mode, MarginalDensity, params, Sigma_e, steady_state, SmoothedShocks
// workspace: mode, variance, deviation, searched
@#include "pair.inc"
shocks; var e; stderr 1; var u; stderr 1; corr e, u = 0.3; end;
estimated_params; phi, normal_pdf, 0, 1; end;
estimated_params; rho, beta_pdf, 0.5, 0.2; mu, normal_pdf, 0, 1; stderr e, inv_gamma2_pdf, 1, 0.5; end;
estimation(datafile=two_series, mh_replic=0);
searched = oo_.posterior.optimization.log_density;
estimated_params; mu, normal_pdf, 0, 1; rho, beta_pdf, 0.5, 0.2; end;
estimation(datafile=two_series, mode_compute=0, mode_file='saved_mode/Output/saved_mode_mode', nobs=50);
mode = get_posterior_parameters('mode', M_, estim_params_, oo_, options_);
variance = oo_.posterior.optimization.Variance;
deviation = oo_.posterior_std_at_mode.parameters.rho;
