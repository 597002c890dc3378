// The densities at a point from MATLAB, what prior table leaves, and endogenous_prior on the periods after a gap.
// tolerance: 1e-8
// workspace: of_prior, of_data, kernel, at_rest
var y x; varexo e u; parameters rho mu;
rho = 0.5; mu = 0;
model; x = rho*x(-1) + e; y = mu + x + u; end;
steady_state_model; x = 0; y = mu; end;
shocks; var e; stderr 1; var u; stderr 0.5; end;
varobs y;
estimated_params; rho, beta_pdf, 0.6, 0.1; mu, normal_pdf, 0.3, 1; stderr e, inv_gamma_pdf, 1, 2; end;
prior table;
at_rest = oo_.steady_state;
estimation(datafile=early_gap, endogenous_prior, mode_compute=0, mh_replic=0);
of_prior = evaluate_prior('prior mode', M_, estim_params_, oo_, options_, bayestopt_);
of_data = evaluate_likelihood([0.8; 0.4; 0.1], M_, estim_params_, oo_, options_, bayestopt_);
kernel = evaluate_posterior_kernel('prior mean', M_, estim_params_, oo_, options_, bayestopt_);
