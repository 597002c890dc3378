// Every kind of estimated quantity and of prior at its start, under use_calibration. Without a smoother the parameter that the
// steady state assigns stays unset. MATLAB code changes estim_params_ and reads bayestopt_.
// tolerance: 1e-7
// keep: likelihood_at_initial_parameters, params, Sigma_e, steady_state
// workspace: labels, described, noise, listed, moved
@#include "pair.inc"
shocks; var e; stderr 1.1; var u; stderr 0.9; var x; stderr 0.3; end;
estimated_params;
rho, beta_pdf, 0.5, 0.2, -0.2, 0.99;
mu, normal_pdf, 0, 1;
phi, uniform_pdf, , , -1, 1;
corr e, u, normal_pdf, 0.2, 0.3;
corr y, x, 0.25, , , beta_pdf, 0, 0.3, -1, 1;
stderr e, inv_gamma_pdf, 1, inf;
stderr u, weibull_pdf, 1, 0.4;
stderr y, inv_gamma_pdf, 0.2, 0.1;
stderr x, gamma_pdf, 0.4, 0.2, 0.05;
end;
estimated_params_init(use_calibration); phi, 0.3; end;
estim_params_.param_vals(2, 6) = 0.3;
estimation(datafile=two_series, mode_compute=0);
labels = bayestopt_.name;
described = [bayestopt_.pshape bayestopt_.p1 bayestopt_.p5 bayestopt_.p6 bayestopt_.p7];
noise = M_.H;
listed = estim_params_.param_vals(:, 1:2);
other = set_all_parameters(0.5*get_all_parameters(estim_params_, M_), estim_params_, M_);
moved = [other.Sigma_e other.H];
