// Under loglinear the wide start and filter_initial_state are of logarithms.
// tolerance: 1e-8
@#include "growing.inc"
filter_initial_state; a(0) = 4; end;
estimation(datafile=gaps, loglinear, lik_init=2, mode_compute=0, mh_replic=0, smoother, filtered_vars) y;
