// The path of a varexo_det is known in the forecast after estimation.
// tolerance: 1e-5
// keep: mle_mode, forecast.Mean
var y p; varexo e; varexo_det tax; parameters rho;
rho = 0.5;
model(linear); y = rho*y(-1) + tax + e; p = 0.5*p(+1) + y; end;
shocks; var e; stderr 1; var tax; periods 1:3; values 2; end;
varobs y;
estimated_params; stderr e, 1, 0.01, 10; end;
estimation(datafile=two_series, mode_compute=4, smoother, forecast=3, nograph) y;
