// A parameter from a .mat file.
// tolerance: 1e-10
// keep: params, steady_state, irfs
var y; varexo e; parameters rho;
load load_mat_values;
set_param_value('rho', persistence);
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
stoch_simul(order=1, irf=3, nograph);
