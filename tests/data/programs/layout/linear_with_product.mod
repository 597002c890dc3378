// model(linear) holds a product of two variables. Dynare 5.3 refuses the file, and names equation 2.
var gap infl rate k;
varexo e ek;
parameters kap;
kap = 0.2;
model(linear);
gap = gap(+1) - (rate - infl(+1));
infl = 0.99*infl(+1) + k*gap;   // the mistake: the variable k for the parameter kap
rate = 0.5*rate(-1) + 0.9*infl + 0.4*gap + e;
k = 0.9*k(-1) + kap*ek;
end;
shocks; var e; stderr 1; var ek; stderr 1; end;
stoch_simul(order=1, irf=3);
