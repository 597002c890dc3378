// The fields of oo_.dr at orders 1 and 3, the pruned moments of order 3, and simult_ with and without pruning.
// tolerance: 1e-9
// keep: mean, var
// workspace: layout, first, roots, third, folded, pruned, unpruned, second, second_pruned
@#include "curved.inc"
check;
roots = sort(abs(oo_.dr.eigval(abs(oo_.dr.eigval) < 1e6)));
stoch_simul(order=1, irf=0);
d = oo_.dr;
layout = [d.order_var; d.inv_order_var; d.state_var'; d.kstate(:); d.sdim; d.edim];
first = [d.ys d.ghx d.ghu];
start = d.ys.*[1; 1.1; 1; 0.9; 1];
path = [0.1 -0.2; 0 0.3; -0.15 0; 0 0];
stoch_simul(irf=0);
second = simult_(M_, options_, start, oo_.dr, path, 2);
stoch_simul(order=3, irf=0);
unpruned = simult_(M_, options_, start, oo_.dr, path, 3);
stoch_simul(order=3, irf=0, pruning);
d = oo_.dr;
third = [d.ghxx d.ghxu d.ghuu d.ghs2 d.ghxxx d.ghxxu d.ghxuu d.ghuuu d.ghxss d.ghuss];
folded = [d.g_0 d.g_1 d.g_2 d.g_3];
pruned = simult_(M_, options_, start, d, path, 3);
second_pruned = simult_(M_, options_, start, d, path, 2);
