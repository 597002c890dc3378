// The likelihood and the smoothed shocks are those of the starting value, rho = 0.9.
// tolerance: 1e-8
var y; varexo e; parameters rho;
rho = 0.5;
model(linear); y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
estimated_params; rho, 0.9, 0, 0.999; end;
estimation(datafile=two_series, mode_compute=0, smoother, nograph, plot_priors=0) y;
