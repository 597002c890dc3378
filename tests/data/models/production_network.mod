// Sectors that buy each other's goods, each with sticky prices of its own: the twin of ProductionNetwork.cs.
@#define sectors = ["Energy", "Materials", "Goods", "Services"]
@#define omega = [[0.30, 0.10, 0.05, 0.15], [0.15, 0.25, 0.05, 0.15], [0.04, 0.25, 0.15, 0.16], [0.02, 0.03, 0.05, 0.25]]
@#define weight = [0.05, 0.05, 0.25, 0.65]
@#define theta = [0.1, 0.45, 0.65, 0.8]

var C N W R Inflation;
varexo Money;
parameters Beta Epsilon Frisch Rho PhiPi RhoR;
Beta = 0.99; Epsilon = 8; Frisch = 1; Rho = 0.9; PhiPi = 1.5; RhoR = 0.7;

@#for i in 1:length(sectors)
  @#define s = sectors[i]
var Y_@{s} P_@{s} Pi_@{s} Z_@{s};
varexo E_@{s};
parameters Weight_@{s} Theta_@{s};
Weight_@{s} = @{weight[i]}; Theta_@{s} = @{theta[i]};
  @#define row = omega[i]
  @#for j in 1:length(sectors)
parameters Omega_@{s}_@{sectors[j]};
Omega_@{s}_@{sectors[j]} = @{row[j]};
  @#endfor
@#endfor

model;
# weights = 0
@#for s in sectors
  + Weight_@{s}
@#endfor
;
@#for s in sectors
# labour_@{s} = 1
  @#for t in sectors
  - Omega_@{s}_@{t}
  @#endfor
;
# cost_@{s} = exp(-Z_@{s}) * W^labour_@{s}
  @#for t in sectors
  * P_@{t}^Omega_@{s}_@{t}
  @#endfor
;
# phi_@{s} = (Epsilon - 1)*Theta_@{s} / ((1 - Theta_@{s})*(1 - Beta*Theta_@{s}));
@#endfor

@#for s in sectors
phi_@{s}*(Pi_@{s} - 1)*Pi_@{s} = 1 - Epsilon + Epsilon*cost_@{s}/P_@{s}
  + Beta*C/C(+1) * phi_@{s}*(Pi_@{s}(+1) - 1)*Pi_@{s}(+1) * P_@{s}(+1)*Y_@{s}(+1)/(P_@{s}*Y_@{s});
P_@{s}*Y_@{s}*(1 - phi_@{s}/2*(Pi_@{s} - 1)^2) = Weight_@{s}/weights*C
  @#for t in sectors
  + Omega_@{t}_@{s}*cost_@{t}*Y_@{t}
  @#endfor
;
P_@{s} = P_@{s}(-1)*Pi_@{s}/Inflation;
Z_@{s} = Rho*Z_@{s}(-1) + E_@{s};
@#endfor

1 = 1
@#for s in sectors
  * P_@{s}^(Weight_@{s}/weights)
@#endfor
;
W*N = 0
@#for s in sectors
  + labour_@{s}*cost_@{s}*Y_@{s}
@#endfor
;
W = C*N^(1/Frisch);
1/C = Beta*R/(C(+1)*Inflation(+1));
Beta*R = (Beta*R(-1))^RhoR * Inflation^((1 - RhoR)*PhiPi) * exp(Money);
end;

initval;
C = 0.8; N = 0.9; W = 0.8; R = 1/Beta; Inflation = 1;
@#for s in sectors
Y_@{s} = 0.4; P_@{s} = 1; Pi_@{s} = 1;
@#endfor
end;

shocks;
var Money; stderr 0.0025;
@#for s in sectors
var E_@{s}; stderr 0.01;
@#endfor
end;
