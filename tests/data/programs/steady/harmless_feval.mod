// The residuals of the static model, read through feval.
// tolerance: 1e-10
// keep: irfs
// workspace: r0
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
steady;
r0 = feval([M_.fname '.static'], oo_.steady_state, oo_.exo_steady_state', M_.params);
stoch_simul(order=1, irf=3, nograph);
