// Each operator and function of the model block, around a steady state where none of them is trivial.
var x $x_t$ (long_name='A driving process'), k, revision, change, gap, walk, binding, curved, kinked, news;
varexo e u level;
varexo_det known;
parameters rho delta unassigned;
predetermined_variables k;

rho = 0.8; delta = 1d-1;

model;
#last = x(-1);
[name='process'] x = (1 - rho)*level/2 + rho*last + e + known;
k(+1) = (1 - delta)*k + x^2;
revision = x(+1) - EXPECTATION(-2)(x(+1)*k) + EXPECTATION(-1)(EXPECTATION(-1)(x));
change = diff(diff(log(x))) + diff(k);
gap = x/STEADY_STATE(x*k) + rho(+1);
[dynamic] walk = walk(-1) + u;
[static] walk = 3*x;
binding = -x^2 + 2^-x*3 - x^-k^0.5 + 1/x/2 + (x == 0.5) + (x >= 0.4)*x + (x <= 0)*x + (x != 0)*x;
curved = EXP(x) + ln(x) + log10(x) + sqrt(x) + cbrt(x) + sin(x) + cos(x) + tan(x) + asin(x) + acos(x/2) + atan(x) + erf(x)
       + normcdf(x) + normpdf(x) + normcdf(x, 0.2, 2) + normpdf(x, 0.2, 2);
kinked = max(x, 0.1) + min(x, 2*x) + abs(-x) + sign(x)/2*x + max(e, 2*u) + min(3*e, u) + abs(e);
news - 0.5*news(+2) - e(-2) - u(+1);
end;

initval;
level = 1; x = level/2; k = 2;
end;

shocks;
corr e, u = 0.5;
var e; stderr 0.02;
var u = 0.01;
end;

// The covariance stays, so the correlation halves.
shocks;
var e; stderr 0.04;
end;
