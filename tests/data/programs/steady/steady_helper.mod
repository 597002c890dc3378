// steady_state_model calls a function in a file beside the model: n = 0.682328.
// tolerance: 1e-8
// keep: mean, irfs
var n z; varexo e; parameters a; a = 1;
model; n^3 + n = a*exp(z); z = 0.5*z(-1) + e; end;
steady_state_model; z = 0; n = cubic_root(a); end;
shocks; var e; stderr 0.01; end;
stoch_simul(order=1, irf=3, nograph);
