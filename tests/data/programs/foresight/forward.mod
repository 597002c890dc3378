// A model without lags has no column for period 0, and is solved from its last period back.
// tolerance: 1e-8
// keep: endo_simul
var p;
varexo d;
model; p^3 = 0.9*p(+1) + d; end;
initval; p = 2; d = 1; end;
shocks; var d; periods 2:3; values 5; end;
simul(periods=6, tolf=1e-12, tolx=1e-12);
