// The data are the model's own, with rho = 0.8, plus 850 + 0.7 t.
// An estimation warns that the series trends, and says nothing of units. With the line taken out it is silent.
var gap;
varexo e;
parameters rho;
rho = 0.8;
model(linear);
gap = rho*gap(-1) + e;
end;
shocks; var e; stderr 0.6; end;
varobs gap;
estimated_params;
rho, beta_pdf, 0.5, 0.2;
stderr e, inv_gamma_pdf, 0.6, 2;
end;
