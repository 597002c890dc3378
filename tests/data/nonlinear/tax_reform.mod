// A permanent tax rise that takes effect in period 5, between two steady states, with capital dated at the start of the period.
var c k n news;
varexo tax a;
predetermined_variables k;
parameters alpha beta delta;
alpha = 0.33; beta = 0.96; delta = 0.1;

model;
1/c = beta/c(+1)*((1 - tax(+1))*alpha*a(+1)*(k(+1)/n(+1))^(alpha - 1) + 1 - delta);
2*c/(1 - n) = (1 - tax)*(1 - alpha)*a*(k/n)^alpha;
k(+1) = a*k^alpha*n^(1 - alpha) - c + (1 - delta)*k;
news = c - EXPECTATION(-1)(c) + tax(-1);
end;

initval;
tax = 0.1; a = 1; k = 0.8; c = 0.3; n = 0.3;
end;
steady(tolf = 1e-13);

endval;
tax = 0.35;
end;
steady(tolf = 1e-13);

shocks;
var tax; periods 1:4; values 0.1;
end;
mshocks;
var a; periods 2:3; values 1.05;
end;

perfect_foresight_setup(periods = 60);
perfect_foresight_solver(tolf = 1e-12, tolx = 1e-12);
