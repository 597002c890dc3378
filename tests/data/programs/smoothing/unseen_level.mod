// A price level that no observable reveals, beside a trend that takes two periods to pin down.
// tolerance: 1e-7
var y p price ybar g c dy;
varexo e u v;
model(linear);
g = g(-1) + e;
ybar = ybar(-1) + g(-1);
c = 0.6*c(-1) + u;
y = ybar + c;
p = 2 + 0.5*c(+1) + 0.3*(p(-1) - 2) + v;
price = price(-1) + p - 2;
dy = y - y(-1);
end;
steady_state_model; p = 2; end;
shocks; var e; stderr 0.1; var u; stderr 0.2; var v; stderr 0.2; end;
varobs y p;
calib_smoother(datafile=gaps, diffuse_filter, filtered_vars);
