// The economy of nk_capital.mod, ready for risk-adjusted linearisation.
// Each lower-case variable is the log of its namesake there (infl is log Pi).
// Every equation with a lead has a left side known at t and one exponential on the right.
// To get there, the two expectations that are sums are split into one variable per term.

var y c x k l w rk q mc infl pstar s1 s2 v r mu
    d_rent     // log value today of next period's rental rate
    d_resale   // log value today of next period's price of capital
    d_cube     // log value today of next period's Q*exp(eta_K)*(investment growth)^3
    d_square   // the same with the square of investment growth
    eta_beta eta_L eta_A eta_K eta_R;

varexo e_beta e_L e_A e_K e_R;

parameters beta gamma varphi nu chi delta alpha epsilon theta
           Pi_bar phi_R phi_Pi phi_Y
           rho_beta rho_L rho_A rho_K rho_R
           sigma_beta sigma_L sigma_A sigma_K sigma_R;

beta       = 0.99;   // discount factor
gamma      = 3.8;    // relative risk aversion
varphi     = 1;      // weight on the disutility of work
nu         = 1;      // inverse Frisch elasticity
chi        = 4;      // curvature of the investment adjustment cost
delta      = 0.025;  // depreciation rate
alpha      = 0.33;   // capital share
epsilon    = 10;     // elasticity of substitution between goods
theta      = 0.7;    // probability that a firm keeps its price
Pi_bar     = 1;      // gross inflation target
phi_R      = 0.5;    // interest rate smoothing
phi_Pi     = 1.3;    // response to inflation
phi_Y      = 0.25;   // response to output growth
rho_beta   = 0.1;
rho_L      = 0.1;
rho_A      = 0.9;
rho_K      = 0.5;
rho_R      = 0;
sigma_beta = 0.01;
sigma_L    = 0.01;
sigma_A    = 0.01;
sigma_K    = 0.01;
sigma_R    = 0.01;

model;
// Households
mu = eta_beta - gamma*c;
w = log(varphi) + eta_L + nu*l + gamma*c;
1 = beta*exp(mu(+1) - mu + r - infl(+1));
exp(d_rent) = beta*exp(mu(+1) - mu + rk(+1));
exp(d_resale) = beta*exp(mu(+1) - mu + q(+1));
exp(q) = exp(d_rent) + (1 - delta)*exp(d_resale);
exp(d_cube) = beta*exp(mu(+1) - mu + q(+1) + eta_K(+1) + 3*(x(+1) - x));
exp(d_square) = beta*exp(mu(+1) - mu + q(+1) + eta_K(+1) + 2*(x(+1) - x));
1 = exp(q + eta_K)*(1 - chi/2*(exp(x - x(-1)) - 1)^2 - chi*(exp(x - x(-1)) - 1)*exp(x - x(-1)))
    + chi*(exp(d_cube) - exp(d_square));
exp(k) = (1 - delta)*exp(k(-1)) + exp(eta_K + x)*(1 - chi/2*(exp(x - x(-1)) - 1)^2);

// Firms
mc = (1 - alpha)*(w - log(1 - alpha)) + alpha*(rk - log(alpha)) - eta_A;
k(-1) - l = log(alpha/(1 - alpha)) + w - rk;
pstar = log(epsilon/(epsilon - 1)) + s1 - s2;
exp(s1) - exp(mc + y) = theta*beta*exp(mu(+1) - mu + epsilon*infl(+1) + s1(+1));
exp(s2) - exp(y) = theta*beta*exp(mu(+1) - mu + (epsilon - 1)*infl(+1) + s2(+1));

// Price level, dispersion and market clearing
1 = (1 - theta)*exp((1 - epsilon)*pstar) + theta*exp((epsilon - 1)*infl);
exp(v) = (1 - theta)*exp(-epsilon*pstar) + theta*exp(epsilon*infl + v(-1));
v + y = eta_A + alpha*k(-1) + (1 - alpha)*l;
exp(y) = exp(c) + exp(x);

// Monetary policy; the intercept is the parameter expression log(Pi_bar/beta), whatever the risk
r = phi_R*r(-1) + (1 - phi_R)*(log(Pi_bar/beta) + phi_Pi*(infl - log(Pi_bar)) + phi_Y*(y - y(-1)))
    + eta_R;

// Driving processes
eta_beta = rho_beta*eta_beta(-1) + sigma_beta*e_beta;
eta_L = rho_L*eta_L(-1) + sigma_L*e_L;
eta_A = rho_A*eta_A(-1) + sigma_A*e_A;
eta_K = rho_K*eta_K(-1) + sigma_K*e_K;
eta_R = rho_R*eta_R(-1) + sigma_R*e_R;
end;

steady_state_model;
eta_beta = 0;
eta_L = 0;
eta_A = 0;
eta_K = 0;
eta_R = 0;
infl = log(Pi_bar);
r = log(Pi_bar/beta);
q = 0;
rk = log(1/beta - 1 + delta);
pstar = log((1 - theta*Pi_bar^(epsilon - 1))/(1 - theta))/(1 - epsilon);
v = log((1 - theta)/(1 - theta*Pi_bar^epsilon)) - epsilon*pstar;
mc = pstar + log((epsilon - 1)/epsilon*(1 - theta*beta*Pi_bar^epsilon)/(1 - theta*beta*Pi_bar^(epsilon - 1)));
k_per_hour = (alpha*exp(mc - rk))^(1/(1 - alpha));
c_per_hour = k_per_hour^alpha/exp(v) - delta*k_per_hour;
w = log(1 - alpha) + mc + alpha*log(k_per_hour);
l = (w - log(varphi) - gamma*log(c_per_hour))/(nu + gamma);
k = log(k_per_hour) + l;
c = log(c_per_hour) + l;
x = log(delta) + k;
y = log(exp(c) + exp(x));
mu = -gamma*c;
s1 = mc + y - log(1 - theta*beta*Pi_bar^epsilon);
s2 = y - log(1 - theta*beta*Pi_bar^(epsilon - 1));
d_rent = log(beta) + rk;
d_resale = log(beta);
d_cube = log(beta);
d_square = log(beta);
end;

shocks;
var e_beta; stderr 1;
var e_L; stderr 1;
var e_A; stderr 1;
var e_K; stderr 1;
var e_R; stderr 1;
end;
