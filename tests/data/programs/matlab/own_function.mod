// A parameter from a function with two results, in a file beside the model.
// tolerance: 1e-10
// keep: params, steady_state, irfs
var y; varexo e; parameters rho;
[keep, lose] = my_numbers(1);
rho = keep;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
stoch_simul(order=1, irf=3, nograph);
