// A whole Dynare program for the manual: a growth model, its moments and responses, and a loop over one parameter.
// Run it with `dsgegen run samples/growth.mod`. Dynare runs it too.

var y (long_name = 'Output')
    c (long_name = 'Consumption')
    k (long_name = 'Capital')
    z (long_name = 'Technology');
varexo e (long_name = 'Technology shock');
parameters alpha beta delta rho;

alpha = 0.33;
beta  = 0.99;
delta = 0.025;
rho   = 0.95;

model;
    [name = 'Euler equation']  1/c = beta/c(+1) * (alpha*y(+1)/k + 1 - delta);
    [name = 'Production']      y = exp(z) * k(-1)^alpha;
    [name = 'Capital']         k = y - c + (1 - delta)*k(-1);
    [name = 'Technology']      z = rho*z(-1) + e;
end;

// The search for the steady state starts from these guesses.
initval;
    k = 30;
    y = 3;
    c = 2;
end;
steady;

shocks;
    var e; stderr 0.01;
end;

// The tables and figures are for the variables listed.
stoch_simul(order = 1, irf = 20) y c;

// How smooth is consumption when technology is more or less persistent? Each pass solves the model again.
persistence = [0.5 0.9 0.99];
for j = 1:length(persistence)
    set_param_value('rho', persistence(j));
    stoch_simul(order = 1, irf = 0, noprint) y c;
    ratio(j) = sqrt(oo_.var(2, 2) / oo_.var(1, 1));
    fprintf('rho = %.2f: sd(c)/sd(y) = %.3f\n', persistence(j), ratio(j));
end
