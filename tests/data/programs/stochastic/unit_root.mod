// A unit root, a shock without a variance, a constant, a lag without effect and a measurement error, at orders 1 and 2.
// Results that a later command does not compute stay.
// tolerance: 1e-9
// keep: mean, var, autocorr, irfs, variance_decomposition, conditional_variance_decomposition, contemporaneous_correlation
// workspace: measured, conditional_measured, first_mean, ghx, filtered, x_e
var level rate x z one;
varexo e u idle;
parameters none;
none = 0;
model;
level = level(-1) + rate;
rate = 0.5*rate(-1) + e + none*one(-1);
x = 0.4*x(+1) + rate + z^2 + z;
z = 0.6*z(-1) + u + idle + 0.0*x(-1);
one = 1;
end;
steady_state_model;
level = 0; rate = 0; x = 0; z = 0; one = 1;
end;
varobs rate x;
shocks;
var e = 0.04;
var u = 0.09;
var x = 0.01;
end;
stoch_simul(order=1, irf=2, hp_filter=100, ar=0) level x;
filtered = oo_.var;
stoch_simul(order=1, irf=3, hp_filter=0, ar=2, irf_shocks=(u, idle), conditional_variance_decomposition=[1 4]) level rate x z;
first_mean = oo_.mean;
ghx = oo_.dr.ghx;
measured = oo_.variance_decomposition_ME;
conditional_measured = oo_.conditional_variance_decomposition_ME;
stoch_simul(irf=0, ar=1, nodecomposition, contemporaneous_correlation) z level rate;
