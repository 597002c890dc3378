// Dynare's functions work on the structures that they are given, and leave the global ones alone.
// tolerance: 1e-9
// keep: params, mean, var, autocorr, irfs
// workspace: other, A, B, X, responses, changed, levels, covariance, lag_one, stationary, verdict, own_mean, density, codes
@#include "curved.inc"
steady;
stoch_simul(irf=0, ar=0) k;
stoch_simul(order=1, irf=3, ar=1, spectral_density, filtered_theoretical_moments_grid=8) y c;
density = oo_.SpectralDensity.density;
M = M_;
M.params(1) = 0.2;
[dr, info] = resol(0, M, options_, oo_);
other = dr.ghx;
[A, B] = dynare_resolve(M, options_, oo_);
X = lyapunov_symm(A, B*M_.Sigma_e*B', 1e-10, 1.000001, 1e-15, [], 0);
responses = irf(M_, options_, dr, [0.1; 0], 3, 0, 1, 1);
dr.ghu = 2*dr.ghu;
changed = simult_(M_, options_, dr.ys, dr, [0.1 0; 0 0.1], 1);
levels = get_irf('e', 'c', 'y');
options_.qz_criterium = 1.000001;
[gamma, stationary] = th_autocovariances(dr, [1; 4], M_, options_, 1);
covariance = gamma{1};
lag_one = gamma{2};
[values, verdict] = check(M, options_, oo_);
options = options_;
options.order = 2;
options.irf = 0;
options.noprint = 1;
[info, oo] = stoch_simul(M, options, oo_, {'k'});
own_mean = oo.mean;
M.params(1) = 1.5;
codes = stoch_simul(M, options, oo_, {});
