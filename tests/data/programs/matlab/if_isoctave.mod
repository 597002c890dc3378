// A branch on isoctave.
// tolerance: 1e-10
// keep: params, steady_state, irfs
var y; varexo e; parameters rho;
if isoctave
rho = 0.5;
else
rho = 0.5;
end
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
stoch_simul(order=1, irf=3, nograph);
