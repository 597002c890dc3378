// An external function of plain arithmetic, which Dynare is given the derivatives of.
// tolerance: 1e-8
// keep: steady_state,mean,var
var y k;
varexo e;
parameters alpha;
alpha = 0.3;
external_function(name=production, nargs=2, first_deriv_provided, second_deriv_provided);
model;
y = exp(e)*production(k(-1), alpha);
k = 0.9*k(-1) + 0.2*y(+1);
end;
initval; k = 7; y = 3.5; end;
shocks; var e; stderr 0.05; end;
steady(tolf=1e-13);
stoch_simul(order=2, irf=0, nograph);
