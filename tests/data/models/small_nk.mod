// The small New Keynesian model of Schorfheide's lectures and of Fernandez-Villaverde,
// Rubio-Ramirez and Schorfheide (2016), log-linearised. With psi1 = 1/beta and psi2 = rho_r = 0 it
// has a closed-form solution (docs/papers). Data: samples/data/us_small.csv.
var x lsh pi r phi lambda z dy share inflation rate;
varexo e_phi e_lambda e_z e_r;
parameters beta gam markup pi_star zeta nu psi2 rho_r rho_phi rho_lambda rho_z;

beta = 1/1.01; gam = exp(0.005); markup = 0.15; pi_star = exp(0.005); zeta = 0.65; nu = 0;
psi2 = 0; rho_r = 0; rho_phi = 0.94; rho_lambda = 0.88; rho_z = 0.13;

model(linear);
#kappa = (1 - zeta*beta)*(1 - zeta)/zeta;
#psi1 = 1/beta;
x = x(+1) - (r - pi(+1)) + z(+1);
pi = beta*pi(+1) + kappa*(lsh + lambda);
r = rho_r*r(-1) + (1 - rho_r)*(psi1*pi + psi2*(x - x(-1) + z)) + e_r;
lsh = (1 + nu)*x + phi;
phi = rho_phi*phi(-1) + e_phi;
lambda = rho_lambda*lambda(-1) + e_lambda;
z = rho_z*z(-1) + e_z;
dy = x - x(-1) + z + log(gam);
share = lsh - log(1 + markup);
inflation = pi + log(pi_star);
rate = r + log(pi_star*gam/beta);
end;

shocks;
var e_phi; stderr 0.01;
var e_lambda; stderr 0.01;
var e_z; stderr 0.01;
var e_r; stderr 0.01;
end;

varobs dy share inflation rate;

// Maximum likelihood: name, starting value, lower bound, upper bound.
estimated_params;
stderr e_phi, 0.01, 0.0001, 0.5;
stderr e_lambda, 0.01, 0.0001, 0.5;
stderr e_z, 0.01, 0.0001, 0.5;
stderr e_r, 0.01, 0.0001, 0.5;
zeta, 0.65, 0.01, 0.99;
markup, 0.75, 0.1, 1.5;
rho_phi, 0.94, 0, 0.999;
rho_lambda, 0.88, 0, 0.999;
rho_z, 0.13, 0, 0.999;
end;
