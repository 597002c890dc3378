// Under prefilter an estimated trend is centred like the data.
// tolerance: 1e-4
var y;
varexo e;
parameters rho slope;
rho = 0.5; slope = 0.2;
model(linear);
y = rho*y(-1) + e;
end;
shocks; var e; stderr 0.5; end;
varobs y;
observation_trends; y(slope); end;
estimated_params;
slope, 0.2, -2, 2;
rho, 0.5, 0, 0.99;
end;
estimation(datafile=prefilter_with_trend_data, prefilter=1);
