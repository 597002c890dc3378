// The smallest model that can be estimated on samples/data/us.csv.
var dy gap;
varexo e;
parameters rho mu;
rho = 0.3; mu = 0.5;

model(linear);
gap = rho*gap(-1) + e;
dy = mu + gap;
end;

shocks; var e; stderr 0.6; end;
varobs dy;

estimated_params;
rho, beta_pdf, 0.4, 0.2;
mu, normal_pdf, 0.5, 0.2;
stderr e, inv_gamma_pdf, 0.5, 2;
end;
