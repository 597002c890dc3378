// filter_initial_state with a longer lag and an estimated parameter, under a wide start with another variance.
// tolerance: 1e-8
@#include "small.inc"
varobs dy p;
filter_initial_state; y(0) = 1 + rho; y(-1) = 0.8; a(0) = 0.1; end;
estimated_params; rho, 0.5, , , beta_pdf, 0.6, 0.1; end;
options_.Harvey_scale_factor = 2;
estimation(datafile=gaps, lik_init=2, mode_compute=0, mh_replic=0, smoother, filtered_vars) y;
