// load_params_and_steady_state sets parameters, guesses and shocks.
// tolerance: 1e-9
// keep: params, steady_state
var x; varexo e; parameters a;
model; x*x(-2) = a + e; end;
load_params_and_steady_state('loaded_values.txt');
steady;
