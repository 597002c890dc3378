// The price of an AR(1) dividend is p = x / (1 - beta rho). drive.m gives rho in a file and beta in its workspace.
@#ifndef size
@#define size = 1
@#endif
var p x;
varexo e;
parameters beta rho;
load calibration;
set_param_value('rho', persistence);
beta = discount;
model(linear);
p = beta*p(+1) + x;
x = rho*x(-1) + e;
end;
shocks;
var e; stderr @{size};
end;
stoch_simul(order=1, irf=3, nograph);
impact = oo_.irfs.p_e(1);
stale = system('date');
kinds = struct('truths', [true false], 'names', {{'a', 'bc'; '', 1i}}, 'rows', ['ab'; 'cd'], 'cube', ones(2, 1, 2));
kinds.many = struct('k', {1, 2});
save saved impact;
