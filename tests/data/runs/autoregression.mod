// The model of the stored runs beside this file.
var x; varexo e; parameters rho;
rho = 0.5;
model(linear); x = rho * x(-1) + e; end;
shocks; var e; stderr 0.5; end;
varobs x;
estimated_params; rho, beta_pdf, 0.5, 0.2; stderr e, inv_gamma_pdf, 0.5, 2; end;
