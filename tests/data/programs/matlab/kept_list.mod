// steady and check leave var_list_ as the last stoch_simul set it.
// tolerance: 1e-10
// keep: var, mean
var y c; varexo e; parameters rho; rho = 0.5;
model; y = rho*y(-1) + e; c = 1 + 2*y; end;
shocks; var e; stderr 1; end;
stoch_simul(order=1, irf=0) c;
rho = 0.8;
steady;
check;
[info, oo_, options_, M_] = stoch_simul(M_, options_, oo_, var_list_);
