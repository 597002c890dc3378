// stoch_simul is of order 2 unless told otherwise: the mean of y is 1.16667.
// tolerance: 1e-10
var y z f; varexo e;
model; y = exp(z); z = 0.5*z(-1) + e; f = y(+1); end;
initval; y = 1; f = 1; end;
shocks; var e; stderr 0.5; end;
stoch_simul(irf=0, nograph);
