// Under prefilter, results get back the data's means and a centred trend, also after the sample.
// tolerance: 1e-8
// keep: likelihood_at_initial_parameters, SmoothedVariables, UpdatedVariables, FilteredVariables, forecast.Mean
var y p;
varexo e u;
parameters g;
g = 0.04;
model(linear); y = 0.6*y(-1) + e; p = 0.5*p(+1) + 0.4*y + u; end;
shocks; var e; stderr 0.3; var u; stderr 0.2; end;
varobs y p;
observation_trends; p(g); end;
estimated_params; g, 0.03; end;
estimation(datafile=gaps, first_obs=2, nobs=10, prefilter=1, mode_compute=0, smoother, filtered_vars, forecast=3) y p;
