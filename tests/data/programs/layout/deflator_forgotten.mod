// A trending variable lacks its deflator. Dynare 5.3 refuses the file: equation 1 is not on a balanced growth path in Tech.
parameters sv dep sh gr;
sv = 0.25; dep = 0.06; sh = 0.3; gr = 0.03;
trend_var(growth_factor = 1+gr) Tech;
var(deflator = Tech) out;
var cap;                      // the mistake: cap grows with Tech too
varexo e;
model;
out = exp(e)*cap(-1)^sh*Tech^(1-sh);
cap = (1-dep)*cap(-1) + sv*out;
end;
initval; cap = 5; out = 1.6; end;
shocks; var e; stderr 0.01; end;
steady;
stoch_simul(order=1, irf=3);
