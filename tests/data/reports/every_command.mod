// One command of each kind, with names that are awkward in HTML and in LaTeX. It simulates its own data.
var y $\hat{y}_t^{\%}$ (long_name='Output gap, % & <b>more</b>')
    pi_t $\pi$ (long_name='Inflation_rate #1')
    i r_n_ u__x (long_name='Größe ~ ^ {x} \ $');
varexo e_r $\varepsilon^r$ (long_name='[Demand] <i>shock</i> ε → 日本') e_u e_i;
parameters beta_ $\beta$ (long_name='100% of $x_1$') kappa $\kappa_{p}$ phi_pi $\phi_\pi$ rho_r $\mathcal{R}$ rho_u;
beta_=0.99; kappa=0.1; phi_pi=1.5; rho_r=0.8; rho_u=0.5;
model;
#real_r = i - pi_t(+1);
[name='IS & 100% <curve> _x'] y = y(+1) - (real_r - r_n_);
pi_t = beta_*pi_t(+1) + kappa*y + u__x + 0.01*(exp(y(-2))-1)^2;
i = phi_pi*pi_t + e_i + 0*steady_state(y);
r_n_ = rho_r*r_n_(-1) + e_r;
u__x = rho_u*u__x(-1) + e_u;
end;
steady_state_model; t_1=0; y=t_1; pi_t=0; i=0; r_n_=0; u__x=0; end;
resid; steady; check; model_diagnostics; model_info;
shocks; var e_r; stderr 0.5; var e_u; stderr 0.2; var e_i; stderr 0.1; end;
stoch_simul(order=1, irf=20, tex, conditional_variance_decomposition=[1 4], contemporaneous_correlation) y pi_t i;
stoch_simul(order=2, irf=12, periods=200, irf_shocks=(e_r)) y pi_t;
datatomfile('simd', {'y';'pi_t'});
varobs y pi_t;
estimated_params;
kappa, gamma_pdf, 0.1, 0.05; rho_r, beta_pdf, 0.7, 0.1;
stderr e_r, inv_gamma_pdf, 0.5, inf; corr e_r, e_u, normal_pdf, 0, 0.2;
end;
estimation(datafile=simd, nobs=80, mh_replic=1000, mh_nblocks=2, bayesian_irf,
    smoother, moments_varendo, forecast=8, sub_draws=100, tex) y pi_t;
shock_groups(name=g); 'Supply <s> & co' = e_u; demand = e_r, e_i; end;
shock_decomposition(use_shock_groups=g) y;
plot_shock_decomposition pi_t;
calib_smoother(datafile=simd) y i;
forecast(periods=10) y i;
conditional_forecast_paths; var i; periods 1:3; values 0.5; end;
conditional_forecast(parameter_set=calibration, controlled_varexo=(e_i), periods=8);
plot_conditional_forecast(periods=8) y i;
identification;
write_latex_dynamic_model(write_equation_tags);
write_latex_static_model; write_latex_original_model; write_latex_steady_state_model;
write_latex_definitions; write_latex_parameter_table; write_latex_prior_table; collect_latex_files;
