// Under perfect foresight the variable inside a nonlinear term is replaced, and the auxiliary variables have Dynare's names.
// tolerance: 1e-7
// keep: endo_simul
// workspace: names,states,tags
var y (long_name='output', sector='real') c x;
varexo e u;
model(differentiate_forward_vars=(c));
y = 0.2*exp(y(+2))*(1 + e(+1)) + u(-2) + 0.0*c(-1) + x(-1);
[name='spending', source='guess']
c = 0.5*c(+1) + y(-2);
x = 0.1;
end;
initval; y = 0.4; c = 0.8; x = 0.1; end;
steady(tolf=1e-13);
shocks; var e; periods 2; values 0.1; var u; periods 1; values 0.05; end;
perfect_foresight_setup(periods=8);
perfect_foresight_solver(tolf=1e-12, tolx=1e-12);
names = M_.endo_names;
states = M_.state_var;
tags = M_.equations_tags(:, 3);
