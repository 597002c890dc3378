// Two real business cycle economies that trade one good and one bond: the twin of TwoCountries.cs.
@#define countries = ["Home", "Foreign"]

var R;
parameters Size Beta;
Size = 0.3; Beta = 0.99;

@#for c in countries
var @{c}_Y @{c}_C @{c}_I @{c}_N @{c}_K @{c}_B @{c}_Z;
varexo @{c}_E;
parameters @{c}_Alpha @{c}_Delta @{c}_Psi @{c}_Phi @{c}_Chi @{c}_Rho @{c}_Spillover;
@{c}_Delta = 0.025; @{c}_Psi = 1.75; @{c}_Chi = 0.001; @{c}_Rho = 0.9; @{c}_Spillover = 0.05;
@#endfor
Home_Alpha = 0.36; Home_Phi = 4;
Foreign_Alpha = 0.3; Foreign_Phi = 8;

model;
@#for (c, other) in [("Home", "Foreign"), ("Foreign", "Home")]
# @{c}_g = @{c}_K/@{c}_K(-1) - 1;
# @{c}_next = @{c}_K(+1)/@{c}_K - 1;
@{c}_Y = exp(@{c}_Z) * @{c}_K(-1)^@{c}_Alpha * @{c}_N^(1 - @{c}_Alpha);
@{c}_Psi*@{c}_C/(1 - @{c}_N) = (1 - @{c}_Alpha)*@{c}_Y/@{c}_N;
@{c}_K = (1 - @{c}_Delta)*@{c}_K(-1) + @{c}_I - @{c}_Phi/2*@{c}_g^2*@{c}_K(-1);
1 + @{c}_Phi*@{c}_g = Beta*@{c}_C/@{c}_C(+1) * (@{c}_Alpha*@{c}_Y(+1)/@{c}_K + 1 - @{c}_Delta
  + @{c}_Phi*@{c}_next*@{c}_K(+1)/@{c}_K - @{c}_Phi/2*@{c}_next^2);
1 + @{c}_Chi*@{c}_B = Beta*@{c}_C/@{c}_C(+1)*R;
@{c}_C + @{c}_I + @{c}_B + @{c}_Chi/2*@{c}_B^2 = @{c}_Y + R(-1)*@{c}_B(-1);
@{c}_Z = @{c}_Rho*@{c}_Z(-1) + @{c}_Spillover*@{other}_Z(-1) + @{c}_E;
@#endfor
Size*Home_B + (1 - Size)*Foreign_B = 0;
end;

steady_state_model;
R = 1/Beta;
@#for c in countries
@{c}_yk = (1/Beta - 1 + @{c}_Delta)/@{c}_Alpha;
@{c}_Z = 0;
@{c}_B = 0;
@{c}_N = (1 - @{c}_Alpha)/(1 - @{c}_Alpha + @{c}_Psi*(1 - @{c}_Delta/@{c}_yk));
@{c}_K = @{c}_N * @{c}_yk^(1/(@{c}_Alpha - 1));
@{c}_Y = @{c}_yk*@{c}_K;
@{c}_I = @{c}_Delta*@{c}_K;
@{c}_C = @{c}_Y - @{c}_I;
@#endfor
end;

shocks;
var Home_E; stderr 0.008;
var Foreign_E; stderr 0.008;
corr Home_E, Foreign_E = 0.25;
end;
