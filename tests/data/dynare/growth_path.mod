// A price level that grows, so that no steady state exists, and a deficit whose logarithm cancels.
var p inflation deficit change;
varexo e;
parameters target;

target = 0.02;

model;
inflation = 0.5*target + 0.5*inflation(-1) + e;
p = p(-1) + inflation;
deficit = -0.1 + 0.5*deficit(-1) + e;
change = 100*log(deficit) - 100*log(deficit(-1));
end;

steady_state_model;
inflation = target;
deficit = -0.2;
end;

initval;
p = 2;
end;

steady(nocheck);

shocks;
var e; stderr 0.01;
end;
