function time_nonlinear(capital_left)
% Prints the least processor seconds of a solution of order 2, of one of order 3, and of a transition from less capital.
global M_ oo_ options_
options_.qz_criterium = 1 + 1e-6;
options_.verbosity = 0;
second = min(solution_seconds(2, false, 7), solution_seconds(2, true, 1));
third = solution_seconds(3, true, 2);

start = repmat(oo_.steady_state, 1, columns(oo_.endo_simul));
capital = ismember(M_.endo_names, {'K', 'K_f'});
start(capital, 1) *= capital_left;
for run = 1:2
    oo_.endo_simul = start;
    started = cputime;
    perfect_foresight_solver();
    path(run) = cputime - started;
    assert(oo_.deterministic_simulation.status);
end
fprintf('seconds: %g %g %g\n', second, third, min(path));
end

function least = solution_seconds(order, compiled, runs)
global M_ oo_ options_
options = options_;
options.order = order;
options.k_order_solver = compiled;
for run = 1:runs
    started = cputime;
    [~, status] = resol(0, M_, options, oo_);
    seconds(run) = cputime - started;
    assert(status(1) == 0);
end
least = min(seconds);
end
