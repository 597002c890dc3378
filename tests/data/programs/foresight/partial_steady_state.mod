// The setup runs steady_state_model under endval's shocks, but drops the parameter that it assigns. It replaces endval's
// values without a check, and what it leaves out keeps endval's. ys0_ is changed from MATLAB.
// tolerance: 1e-9
// keep: steady_state, endo_simul
// workspace: calibrated
var y p q;
varexo e;
parameters b;
b = 0.7;
model;
y = 0.5*y(-1) + e;
p = 0.5*p(+1) + b*y;
q = 0.5*q(+1) + y;
end;
steady_state_model;
y = 2*e;
b = 1/y;
p = 2;
end;
initval; e = 1; y = 2; end;
endval; e = 2; y = 9; q = 5; end;
ys0_(1) = 3;
simul(periods=5);
calibrated = M_.params;
