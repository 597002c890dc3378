// Under model(linear) the path is taken around oo_.steady_state, so nocheck drops the drift of the level.
// tolerance: 1e-9
// keep: endo_simul
var level p;
varexo e;
model(linear);
level = level(-1) + 0.1 + e;
p = 0.5*p(+1) + e;
end;
steady_state_model; level = 0; p = 0; end;
steady(nocheck);
shocks; var e; periods 2; values 1; end;
simul(periods=4);
