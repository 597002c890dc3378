// 'tfp' rests at 0 and is used as a level. By hand: tfp = 0.8 tfp has no other solution, so out = 0 in equation 1.
// The message names 'tfp' and equation 4, and the cure: exp(tfp), or a constant in equation 4.
var out cons cap tfp;
varexo e;
model;
out = tfp*cap(-1)^0.3;
cons(+1)/cons = 0.96*(0.3*out(+1)/cap + 0.9);
cap = 0.9*cap(-1) + out - cons;
tfp = 0.8*tfp(-1) + e;        // the mistake: rests at 0, but is used as a level
end;
initval; out = 1.4; cons = 1.1; cap = 2.9; tfp = 1; end;
shocks; var e; stderr 0.01; end;
stoch_simul(order=1);
