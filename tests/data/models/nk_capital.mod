// New Keynesian model with capital, Calvo prices and investment adjustment costs.
// Source: notes on a New Keynesian model with capital, after Fernández-Villaverde and
// Levintal (2018), with the corrections listed in docs/papers.
// Variables are in levels. K is the stock at the end of the period, so production uses K(-1).
// The stochastic discount factor from t to t+1 is written out as beta*MU(+1)/MU.

var Y       // output
    C       // consumption
    X       // investment
    K       // capital
    L       // hours
    W       // real wage
    RK      // rental rate of capital
    Q       // price of installed capital
    MC      // real marginal cost
    Pi      // gross inflation
    Pstar   // reset price relative to the price level
    S1      // present value of costs in the reset price
    S2      // present value of sales in the reset price
    V       // price dispersion
    R       // gross nominal interest rate
    MU      // marginal utility of consumption, discount shock included
    eta_beta eta_L eta_A eta_K eta_R;  // discount, labour, technology, investment, policy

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
MU = exp(eta_beta)*C^(-gamma);
W = varphi*exp(eta_L)*L^nu*C^gamma;
1 = beta*MU(+1)/MU*R/Pi(+1);
Q = beta*MU(+1)/MU*(RK(+1) + (1 - delta)*Q(+1));
1 = Q*exp(eta_K)*(1 - chi/2*(X/X(-1) - 1)^2 - chi*(X/X(-1) - 1)*X/X(-1))
    + beta*MU(+1)/MU*Q(+1)*exp(eta_K(+1))*chi*(X(+1)/X - 1)*(X(+1)/X)^2;
K = (1 - delta)*K(-1) + exp(eta_K)*(1 - chi/2*(X/X(-1) - 1)^2)*X;

// Firms
MC = (W/(1 - alpha))^(1 - alpha)*(RK/alpha)^alpha/exp(eta_A);
K(-1)/L = alpha/(1 - alpha)*W/RK;
Pstar = epsilon/(epsilon - 1)*S1/S2;
S1 = MC*Y + theta*beta*MU(+1)/MU*Pi(+1)^epsilon*S1(+1);
S2 = Y + theta*beta*MU(+1)/MU*Pi(+1)^(epsilon - 1)*S2(+1);

// Price level, dispersion and market clearing
1 = (1 - theta)*Pstar^(1 - epsilon) + theta*Pi^(epsilon - 1);
V = (1 - theta)*Pstar^(-epsilon) + theta*Pi^epsilon*V(-1);
V*Y = exp(eta_A)*K(-1)^alpha*L^(1 - alpha);
Y = C + X;

// Monetary policy; the intercept is Pi_bar/beta
R*beta/Pi_bar = (R(-1)*beta/Pi_bar)^phi_R
    *((Pi/Pi_bar)^phi_Pi*(Y/Y(-1))^phi_Y)^(1 - phi_R)*exp(eta_R);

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
Pi = Pi_bar;
R = Pi_bar/beta;
Q = 1;
RK = 1/beta - 1 + delta;
Pstar = ((1 - theta*Pi^(epsilon - 1))/(1 - theta))^(1/(1 - epsilon));
V = (1 - theta)*Pstar^(-epsilon)/(1 - theta*Pi^epsilon);
MC = (epsilon - 1)/epsilon*Pstar*(1 - theta*beta*Pi^epsilon)/(1 - theta*beta*Pi^(epsilon - 1));
k_per_hour = (alpha*MC/RK)^(1/(1 - alpha));
c_per_hour = k_per_hour^alpha/V - delta*k_per_hour;
W = (1 - alpha)*MC*k_per_hour^alpha;
L = (W/(varphi*c_per_hour^gamma))^(1/(nu + gamma));
K = k_per_hour*L;
C = c_per_hour*L;
X = delta*K;
Y = C + X;
MU = C^(-gamma);
S1 = MC*Y/(1 - theta*beta*Pi^epsilon);
S2 = Y/(1 - theta*beta*Pi^(epsilon - 1));
end;

shocks;
var e_beta; stderr 1;
var e_L; stderr 1;
var e_A; stderr 1;
var e_K; stderr 1;
var e_R; stderr 1;
end;
