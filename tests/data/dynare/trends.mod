// A growth model written in levels, which Dynare detrends.
var g;
varexo e;
parameters alpha beta;
trend_var(growth_factor=g) A;
log_trend_var(log_growth_factor=log(g)) a;
var(deflator=A) c k;
var(log_deflator=a) log_c;
var gain;

alpha = 0.3; beta = 0.98;

model;
log(g/1.01) = 0.5*log(g(-1)/1.01) + e;
c + k = A^(1 - alpha)*k(-1)^alpha + 0.9*k(-1);
1/c = beta/c(+1)*(alpha*(A(+1)/k)^(1 - alpha) + 0.9);
log_c = a + log(c/A);
gain = log_c - log_c(-2);
end;

initval;
g = 1.01; c = 1; k = 3;
end;

shocks;
var e = 0.0001;
end;
