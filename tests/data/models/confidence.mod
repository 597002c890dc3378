// Saccal (2023), "A role for confidence: volition regimes and news", MPRA paper 117484.
// US calibration with high volition; docs/papers gives the euro area's and the other regimes.
// Permanent technology is a random walk, so the model has a unit root.
var confidence c l k y w rk pi mc rn permanent transitory noise a;
varexo e_permanent e_transitory e_noise;
parameters beta h sigma_c sigma_l delta xi tau alpha volition rho_n rho_t rho_a rho_rn
    phi_pi phi_dpi phi_y phi_dy omega rk_ss c_y k_y;

beta = 0.99; h = 0.69; sigma_c = 1.62; sigma_l = 2.45; delta = 0.025; xi = 0.87; tau = 0.66;
alpha = 0.24; volition = 1; rho_n = 0.65; rho_t = 0.95; rho_a = 0.822; rho_rn = 0.88;
phi_pi = 1.48; phi_dpi = 0.24; phi_y = 0.08; phi_dy = 0.24;
omega = 3.23; rk_ss = 0.0351; c_y = 0.65; k_y = 6.8;

model(linear);
// c, y, k and w are relative to permanent technology; these are their levels.
#C = c + permanent;
#C_past = c(-1) + permanent(-1);
#C_next = c(+1) + permanent(+1);
#Y = y + permanent;
#Y_past = y(-1) + permanent(-1);
#K_past = k(-1) + permanent(-1);
#W = w + permanent;
permanent = permanent(-1) + e_permanent;
transitory = rho_t*transitory(-1) + e_transitory;
noise = rho_n*noise(-1) + e_noise;
a = rho_a*a(-1) + permanent(-1) + transitory(-1);
confidence = volition*(permanent + transitory + noise);
(1 + beta*tau)*pi = (1 - xi)*(1 - beta*xi)/xi*mc + beta*pi(+1) + tau*pi(-1);
W = sigma_l*l + sigma_c/(1 - h)*(C - h*C_past) - confidence;
l = (1 + omega)*rk + K_past - W;
(1 + h)*C = (1 - h)/sigma_c*(confidence + pi(+1) - rn) + h*C_past + C_next;
rn = rho_rn*rn(-1) + (1 - rho_rn)*(phi_pi*pi + phi_dpi*(pi - pi(-1)) + phi_y*Y + phi_dy*(Y - Y_past));
Y = a + alpha*(omega*rk + K_past) + (1 - alpha)*(confidence + l);
mc = alpha*rk + (1 - alpha)*(W - confidence) - a;
k + permanent = (1 - delta)*K_past;
Y = c_y*C + k_y*rk_ss*omega*rk;
end;

shocks;
var e_permanent; stderr 0.01;
var e_transitory; stderr 0.01;
var e_noise; stderr 0.01;
end;

varobs confidence c y;
