// identification leaves the parameters at the prior mean, and the steady state at the start. Its options do not stay.
// tolerance: 1e-7
// keep: params, Sigma_e, steady_state
// workspace: lags
@#include "pair.inc"
shocks; var e; stderr 1; var u; stderr 1; end;
estimated_params; rho, beta_pdf, 0.5, 0.2; mu, 0.7, normal_pdf, 0.3, 1; stderr e, gamma_pdf, 2, 1; end;
identification(ar=2, no_identification_strength);
lags = options_.ar;
