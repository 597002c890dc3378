// endval changes a shock and no steady follows, so the terminal values are no steady state at e = 0.02.
// The warning says so. With steady after endval, Dynare 5.3 ends at cons = 1.2541, cap = 3.3694.
var cons cap tfp;
varexo e;
model;
tfp = 0.8*tfp(-1) + e;
cap = 0.9*cap(-1) + exp(tfp)*cap(-1)^0.3 - cons;
cons(+1)/cons = 0.96*(0.3*exp(tfp(+1))*cap^(-0.7) + 0.9);
end;
initval; cons = 1.1; cap = 2.9; end;
steady;
endval; e = 0.02; end;        // the mistake: no steady after it
perfect_foresight_setup(periods=100);
perfect_foresight_solver;
