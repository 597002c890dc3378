// Smets and Wouters (2003), "An estimated DSGE model of the euro area", JEEA 1(5), log-linearised.
// Calibrated at the paper's posterior mode. A name ending in _f belongs to the flexible-price
// economy, which defines potential output. Data: samples/data/euro_area.csv.
//
// exact = 0 gives the equations as published. exact = 1 gives what the nonlinear model linearises
// to: capital built by this quarter's investment, and utilisation costs in the resource constraint.
var c inv q k pi w l y rk r emp
    c_f inv_f q_f k_f w_f l_f y_f rk_f rr_f
    eps_a eps_b eps_g eps_l eps_i pi_target;
varexo eta_a eta_b eta_g eta_l eta_i eta_pi eta_r eta_q eta_p eta_w;
parameters beta tau alpha c_y i_y lambda_w exact
    adj sigma_c h sigma_l phi xi_e util xi_w xi_p gamma_w gamma_p r_pi r_dpi rho r_y r_dy
    rho_a rho_b rho_g rho_l rho_i rho_pi;

beta = 0.99; tau = 0.025; alpha = 0.3; c_y = 0.6; i_y = 0.22; lambda_w = 0.5; exact = 0;
adj = 6.771; sigma_c = 1.353; h = 0.573; sigma_l = 2.4; phi = 1.408; xi_e = 0.599; util = 0.169;
xi_w = 0.737; xi_p = 0.908; gamma_w = 0.763; gamma_p = 0.469;
r_pi = 1.684; r_dpi = 0.14; rho = 0.961; r_y = 0.099; r_dy = 0.159;
rho_a = 0.823; rho_b = 0.855; rho_g = 0.949; rho_l = 0.889; rho_i = 0.927; rho_pi = 0.924;

model(linear);
#rk_ss = 1/beta - 1 + tau;
#psi = 1/util;
#eis = (1 - h)/((1 + h)*sigma_c);
#kappa_p = (1 - beta*xi_p)*(1 - xi_p)/xi_p;
#kappa_w = (1 - beta*xi_w)*(1 - xi_w)/((1 + (1 + lambda_w)*sigma_l/lambda_w)*xi_w);
#util_cost = exact*rk_ss*i_y/tau*psi;

c = (h*c(-1) + c(+1))/(1 + h) - eis*(r - pi(+1)) + eis*(eps_b - eps_b(+1));
inv = (inv(-1) + beta*inv(+1) + q/adj + beta*eps_i(+1) - eps_i)/(1 + beta);
q = -(r - pi(+1)) + beta*(1 - tau)*q(+1) + beta*rk_ss*rk(+1) + eta_q;
k = (1 - tau)*k(-1) + tau*(exact*inv + (1 - exact)*inv(-1));
pi = (beta*pi(+1) + gamma_p*pi(-1) + kappa_p*(alpha*rk + (1 - alpha)*w - eps_a + eta_p))/(1 + beta*gamma_p);
w = (beta*w(+1) + w(-1) + beta*pi(+1) - (1 + beta*gamma_w)*pi + gamma_w*pi(-1)
    - kappa_w*(w - sigma_l*l - sigma_c/(1 - h)*(c - h*c(-1)) - eps_l - eta_w))/(1 + beta);
l = -w + (1 + psi)*rk + k(-1);
y = c_y*c + i_y*inv + util_cost*rk + eps_g;
y = phi*(eps_a + alpha*k(-1) + alpha*psi*rk + (1 - alpha)*l);
r = rho*r(-1) + (1 - rho)*(pi_target + r_pi*(pi(-1) - pi_target) + r_y*(y - y_f))
    + r_dpi*(pi - pi(-1)) + r_dy*(y - y_f - y(-1) + y_f(-1)) + eta_r;
// The euro area has no series for hours: employment follows them with a Calvo lag.
emp - emp(-1) = beta*(emp(+1) - emp) + (1 - beta*xi_e)*(1 - xi_e)/xi_e*(l - emp);

c_f = (h*c_f(-1) + c_f(+1))/(1 + h) - eis*rr_f + eis*(eps_b - eps_b(+1));
inv_f = (inv_f(-1) + beta*inv_f(+1) + q_f/adj + beta*eps_i(+1) - eps_i)/(1 + beta);
q_f = -rr_f + beta*(1 - tau)*q_f(+1) + beta*rk_ss*rk_f(+1);
k_f = (1 - tau)*k_f(-1) + tau*(exact*inv_f + (1 - exact)*inv_f(-1));
eps_a = alpha*rk_f + (1 - alpha)*w_f;
w_f = sigma_l*l_f + sigma_c/(1 - h)*(c_f - h*c_f(-1)) + eps_l;
l_f = -w_f + (1 + psi)*rk_f + k_f(-1);
y_f = c_y*c_f + i_y*inv_f + util_cost*rk_f + eps_g;
y_f = phi*(eps_a + alpha*k_f(-1) + alpha*psi*rk_f + (1 - alpha)*l_f);

eps_a = rho_a*eps_a(-1) + eta_a;
eps_b = rho_b*eps_b(-1) + eta_b;
eps_g = rho_g*eps_g(-1) + eta_g;
eps_l = rho_l*eps_l(-1) + eta_l;
eps_i = rho_i*eps_i(-1) + eta_i;
pi_target = rho_pi*pi_target(-1) + eta_pi;
end;

// The authors rescale the preference, investment, equity and mark-up shocks before estimating.
// These values are the paper's, converted roughly to the scale of the equations above.
shocks;
var eta_a; stderr 0.598;
var eta_b; stderr 2.3;
var eta_g; stderr 0.325;
var eta_l; stderr 3.52;
var eta_i; stderr 2.0;
var eta_pi; stderr 0.017;
var eta_r; stderr 0.081;
var eta_q; stderr 4.0;
var eta_p; stderr 23;
var eta_w; stderr 49;
end;

varobs y c inv emp w pi r;

// Maximum likelihood: name, starting value, lower bound, upper bound.
estimated_params;
stderr eta_a, 0.598, 0.01, 5;
stderr eta_b, 2.3, 0.01, 20;
stderr eta_g, 0.325, 0.01, 5;
stderr eta_l, 3.52, 0.01, 20;
stderr eta_i, 2.0, 0.01, 20;
stderr eta_r, 0.081, 0.01, 5;
stderr eta_q, 4.0, 0.01, 30;
stderr eta_p, 23, 0.1, 200;
stderr eta_w, 49, 0.1, 300;
rho_a, 0.823, 0, 0.999;
rho_b, 0.855, 0, 0.999;
rho_g, 0.949, 0, 0.999;
rho_l, 0.889, 0, 0.999;
rho_i, 0.927, 0, 0.999;
h, 0.573, 0, 0.99;
xi_e, 0.599, 0.1, 0.99;
xi_w, 0.737, 0.1, 0.99;
xi_p, 0.908, 0.1, 0.99;
gamma_w, 0.763, 0, 1;
gamma_p, 0.469, 0, 1;
rho, 0.961, 0, 0.999;
r_dpi, 0.14, -1, 1;
r_dy, 0.159, -1, 1;
end;
