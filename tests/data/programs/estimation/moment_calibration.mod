// Lines that hold at the start add nothing to the log posterior. One period of a range is enough, and a lag has a direction.
// tolerance: 1e-7
// keep: likelihood_at_initial_parameters
@#include "pair.inc"
shocks; var e; stderr 2; var u; stderr 1; end;
estimated_params; rho, 0.8, beta_pdf, 0.5, 0.2; end;
irf_calibration; y(1:4), e, [1.27, 1.29]; x(3), e, +; end;
moment_calibration; y, y, [11.1, 11.2]; y, y(-(1:3)), [0.63, 0.65]; x, y(-2), [0.6, 1]; x, y(2), [0, 0.4]; end;
estimation(datafile=two_series, mode_compute=0);
