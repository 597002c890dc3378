// Data that the run itself saves, as a script and as a MAT-file.
// tolerance: 1e-8
// keep: SmoothedShocks
// workspace: from_script
@#include "small.inc"
varobs y;
oo_.endo_simul = 1 + sin((1:M_.endo_nbr)' * (1:6)) / 3;
datatomfile('simulated', {'y'});
calib_smoother(datafile=simulated);
from_script = oo_.SmoothedVariables.y;
series.y = cos(1:6);
save('-v7', 'again.mat', '-struct', 'series');
calib_smoother(datafile='again.mat');
