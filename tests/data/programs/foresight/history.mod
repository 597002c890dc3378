// histval through the auxiliary variables of long lags and lagged shocks; what it leaves out is zero. A vector of values,
// overwrite, mshocks, and the periods command. The workspace gets each variable's path.
// tolerance: 1e-9
// keep: steady_state, endo_simul
// workspace: whole, shocks_path, past, y
var y c k;
varexo e u;
parameters a;
a = 0.5;
model;
y = a*y(-3) + e(-2) + u;
c = a*c(+2) + y + e(+1);
k = a*k(-1) + diff(y(-1));
end;
initval; u = 1; y = 2; c = 2*y; end;
histval; k(0) = 9; end;
histval; y(0) = 1; y(-2) = y + 1; e(0) = 0.3; e(-1) = -0.2; end;
ramp = [0.1; 0.2; 0.3];
shocks; var u; periods 1; values 7; end;
shocks(overwrite); var e; periods 1 2:4; values (a) (ramp); end;
mshocks; var u; periods 2:3; values 1.5; var e; periods 4; values 2; end;
periods 8;
simul;
whole = oo_.endo_simul;
shocks_path = oo_.exo_simul;
past = M_.endo_histval;
