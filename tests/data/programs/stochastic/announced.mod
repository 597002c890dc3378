// The effects of shocks that are known ahead, in oo_.dr.ghud.
// tolerance: 1e-10
// keep: var, irfs
// workspace: effects, ghu
var y p;
varexo e;
varexo_det tax;
model(linear);
y = 0.5*y(-1) + 0.3*y(+1) - 0.2*p + e - tax;
p = 0.9*p(+1) + 0.1*y;
end;
shocks;
var e = 1;
var tax; periods 3; values 1;
end;
stoch_simul(irf=2);
effects = [oo_.dr.ghud{1} oo_.dr.ghud{2} oo_.dr.ghud{3}];
ghu = oo_.dr.ghu;
