// histval leaves out 'cap', which is therefore 0 (Dynare 5.3's endo_simul), and no path starts there.
// The message says so, and gives its steady state: (0.3/(1/0.96 - 0.9))^(1/0.7) = 2.92082.
var cons cap tfp;
varexo e;
model;
tfp = 0.8*tfp(-1) + e;
cap = 0.9*cap(-1) + exp(tfp)*cap(-1)^0.3 - cons;
cons(+1)/cons = 0.96*(0.3*exp(tfp(+1))*cap^(-0.7) + 0.9);
end;
initval; cons = 1.1; cap = 2.9; end;
steady;
histval; tfp(0) = 0.05; end;  // the mistake: cap(0) is left out, and so is 0
perfect_foresight_setup(periods=100);
perfect_foresight_solver;
