// A growth model in which every kind of quantity is estimated. Each value of VARIANT writes one variant of it out.
@#ifndef VARIANT
@#define VARIANT = "none"
@#endif

var c k z g y s;
varexo e u;
parameters alpha beta delta rho phi;
alpha = 0.33; beta = 0.99; delta = 0.025; rho = 0.9; phi = 0.6;

model;
1/c = beta/c(+1)*(alpha*exp(z(+1))*k^(alpha-1) + 1 - delta);
k = exp(z)*k(-1)^alpha - c - 0.5*exp(g) + (1-delta)*k(-1);
z = rho*z(-1) + e;
g = phi*g(-1) + u;
y = z + alpha*log(k(-1));
s = log(c);
end;

initval; k = 28; c = 1.8; y = 1.1; s = 0.6; end;
varobs y s;

shocks;
var e; stderr 0.01;
var u; stderr 0.03;
var y; stderr 0.004;
var s; stderr 0.006;
corr y, s = -0.2;
@#if VARIANT == "covariance" || VARIANT == "covariance_fixed" || VARIANT == "covariance_calibrated"
var e, u = 0.0001;
@#else
corr e, u = 0.3;
@#endif
end;

@#if VARIANT == "parameter"
alpha = 0.331;
@#endif
@#if VARIANT == "deviations"
shocks; var e; stderr 0.015; var s; stderr 0.008; corr e, u = 0.3; corr y, s = -0.2; end;
@#endif
@#if VARIANT == "correlations"
shocks; corr e, u = -0.4; end;
@#endif
@#if VARIANT == "covariance_fixed"
shocks; var e; stderr 0.015; end;
@#endif

estimated_params;
@#if VARIANT != "parameter"
alpha, normal_pdf, 0.3, 0.05;
@#endif
@#if VARIANT == "priors"
rho, normal_pdf, 0.8, 0.1;
delta, gamma_pdf, 0.03, 0.01;
@#else
rho, beta_pdf, 0.7, 0.15;
@#endif
@#if VARIANT != "deviations" && VARIANT != "covariance_fixed" && VARIANT != "covariance_calibrated"
stderr e, inv_gamma_pdf, 0.01, 0.02;
@#endif
@#if VARIANT != "covariance_calibrated"
stderr u, inv_gamma_pdf, 0.03, 0.05;
@#endif
@#if VARIANT != "deviations"
stderr s, gamma_pdf, 0.005, 0.002;
@#endif
@#if VARIANT != "correlations" && VARIANT != "covariance" && VARIANT != "covariance_fixed" && VARIANT != "covariance_calibrated"
corr e, u, beta_pdf, 0.1, 0.3, -1, 1;
@#endif
@#if VARIANT != "correlations"
corr y, s, normal_pdf, 0, 0.25;
@#endif
end;

estimated_params_init(use_calibration);
end;
