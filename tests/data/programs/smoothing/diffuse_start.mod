// A random walk that the first period's data pin down.
// tolerance: 1e-8
var y p a c;
varexo e u v;
model(linear);
a = a(-1) + e;
c = 0.6*c(-1) + u;
y = a + c;
p = 2 + 0.5*c(+1) + v;
end;
steady_state_model; a = 0; c = 0; y = 0; p = 2; end;
shocks; var e; stderr 0.3; var u; stderr 0.2; var v; stderr 0.2; end;
varobs y p;
calib_smoother(datafile=gaps, diffuse_filter, filtered_vars);
shock_decomposition(parameter_set=calibration, nograph);
