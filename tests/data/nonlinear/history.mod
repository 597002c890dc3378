// A given history of two lags, with announced shocks that are also read before and after their date.
var c k z q;
varexo e;
parameters alpha beta delta;
alpha = 0.33; beta = 0.96; delta = 0.1;

model;
1/c = beta/c(+1)*(alpha*exp(z(+1))*k^(alpha - 1) + 1 - delta);
k = exp(z)*k(-1)^alpha - c + (1 - delta)*(0.8*k(-1) + 0.2*k(-2));
z = 0.5*z(-1) + e + 0.4*e(-1) + 0.2*e(-2) + 0.1*e(+2);
q = log(c(+3)*k(-1)) + 0.5*q(+2) + k/steady_state(k);
end;

initval;
k = 3.5; c = 1.1; q = 4;
end;
steady;

histval;
k(0) = 2.5; k(-1) = 2.2; z(0) = 0.05; e(0) = 0.02; e(-1) = -0.03;
end;

shocks;
var e; periods 1 4:6 11; values 0.01 -0.04 0.03;
end;

perfect_foresight_setup(periods = 12);
perfect_foresight_solver(tolf = 1e-12, tolx = 1e-12);
