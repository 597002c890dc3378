// From v = 10 the search slides towards v = 0, where the equation is not defined.
// By hand: v/(1+v) = 0.98, so the steady state is v = 49.
var v g; varexo e; parameters b t; b = 0.98; t = -20;
model; v = b^t*exp((t-1)*log((1+v(+1))*exp(g(+1))/v))*(1+v(+1)); g = 0.5*g(-1) + e; end;
initval; v = 10; end;
shocks; var e; stderr 0.01; end;
stoch_simul(order=1, irf=3, nograph);
