// The data are an autoregression with rho = 0.4, plus 1.2, and the model has a mean of 0.
// An estimation warns that the means differ. With the mean taken out it is silent.
var infl;
varexo e;
parameters rho;
rho = 0.4;
model(linear);
infl = rho*infl(-1) + e;
end;
shocks; var e; stderr 0.3; end;
varobs infl;
estimated_params;
rho, beta_pdf, 0.5, 0.2;
stderr e, inv_gamma_pdf, 0.3, 2;
end;
