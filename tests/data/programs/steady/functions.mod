// Dynare's functions for the steady state work on what they are passed, and leave M_ and oo_ alone.
// tolerance: 1e-9
// keep: params, steady_state
// workspace: z, ys1, p1, info1, ys2, p2, code, r, g, ys3, p3, m
var k y; varexo e; parameters s d ratio;
s = 0.2; d = 0.1;
model; y = exp(e)*k(-1)^0.5; k = (1 - d)*k(-1) + s*y + 0*ratio; end;
steady_state_model; ratio = s/d; k = ratio^2; y = sqrt(k); end;
z = resid(1);
other = M_;
other.params(1) = 0.3;
[ys1, p1, info1] = steady_(other, options_, oo_);
moved = oo_;
moved.exo_steady_state = 0.5;
[ys2, p2, info2] = evaluate_steady_state([1; 1], other, options_, moved, true);
code = info2;
[r, g] = feval([M_.fname '.static'], [9; 2], 0.1, M_.params);
[ys3, p3] = feval([M_.fname '.steadystate'], [0; 0], 0, [0.5; 0.1; 0]);
m = get_mean('y', 'k');
