// Every kind of auxiliary variable, in Dynare's order, and the decision rule over its states.
// tolerance: 1e-8
// keep: steady_state,mean,var
// workspace: names,states,incidence,counts,kinds,ghx,ghu,ghs2
var y c k z w one;
varexo e u;
parameters a b;
predetermined_variables k;
a = 0.4; b = 0.1;
model;
#news = a*z(+2) + b*z(-3);
#unused = EXPECTATION(-1)(w(+1));
y = b*y(+3)*exp(c(+1)) + b*y(-2) + e(-2) + u(+2)*z + news + 0*c(-1) + one(-1) - 1;
c = b*exp(y(+2))/exp(z(+1)) + EXPECTATION(-1)(y(+1) + e) + diff(z) + diff(z(-2)) + diff(diff(w(-1)));
k(+1) = a*k + b*k(-1) + EXPECTATION(-2)(z) + u;
z = a*z(-1) + e + b*diff(exp(k));
w = STEADY_STATE(c) + b*z(+2)*y(+2) + u(-1);
one = 1;
end;
initval; c = 0.1; w = 0.1; one = 1; end;
shocks; var e; stderr 0.1; var u; stderr 0.2; end;
steady(tolf=1e-13);
stoch_simul(order=2, irf=0, nograph);
names = regexprep(M_.endo_names, '(LEAD|DIFF|DIFF_LAG|EXPECT_LAG_\d)_\d+$', '$1');
states = M_.state_var;
incidence = M_.lead_lag_incidence;
counts = [M_.endo_nbr M_.nstatic M_.npred M_.nboth M_.nfwrd M_.orig_maximum_lag M_.orig_maximum_lead M_.orig_eq_nbr];
kinds = [M_.aux_vars.type];
ghx = oo_.dr.ghx; ghu = oo_.dr.ghu; ghs2 = oo_.dr.ghs2;
