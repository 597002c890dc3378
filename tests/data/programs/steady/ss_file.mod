// A steady-state file of plain arithmetic, and no initval: k = 4, y = 2.
// tolerance: 1e-10
// keep: mean, irfs
var k y; varexo e; parameters s d; s = 0.2; d = 0.1;
model; y = exp(e)*k(-1)^0.5; k = (1-d)*k(-1) + s*y; end;
shocks; var e; stderr 0.01; end;
stoch_simul(order=1, irf=3, nograph);
