// The solver reads its ends, shocks and parameters where MATLAB code has left them. STEADY_STATE stays oo_.steady_state, which
// the setup takes from steady_state_model without a steady command.
// tolerance: 1e-7
// keep: steady_state, endo_simul
// workspace: impact, capital, rest, found
var c k gap;
varexo z;
parameters alpha beta;
alpha = 0.3; beta = 0.95;
model;
1/c = beta/c(+1)*(alpha*z(+1)*k^(alpha - 1) + 0.9);
k = z*k(-1)^alpha + 0.9*k(-1) - c;
gap = c - STEADY_STATE(c);
end;
steady_state_model;
k = (alpha*z/(1/beta - 0.9))^(1/(1 - alpha));
c = z*k^alpha - 0.1*k;
gap = 0;
end;
initval; z = 1; end;
perfect_foresight_setup(periods=12);
ik = varlist_indices('k', M_.endo_names);
oo_.endo_simul(ik, 1) = 0.8*oo_.steady_state(ik);
oo_.endo_simul(1, end) = 0.99*oo_.steady_state(1);
impact = zeros(3, 1);
for i = 1:3
  oo_.exo_simul(3, 1) = 1 + i/10;
  set_param_value('beta', 0.95 - i/100);
  perfect_foresight_solver(tolf=1e-7, noprint);
  impact(i) = c(2);
end
[capital, rest] = dyn2vec(M_, oo_, options_, 'k');
found = double(oo_.deterministic_simulation.status);
