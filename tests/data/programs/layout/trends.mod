// Two trends, a deflator that is their product, a predetermined stock and a long lag.
// tolerance: 1e-8
// keep: irfs,steady_state
// workspace: states
var g;
varexo e;
parameters s d alpha;
s = 0.25; d = 0.06; alpha = 1/3;
trend_var(growth_factor = g) A;
trend_var(growth_factor = 1.01) P;
var(deflator = A) y k;
var(deflator = P) p;
var(deflator = P*A) income;
predetermined_variables k;
model;
log(g/1.02) = 0.5*log(g(-1)/1.02) + e;
y = k^alpha*A^(1 - alpha);
k(+1) = (1 - d)*k + s*y;
p = P*g(+1);
income = p*y(-2);
end;
initval; g = 1.02; y = 1.7; k = 5.5; p = 1; income = 1.6; end;
shocks; var e; stderr 0.01; end;
steady(tolf=1e-13);
stoch_simul(order=1, irf=4, nograph);
states = M_.state_var;
