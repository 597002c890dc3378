// Under loglinear the diffuse directions have length one in logarithms.
// tolerance: 1e-8
@#include "growing.inc"
estimation(datafile=gaps, loglinear, diffuse_filter, mode_compute=0, mh_replic=0, smoother) y;
