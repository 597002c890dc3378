// A covariance that MATLAB sets counts everywhere but in the conditional decomposition, which goes by M_.sigma_e_is_diagonal.
// tolerance: 1e-9
// keep: var, irfs, variance_decomposition, conditional_variance_decomposition
var y a b; varexo e u;
model(linear); y = 0.5*y(+1) + a + b; a = 0.9*a(-1) + e; b = 0.4*b(-1) + u; end;
shocks; var e = 1; var u = 4; end;
M_.Sigma_e(1, 2) = 0.8;
M_.Sigma_e(2, 1) = 0.8;
stoch_simul(irf = 3, conditional_variance_decomposition = [1 4]);
