// Guesses that solve the model are kept, the nearer of two roots is found, and a [static] equation pins a random walk.
// tolerance: 1e-8
// keep: steady_state
// workspace: kept, near
var x p b; varexo e; parameters a;
a = 4;
model;
x^2 = a + e;
p = p(-1) + e;
[static] b = 3*x;
[dynamic] b = b(-1) + e;
end;
initval; x = -2; p = 7; b = -6; end;
steady;
kept = oo_.steady_state;
a = 9;
options_.solve_algo = 9;
steady;
near = oo_.steady_state;
initval; x = 1; p = -1; end;
steady;
