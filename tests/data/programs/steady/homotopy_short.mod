// There is no steady state for a below zero, so homotopy_force_continue goes on from the last step that has one.
// tolerance: 1e-8
// keep: params, steady_state
var y; varexo e; parameters a;
a = 1;
model; exp(y) = a + e; end;
homotopy_setup; a, 1, -1; end;
steady(homotopy_mode=1, homotopy_steps=5, homotopy_force_continue=1);
