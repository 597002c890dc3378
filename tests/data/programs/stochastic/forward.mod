// A model without states.
// tolerance: 1e-10
// workspace: path, kstate
var y p;
varexo e u;
model(linear);
y = 0.5*y(+1) - p + e;
p = 0.9*p(+1) + 0.1*y + u;
end;
shocks;
var e = 1;
var u = 2;
end;
stoch_simul(irf=2, ar=1);
path = simult_(M_, options_, oo_.dr.ys, oo_.dr, [1 0; 0 1], 1);
kstate = oo_.dr.kstate;
