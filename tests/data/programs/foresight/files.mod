// initval_file gives both ends and the shocks, from a later row on. histval_file then replaces the start.
// tolerance: 1e-9
// keep: endo_simul
// workspace: first, shocks_path
var y p;
varexo e;
model;
y = 0.5*y(-1) + 0.2*y(-2) + e(-1);
p = 0.6*p(+2) + y + e;
end;
initval_file(datafile=files_path, first_simulation_period=4);
shocks; var e; periods 2; values 3; end;
perfect_foresight_setup(periods=6);
perfect_foresight_solver;
first = oo_.endo_simul;
histval_file(datafile='files_path.m', first_obs=7, nobs=2);
perfect_foresight_setup;
perfect_foresight_solver;
shocks_path = oo_.exo_simul;
