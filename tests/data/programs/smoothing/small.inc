// Two shocks, a constant, a forward-looking variable and a second lag.
var y p a dy;
varexo e u;
parameters rho g;
rho = 0.7; g = 0.05;
model;
a = rho*a(-1) + e;
y = 1 + 0.3*(y(-1) - 1) + 0.2*(y(-2) - 1) + a + 0.5*u;
p = 2 + 0.5*(p(+1) - 2) + 0.4*(y - 1) - u;
dy = 3 + y - y(-1);
end;
steady_state_model; a = 0; y = 1; p = 2; dy = 3; end;
shocks; var e; stderr 0.3; var u; stderr 0.2; corr e, u = 0.25; end;
