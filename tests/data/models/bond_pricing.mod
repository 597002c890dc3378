// Real zero-coupon bonds in an endowment economy with long-run risk and square-root volatility.
// Log prices are affine in (x, v), so risk-adjusted linearisation is exact.
//
// Closed form: p_n = a_n + b_n*x + c_n*v, starting from a_0 = b_0 = c_0 = 0, with
//   a_n = a_{n-1} + log(beta) - gamma*g_bar + (1 - rho_v)*c_{n-1}
//   b_n = rho_x*b_{n-1} - gamma
//   c_n = rho_v*c_{n-1} + ((gamma*sigma_g)^2 + (b_{n-1}*sigma_x)^2 + ((c_{n-1} + gamma*kappa)*sigma_v)^2)/2
// The stochastic steady state has x = 0, v = 1 and p_n = a_n + c_n.

var g               // log consumption growth
    x               // persistent part of growth
    v               // variance of all three shocks relative to its mean (a level, not a log)
    p1 p2 p3 p4 p5  // log prices of bonds that pay 1 after one to five periods
    y1 y5           // log yields per period
    slope;

varexo e_g e_x e_v;

parameters beta gamma g_bar rho_x rho_v kappa sigma_g sigma_x sigma_v;

beta    = 0.99;   // discount factor
gamma   = 5;      // relative risk aversion
g_bar   = 0.015;  // mean growth
rho_x   = 0.8;
rho_v   = 0.85;
kappa   = 0.04;   // fall in growth per unit of surprise in v
sigma_g = 0.025;
sigma_x = 0.006;
sigma_v = 0.15;

model;
g = g_bar + x(-1) + sqrt(v(-1))*(e_g - kappa*e_v);
x = rho_x*x(-1) + sqrt(v(-1))*e_x;
v = 1 - rho_v + rho_v*v(-1) + sqrt(v(-1))*e_v;

exp(p1) = beta*exp(-gamma*g(+1));
exp(p2) = beta*exp(-gamma*g(+1) + p1(+1));
exp(p3) = beta*exp(-gamma*g(+1) + p2(+1));
exp(p4) = beta*exp(-gamma*g(+1) + p3(+1));
exp(p5) = beta*exp(-gamma*g(+1) + p4(+1));

y1 = -p1;
y5 = -p5/5;
slope = y5 - y1;
end;

steady_state_model;
g = g_bar;
x = 0;
v = 1;
p1 = log(beta) - gamma*g_bar;
p2 = 2*p1;
p3 = 3*p1;
p4 = 4*p1;
p5 = 5*p1;
y1 = -p1;
y5 = -p1;
slope = 0;
end;

shocks;
var e_g; stderr sigma_g;
var e_x; stderr sigma_x;
var e_v; stderr sigma_v;
end;
