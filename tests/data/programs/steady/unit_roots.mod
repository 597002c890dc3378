// Of the many steady states of a linear model with unit roots, the one nearest the guesses.
// tolerance: 1e-9
// keep: steady_state
// workspace: first
var q s p pi; varexo e u; parameters level;
level = 30;
model(linear);
q = 0.5*q(-1) + level + e;
q = s - 2*p;
p = p(-1) + pi(-2);
pi = 0.5*pi(-1) + u;
end;
steady;
first = oo_.steady_state(1:4);
initval; s = 100; p = -7; pi = 1; end;
steady;
