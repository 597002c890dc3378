// Without initval the search starts at a = c = 0, a root with an infinite derivative.
// The steady state is a = b = c = 1 (Dynare 5.3).
var a b c; varexo u v;
model; a = a(-1)^0.6*exp(u); b = exp(v); c = a^0.5*b^0.5*abs(c(-1))^0.4; end;
shocks; var u; stderr 0.1; end;
stoch_simul(order=1, irf=3, nograph);
