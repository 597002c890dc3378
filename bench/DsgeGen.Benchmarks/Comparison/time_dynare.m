function time_dynare(task)
% Prints the median processor seconds of one log posterior or one solution, under the quickest of Dynare's options.
global M_ oo_ options_ estim_params_ bayestopt_ dataset_ dataset_info
base = options_;
if strcmp(task, 'posterior')
    base.qz_criterium = 1 - 1e-6;
    point = get_all_parameters(estim_params_, M_);
    bounds = struct('lb', -Inf(size(point)), 'ub', Inf(size(point)));
    work = @(options) dsge_likelihood(point, dataset_, dataset_info, options, M_, estim_params_, bayestopt_, bounds, oo_);
    switches = {'fast_kalman_filter', 'lyapunov_db', 'dr_cycle_reduction'};
    runs = 21;
else
    base.qz_criterium = 1 + 1e-6;
    work = @(options) resol(0, M_, options, oo_);
    switches = {'dr_cycle_reduction'};
    runs = 5;
end

best = Inf;
for choice = 0:2^numel(switches) - 1
    options = base;
    for i = 1:numel(switches)
        options.(switches{i}) = bitget(choice, i) == 1;
    end
    best = min(best, median_seconds(work, options, runs));
end
fprintf('seconds: %g\n', best);
end

function middle = median_seconds(work, options, runs)
% Infinite if the work fails under these options, since a failure may be quick.
for run = 1:runs
    started = cputime;
    [~, status] = work(options);
    seconds(run) = merge(status(1) == 0, cputime - started, Inf);
end
middle = median(seconds);
end
