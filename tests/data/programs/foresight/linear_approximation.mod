// The path of the model's first-order expansion around the terminal steady state.
// tolerance: 1e-8
// keep: steady_state, endo_simul
var c k;
varexo z;
parameters alpha beta;
alpha = 0.3; beta = 0.95;
model;
1/c = beta/c(+1)*(alpha*z(+1)*k^(alpha - 1) + 0.9);
k = z*k(-1)^alpha + 0.9*k(-1) - c;
end;
initval; z = 1; k = 2.6; c = 1; end;
steady;
endval; z = 1.2; end;
steady;
shocks; var z; periods 2; values 0.7; end;
perfect_foresight_setup(periods=15);
perfect_foresight_solver(linear_approximation);
