// A forecast with two announced paths, from histval. Dynare's second order is right only for the present period.
// tolerance: 1e-7
// keep: forecast.Mean
// workspace: first_order, exogenous
var c k;
varexo e;
varexo_det tax g;
model;
1/c = 0.97*(1 - tax)*(0.3*k^(-0.7) + 0.9)/c(+1);
k = exp(e)*k(-1)^0.3 + 0.9*k(-1) - c - g;
end;
initval; k = 2.9; c = 1; tax = 0.01; g = 0.1; end;
steady;
histval; k(0) = 2.5; end;
shocks; var e; stderr 0.05; var tax; periods 2:3; values 0.04; var g; periods 1 5; values 0.15 0.2; end;
stoch_simul(order=1, irf=0, nomoments);
forecast(periods=4);
first_order = oo_.forecast.Mean;
exogenous = oo_.forecast.Exogenous;
shocks(overwrite); var e; stderr 0.05; var tax; periods 1; values 0.04; var g; periods 1; values 0.15; end;
stoch_simul(order=2, irf=0, nomoments);
forecast(periods=7);
