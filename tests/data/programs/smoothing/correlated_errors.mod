// Correlated measurement errors with a diffuse start. Dynare 5.3 gives these numbers only with kalman_algo=4.
// tolerance: 1e-8
@#include "growing.inc"
shocks; var y; stderr 0.1; var p; stderr 0.2; corr y, p = 0.4; end;
estimation(datafile=gaps, diffuse_filter, kalman_algo=4, mode_compute=0, mh_replic=0, smoother) y;
