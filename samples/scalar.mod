// Schorfheide's simplest rational expectations model: determinate for theta > 1, indeterminate below.
var y;
varexo e;
parameters theta;
theta = 2;

model(linear);
y = y(+1)/theta + e;
end;

shocks;
var e; stderr 1;
end;
