// An argument of one macro function does not hide a variable inside another: rho is 0.5.
// tolerance: 1e-10
// keep: irfs
@#define w = 0.4
@#define inner(x) = x + w
@#define outer(w) = inner(0.1) + 0*w
var y; varexo e; parameters rho;
rho = @{outer(0.7)};
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
stoch_simul(order=1, irf=3, nograph);
