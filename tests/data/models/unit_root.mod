// A New Keynesian model with two unit roots, for the diffuse filter: an inflation target that three observables
// share, and a level of hours that is not lagged itself. Data: samples/data/us_ragged.csv.
var x pi r target level g u hours inflation rate;
varexo e_target e_level e_g e_u e_r;
parameters beta kappa rho;
beta = 0.99; kappa = 0.1; rho = 0.7;

model(linear);
x = x(+1) - (r - pi(+1)) + g;
pi - target = beta*(pi(+1) - target(+1)) + kappa*x + u;
r = rho*r(-1) + (1 - rho)*(target + 1.5*(pi - target) + 0.2*x) + e_r;
target = target(-1) + e_target;
level = level(-1) + 0.3*g(-1) + e_level;
g = 0.8*g(-1) + e_g;
u = 0.5*u(-1) + e_u;
hours = 2*level + x + 0.5*target;
inflation = pi + 0.5;
rate = r + 0.9;
end;

steady_state_model;
inflation = 0.5; rate = 0.9;
end;

shocks;
var e_target; stderr 0.05;
var e_level; stderr 0.3;
var e_g; stderr 0.2;
var e_u; stderr 0.1;
var e_r; stderr 0.15;
corr e_g, e_level = 0.3;
var inflation; stderr 0.1;
end;

varobs hours inflation rate;

estimated_params;
kappa, 0.1, 0.01, 1;
stderr e_level, 0.3, 0.01, 2;
end;
