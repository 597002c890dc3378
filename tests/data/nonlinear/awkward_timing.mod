// Growth with habits, correlated shocks, leads of two and three periods inside nonlinear terms, and lagged and led shocks.
var c k y z g long yield news;
varexo e_z e_g e_n;
parameters alpha beta delta gamma h rho;
alpha = 0.33; beta = 0.98; delta = 0.05; gamma = 3; h = 0.4; rho = 0.85;

model;
(c - h*c(-1))^(-gamma) = beta*(c(+1) - h*c)^(-gamma)*(alpha*y(+1)/k + 1 - delta);
y = exp(z)*k(-1)^alpha;
k = y - c - 0.2*exp(g) + (1 - delta)*k(-1);
z = rho*z(-1) - 0.1*z(-2) + e_z + 0.5*e_n(-2) + 2*e_z(-1)*e_g;
g = 0.7*g(-1) + e_g*exp(3*z(-1)) + 0.3*e_g(-1);
long = beta^2*((c(+2) - h*c(+1))/(c - h*c(-1)))^(-gamma)*exp(e_g(+1));
yield = -log(long)/2 + 0.1*y(+3)^2*sqrt(c(+1)/c(-2));
news = 0.5*news(+2)*exp(z(+1)) + e_n + z(+2)^2;
end;

steady_state_model;
k = (alpha/(1/beta - 1 + delta))^(1/(1 - alpha));
y = k^alpha;
c = y - 0.2 - delta*k;
long = beta^2;
yield = -log(beta) + 0.1*y^2;
z = 0; g = 0; news = 0;
end;

shocks;
var e_z; stderr 0.02;
var e_g; stderr 0.05;
var e_n; stderr 0.01;
corr e_z, e_g = 0.4;
corr e_g, e_n = -0.3;
end;
