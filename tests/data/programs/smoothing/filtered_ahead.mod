// Forecasts several periods ahead and their variances, with gaps, a trend, a window and correlated measurement errors.
// tolerance: 1e-8
// workspace: ahead, ahead_variance, variance, uncertainty, errors, trend, constant, slopes
@#include "small.inc"
varobs p y;
shocks; var y; stderr 0.1; var p; stderr 0.15; corr y, p = 0.3; end;
observation_trends; y(g); end;
calib_smoother(datafile=gaps, first_obs=2, filter_step_ahead=[1 3], filter_covariance, smoothed_state_uncertainty);
ahead = oo_.FilteredVariablesKStepAhead;
ahead_variance = reshape(oo_.FilteredVariablesKStepAheadVariances(:, 2, :, :), 2, []);
variance = oo_.Smoother.Variance(:, :, [1 4 12]);
uncertainty = oo_.Smoother.State_uncertainty(:, :, [1 8 11]);
errors = oo_.SmoothedMeasurementErrors;
trend = oo_.Smoother.Trend.y;
constant = oo_.Smoother.Constant.p;
slopes = oo_.Smoother.TrendCoeffs;
