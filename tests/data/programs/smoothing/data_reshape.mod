// A data script may use reshape.
// tolerance: 1e-8
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
estimated_params; rho, 0.5, 0, 1; end;
estimation(datafile=obs_reshaped, mode_compute=0, mh_replic=0, smoother, nograph, plot_priors=0) y;
