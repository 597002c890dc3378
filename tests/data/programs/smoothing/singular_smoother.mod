// Three series and two shocks: the smoother leaves out each datum that the others determine.
// tolerance: 1e-7
@#include "small.inc"
varobs y p dy;
calib_smoother(datafile=gaps, filtered_vars);
