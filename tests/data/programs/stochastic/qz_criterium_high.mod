// qz_criterium makes a root of 1.005 stable: the responses are 1, 1.005 and 1.01003.
// tolerance: 1e-10
var y; varexo e;
model(linear); y = 1.005*y(-1) + e; end;
shocks; var e; stderr 1; end;
stoch_simul(order=1, irf=3, qz_criterium=1.01, nomoments, nograph);
