// heteroskedastic_shocks with scales and values, for correlated shocks. Its periods are rows of the file, not of the sample.
// tolerance: 1e-8
@#include "small.inc"
varobs y p;
heteroskedastic_shocks; var e; periods 2:4, 9; scales 2 (rho); var u; periods 11:20; values 0.5; end;
heteroskedastic_shocks; var u; periods 6; scales 0.1; end;
estimated_params; rho, 0.5, , , beta_pdf, 0.6, 0.1; end;
estimation(datafile=gaps, first_obs=2, heteroskedastic_filter, mode_compute=0, mh_replic=0, smoother, filtered_vars) y;
