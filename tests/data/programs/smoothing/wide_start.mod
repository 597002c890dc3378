// lik_init=2 in the smoother and the decomposition, with shock groups, which leave oo_ as it is.
// tolerance: 1e-8
@#include "small.inc"
varobs dy p;
estimated_params; rho, 0.5, , , beta_pdf, 0.6, 0.1; end;
estimation(datafile=gaps, lik_init=2, presample=2, mode_compute=0, mh_replic=0, smoother, filtered_vars) y;
shock_groups(name=both); 'all shocks' = e, u; end;
shock_decomposition(parameter_set=prior_mean, use_shock_groups=both) y;
plot_shock_decomposition(diff, steadystate) p;
