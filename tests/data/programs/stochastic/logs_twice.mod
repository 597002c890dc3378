// loglinear in a model without leads and with a lagged shock, twice, with a steady state that is searched for.
// tolerance: 1e-9
// workspace: ghx, ys, path
var y z;
varexo e;
model;
y = 2*z*y(-1)^0.5;
log(z) = 0.5*log(z(-1)) + e + 0.3*e(-1);
end;
initval;
y = 3; z = 1;
end;
shocks;
var e = 0.01;
end;
steady;
stoch_simul(order=1, loglinear, irf=3);
stoch_simul(order=1, irf=4, relative_irf);
ghx = oo_.dr.ghx;
ys = oo_.dr.ys;
path = simult_(M_, options_, ys, oo_.dr, [0.1; 0], 1);
