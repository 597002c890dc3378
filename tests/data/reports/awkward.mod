// Labels that must stay text, TeX names that are sound and unsound, and every kind of formula.
var y ${\hat y}^{*}$ (long_name='<script>console.error(1)</script> & "50%" of a_b')
    c $c_a_b$ (long_name='=1+1, \end{tabular} #$^~ [x] 消费 é')
    g $\input{x}$ (long_name='</title></svg><img src=x>')
    h $\hat$
    m $\mathcal{M}_{\text{out}}'$
    n $\widetilde{\ell}^\star$;
varexo e $\varepsilon^{a}$ (long_name='x_{1} ^{2} -- ]]>') u;
parameters rho $\rho_{\bar{a}}$ (long_name='@SUM(A1)') tiny;
rho = 0.8; tiny = 1e-7;

model;
#half = rho/2;
[name='<b>50% & $\end{x}_']
y = rho*y(-1) + e;
[name='*[1] "quoted"']
c = half*c(+1) + y*(-rho) + 2*3^y - 2 + u;
[name='=cmd|x']
g = abs(1 + y) + sqrt(1 + c^2) + max(y, -1) + normcdf(y/(1 + rho)) + 1e-7*log10(2 + y) + tiny*(y >= -1);
h = EXPECTATION(-1)(y) + y/STEADY_STATE(g) + (y != 5)*(c <= 5);
m = exp(-(y - c))^(-rho) - 1;
n = y(-2) + erf(c);
end;

initval; g = 2.5; h = 1; end;
shocks; var e; stderr 0.01; var u; stderr 0.02; end;
