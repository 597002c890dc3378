// steady_state_model takes several results from one call, nests a call in a formula, and assigns a parameter.
// tolerance: 1e-8
// keep: params, steady_state, irfs
// workspace: before
var n y z; varexo e; parameters a scale;
a = 1;
model; n^3 + n = a*exp(z); y = scale*n(-2)^2; z = 0.5*z(-1) + e; end;
steady_state_model;
[n, square] = root_and_square(a);
scale = 2*gamma(3)/square;
y = 4;
end;
shocks; var e; stderr 0.01; end;
steady;
before = [oo_.steady_state(1:3); M_.params];
a = 10;
steady;
stoch_simul(order=1, irf=4, nograph);
