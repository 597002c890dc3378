// A doubly integrated trend and a cycle, with a deterministic trend in the rate and a price level that the data
// never reveal, for the diffuse filter. Data: samples/data/us_ragged.csv.
var level slope cycle cycle_lag p hours inflation rate;
varexo e_level e_slope e_cycle e_pi e_r;
parameters drift;
drift = -0.01;

model(linear);
level = level(-1) + slope(-1) + e_level;
slope = slope(-1) + e_slope;
cycle = 1.4*cycle(-1) - 0.5*cycle_lag(-1) + e_cycle;
cycle_lag = cycle(-1);
p = p(-1) + inflation;
hours = level + cycle;
inflation = 0.7*inflation(-1) + 0.05*cycle + e_pi;
rate = 0.9*rate(-1) + 0.1*cycle + e_r;
end;

shocks;
var e_level; stderr 0.3;
var e_slope; stderr 0.05;
var e_cycle; stderr 0.4;
var e_pi; stderr 0.25;
var e_r; stderr 0.2;
end;

varobs hours inflation rate;

observation_trends;
rate (drift);
end;

estimated_params;
drift, -0.01, -1, 1;
stderr e_level, 0.3, 0.01, 2;
end;
