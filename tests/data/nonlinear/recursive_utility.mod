// Epstein-Zin preferences, stochastic volatility and a process with complex roots, with a numerical steady state.
var V EV c k z s rf m;
varexo e u;
parameters beta psi gamma alpha delta;
beta = 0.97; psi = 1.5; gamma = 8; alpha = 0.3; delta = 0.08;

model;
V = ((1 - beta)*c^(1 - 1/psi) + beta*EV^((1 - 1/psi)/(1 - gamma)))^(1/(1 - 1/psi));
EV = V(+1)^(1 - gamma);
m = beta*(c/c(-1))^(-1/psi)*(V^(1 - gamma)/EV(-1))^(1 - (1 - 1/psi)/(1 - gamma));
1 = m(+1)*(alpha*exp(z(+1))*k^(alpha - 1) + 1 - delta);
1 = m(+1)*rf;
c + k = exp(z)*k(-1)^alpha + (1 - delta)*k(-1);
z = 1.3*z(-1) - 0.6*z(-2) + exp(s)*e;
s = 0.8*s(-1) + u;
end;

initval;
k = 4; c = 1.2; V = 1.2; EV = 0.28; m = 0.97; rf = 1.03;
end;

shocks;
var e; stderr 0.01;
var u; stderr 0.1;
corr e, u = -0.5;
end;
