// Sixty yearly cohorts with a pay-as-you-go pension: the twin of OverlappingGenerations.cs.
@#define ages = 60
@#define retirement = 45

var Y K R W Z;
@#for a in 0:ages-1
var C_@{a};
@#endfor
@#for a in 0:ages-2
var A_@{a};
@#endfor
varexo E;
parameters Alpha Beta Delta Sigma Tau Rho;
Alpha = 0.36; Beta = 0.98; Delta = 0.08; Sigma = 2; Tau = 0.1; Rho = 0.8;

model;
@#for a in 0:retirement-1
# skill_@{a} = exp(0.04*@{a} - 0.0007*@{a}^2);
@#endfor
# labour = (0
@#for a in 0:retirement-1
  + skill_@{a}
@#endfor
)/@{ages};

@#for a in 0:ages-1
C_@{a}
  @#if a < ages-1
  + A_@{a}
  @#endif
  @#if a < retirement
  = (1 - Tau)*W*skill_@{a}
  @#else
  = Tau*W*labour*@{ages}/@{ages - retirement}
  @#endif
  @#if a > 0
  + R*A_@{a-1}(-1)
  @#endif
;
@#endfor
@#for a in 0:ages-2
C_@{a}^(-Sigma) = Beta*R(+1)*C_@{a+1}(+1)^(-Sigma);
@#endfor
K = (0
@#for a in 0:ages-2
  + A_@{a}
@#endfor
)/@{ages};
Y = exp(Z) * K(-1)^Alpha * labour^(1 - Alpha);
R = 1 + Alpha*Y/K(-1) - Delta;
W = (1 - Alpha)*Y/labour;
Z = Rho*Z(-1) + E;
end;

initval;
Y = 1.9; K = 5.5; R = 1.05; W = 1.1;
@#for a in 0:ages-1
C_@{a} = 1 + @{a}/60;
@#endfor
@#for a in 0:ages-2
A_@{a} = 5.5;
@#endfor
end;

shocks;
var E; stderr 0.015;
end;
