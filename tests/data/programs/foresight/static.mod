// A model without leads and lags has only the periods of its path.
// tolerance: 1e-8
// keep: endo_simul
var p q;
varexo d;
model; p^2 = d + q; q = log(d); end;
initval; p = 1; d = 1; end;
shocks; var d; periods 2 3; values 5 2; end;
simul(periods=4);
