// The three modes of homotopy, on a parameter and a shock. Mode 3 stops at its start when it has only one attempt.
// tolerance: 1e-8
// keep: params, steady_state
// workspace: first, second, third
var k c; varexo a; parameters alpha beta delta;
alpha = 0.3; beta = 0.96; delta = 0.1;
model;
c + k = a*k(-1)^alpha + (1 - delta)*k(-1);
1/c = beta/c(+1)*(alpha*a(+1)*k^(alpha - 1) + 1 - delta);
end;
initval; a = 1; k = 3; c = 1; end;
homotopy_setup; alpha, 0.3, 0.5; a, 2; end;
steady(homotopy_mode=1, homotopy_steps=8);
first = [oo_.steady_state; M_.params; oo_.exo_steady_state];
homotopy_setup; delta, 0.05; a, 1.5; end;
steady(homotopy_mode=2, homotopy_steps=4);
second = [oo_.steady_state; M_.params; oo_.exo_steady_state];
homotopy_setup; beta, 0.955, 0.95; end;
steady(homotopy_mode=3, homotopy_steps=1);
third = [oo_.steady_state; M_.params];
steady(homotopy_steps=20);
