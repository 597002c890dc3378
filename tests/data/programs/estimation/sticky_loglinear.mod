// The loglinear of stoch_simul stays on in estimation.
// tolerance: 1e-3
// keep: mle_mode, posterior, likelihood_at_initial_parameters, params, Sigma_e, steady_state
var y; varexo e; parameters rho;
rho = 0.5;
model; log(y/10) = rho*log(y(-1)/10) + e; end;
steady_state_model; y = 10; end;
shocks; var e; stderr 0.1; end;
stoch_simul(order=1, loglinear, irf=0, noprint, nograph);
varobs y;
estimated_params; stderr e, 0.1, 0.001, 10; end;
estimation(datafile=levels, mode_compute=4, mh_replic=0, nograph, plot_priors=0);
