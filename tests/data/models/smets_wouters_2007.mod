// Smets and Wouters (2007), "Shocks and frictions in US business cycles", AER 97(3).
// Calibrated at the paper's posterior mode, with the priors of its tables 1A and 1B.
// The risk premium b and the investment shock are scaled as in the authors' estimation.
// A name ending in _f belongs to the flexible-price economy. Data: samples/data/us.csv.
var y c inv q k ks z rk mc l w pi r
    y_f c_f inv_f q_f k_f ks_f z_f rk_f l_f w_f rr_f
    a b g mu ms sp sw ma_p ma_w
    dy dc dinv dw hours inflation rate;
varexo e_a e_b e_g e_i e_r e_p e_w;
parameters delta lambda_w g_y curv_p curv_w
    phi sigma_c h xi_w sigma_l xi_p iota_w iota_p psi phi_p r_pi rho r_y r_dy
    pi_bar beta_bar l_bar gamma_bar alpha
    rho_a rho_b rho_g rho_i rho_r rho_p rho_w mu_p mu_w rho_ga;

delta = 0.025; lambda_w = 1.5; g_y = 0.18; curv_p = 10; curv_w = 10;
phi = 5.4882; sigma_c = 1.3952; h = 0.7124; xi_w = 0.7375; sigma_l = 1.9199; xi_p = 0.6563;
iota_w = 0.5920; iota_p = 0.2284; psi = 0.5472; phi_p = 1.6150;
r_pi = 2.0295; rho = 0.8153; r_y = 0.0847; r_dy = 0.2229;
pi_bar = 0.8180; beta_bar = 0.1607; l_bar = -0.1031; gamma_bar = 0.4320; alpha = 0.1928;
rho_a = 0.9588; rho_b = 0.1824; rho_g = 0.9762; rho_i = 0.7096; rho_r = 0.1271;
rho_p = 0.9038; rho_w = 0.9719; mu_p = 0.7449; mu_w = 0.8881; rho_ga = 0.5261;

model(linear);
#gam = 1 + gamma_bar/100;
#beta = 1/(1 + beta_bar/100);
#disc = beta*gam^(1 - sigma_c);
#rk_ss = gam^sigma_c/beta - (1 - delta);
#w_ss = (alpha^alpha*(1 - alpha)^(1 - alpha)/(phi_p*rk_ss^alpha))^(1/(1 - alpha));
#k_y = phi_p*((1 - alpha)/alpha*rk_ss/w_ss)^(alpha - 1);
#i_y = (gam - 1 + delta)*k_y;
#c_y = 1 - g_y - i_y;
#z_y = rk_ss*k_y;
#hg = h/gam;
#c1 = hg/(1 + hg);
#c2 = (sigma_c - 1)*(1 - alpha)/alpha*z_y/(lambda_w*c_y)/(sigma_c*(1 + hg));
#c3 = (1 - hg)/(sigma_c*(1 + hg));
#i1 = 1/(1 + disc);
#i2 = i1/(gam^2*phi);
#q1 = (1 - delta)/(rk_ss + 1 - delta);
#z1 = (1 - psi)/psi;
#k1 = (1 - delta)/gam;
#k2 = (1 - k1)*gam^2*phi;
#kappa_p = (1 - xi_p)*(1 - disc*xi_p)/(xi_p*((phi_p - 1)*curv_p + 1));
#kappa_w = i1*(1 - xi_w)*(1 - disc*xi_w)/(xi_w*((lambda_w - 1)*curv_w + 1));

y = c_y*c + i_y*inv + z_y*z + g;
c = c1*c(-1) + (1 - c1)*c(+1) + c2*(l - l(+1)) - c3*(r - pi(+1)) + b;
inv = i1*inv(-1) + (1 - i1)*inv(+1) + i2*q + mu;
q = q1*q(+1) + (1 - q1)*rk(+1) - (r - pi(+1)) + b/c3;
y = phi_p*(alpha*ks + (1 - alpha)*l + a);
ks = k(-1) + z;
z = z1*rk;
k = k1*k(-1) + (1 - k1)*inv + k2*mu;
mc = alpha*rk + (1 - alpha)*w - a;
pi = (iota_p*pi(-1) + disc*pi(+1) + kappa_p*mc)/(1 + disc*iota_p) + sp;
rk = w + l - ks;
w = i1*w(-1) + (1 - i1)*(w(+1) + pi(+1)) - i1*(1 + disc*iota_w)*pi + i1*iota_w*pi(-1)
    + kappa_w*(sigma_l*l + (c - hg*c(-1))/(1 - hg) - w) + sw;
r = rho*r(-1) + (1 - rho)*(r_pi*pi + r_y*(y - y_f)) + r_dy*(y - y_f - y(-1) + y_f(-1)) + ms;

y_f = c_y*c_f + i_y*inv_f + z_y*z_f + g;
c_f = c1*c_f(-1) + (1 - c1)*c_f(+1) + c2*(l_f - l_f(+1)) - c3*rr_f + b;
inv_f = i1*inv_f(-1) + (1 - i1)*inv_f(+1) + i2*q_f + mu;
q_f = q1*q_f(+1) + (1 - q1)*rk_f(+1) - rr_f + b/c3;
y_f = phi_p*(alpha*ks_f + (1 - alpha)*l_f + a);
ks_f = k_f(-1) + z_f;
z_f = z1*rk_f;
k_f = k1*k_f(-1) + (1 - k1)*inv_f + k2*mu;
a = alpha*rk_f + (1 - alpha)*w_f;
rk_f = w_f + l_f - ks_f;
w_f = sigma_l*l_f + (c_f - hg*c_f(-1))/(1 - hg);

a = rho_a*a(-1) + e_a;
b = rho_b*b(-1) + e_b;
g = rho_g*g(-1) + e_g + rho_ga*e_a;
mu = rho_i*mu(-1) + e_i;
ms = rho_r*ms(-1) + e_r;
sp = rho_p*sp(-1) + ma_p - mu_p*ma_p(-1);
ma_p = e_p;
sw = rho_w*sw(-1) + ma_w - mu_w*ma_w(-1);
ma_w = e_w;

dy = y - y(-1) + gamma_bar;
dc = c - c(-1) + gamma_bar;
dinv = inv - inv(-1) + gamma_bar;
dw = w - w(-1) + gamma_bar;
hours = l + l_bar;
inflation = pi + pi_bar;
rate = r + 100*((1 + pi_bar/100)*gam^sigma_c/beta - 1);
end;

steady_state_model;
dy = gamma_bar; dc = gamma_bar; dinv = gamma_bar; dw = gamma_bar;
hours = l_bar;
inflation = pi_bar;
rate = 100*((1 + pi_bar/100)*(1 + gamma_bar/100)^sigma_c*(1 + beta_bar/100) - 1);
end;

shocks;
var e_a; stderr 0.4518;
var e_b; stderr 0.2425;
var e_g; stderr 0.5200;
var e_i; stderr 0.4501;
var e_r; stderr 0.2398;
var e_p; stderr 0.1411;
var e_w; stderr 0.2444;
end;

varobs dy dc dinv dw hours inflation rate;

estimated_params;
stderr e_a, inv_gamma_pdf, 0.1, 2;
stderr e_b, inv_gamma_pdf, 0.1, 2;
stderr e_g, inv_gamma_pdf, 0.1, 2;
stderr e_i, inv_gamma_pdf, 0.1, 2;
stderr e_r, inv_gamma_pdf, 0.1, 2;
stderr e_p, inv_gamma_pdf, 0.1, 2;
stderr e_w, inv_gamma_pdf, 0.1, 2;
rho_a, beta_pdf, 0.5, 0.2;
rho_b, beta_pdf, 0.5, 0.2;
rho_g, beta_pdf, 0.5, 0.2;
rho_i, beta_pdf, 0.5, 0.2;
rho_r, beta_pdf, 0.5, 0.2;
rho_p, beta_pdf, 0.5, 0.2;
rho_w, beta_pdf, 0.5, 0.2;
mu_p, beta_pdf, 0.5, 0.2;
mu_w, beta_pdf, 0.5, 0.2;
phi, normal_pdf, 4, 1.5;
sigma_c, normal_pdf, 1.5, 0.375;
h, beta_pdf, 0.7, 0.1;
xi_w, beta_pdf, 0.5, 0.1;
sigma_l, normal_pdf, 2, 0.75;
xi_p, beta_pdf, 0.5, 0.1;
iota_w, beta_pdf, 0.5, 0.15;
iota_p, beta_pdf, 0.5, 0.15;
psi, beta_pdf, 0.5, 0.15;
phi_p, normal_pdf, 1.25, 0.125;
r_pi, normal_pdf, 1.5, 0.25;
rho, beta_pdf, 0.75, 0.1;
r_y, normal_pdf, 0.125, 0.05;
r_dy, normal_pdf, 0.125, 0.05;
pi_bar, gamma_pdf, 0.625, 0.1;
beta_bar, gamma_pdf, 0.25, 0.1;
l_bar, normal_pdf, 0, 2;
gamma_bar, normal_pdf, 0.4, 0.1;
rho_ga, normal_pdf, 0.5, 0.25;
alpha, normal_pdf, 0.3, 0.05;
end;

estimated_params_init(use_calibration);
end;
