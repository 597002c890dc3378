// A unit root that two variables share, neither with the steady state 1.
var y p a;
varexo e u;
parameters rho;
rho = 0.7;
model;
a = 3*(a(-1)/3)^rho*exp(u);
y = y(-1)*exp(e)*(a/3)^0.2;
p = (4*y*a/3)^0.5*p(-1)^0.5;
end;
steady_state_model; a = 3; y = 0.5; p = 2; end;
shocks; var e; stderr 0.3; var u; stderr 0.2; end;
varobs y p;
estimated_params; rho, 0.5, , , beta_pdf, 0.6, 0.1; end;
