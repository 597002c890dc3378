% A calibration that leans on MATLAB. Each parameter is the steady state of one variable.
close all; clc
@#define names = ["a", "b", "c", "d", "f", "g", "h", "m", "n", "p", "q", "r"]
@#for name in names
var y_@{name};
parameters @{name};
@#endfor
varexo e u;

weights = [1 -2, 3 - 1
           4 5 6]';
s.total = 0;
for j = 1:numel(weights)
    if weights(j) < 0, continue; elseif j == 6, break; end
    s.total = s.total + j*weights(j);
end
set_param_value('a', s.total/100);
solved = inv(eye(2) - [0.1 0.2; 0.3 0.4])*[1; 2] + ...
         [2 0; 1 4]\[1; 1];
b = solved(2);
chained = 2^-1^2 - -2^2; c = 99;
c = chained + 2^-1^2;
fixed = 1;
while abs(fixed - cos(fixed)) > 1e-12
    fixed = cos(fixed);
end
d = fixed;
regime = 'high';
switch regime
    case 'low'
        f = 1;
    case {'middle', 'high'}
        f = 2;
    otherwise
        f = 3;
end
g = 1;
set_param_value('g', mean(weights(weights > 2)) + sum(weights(end, :)));
stale = g;
h = stale + g;
M_.params(strmatch('m', M_.param_names, 'exact')) = norminv(0.9, 1, 2) + mod(-1, 3);
path = cumprod(1.5*ones(3, 1));
level = get_param_by_name('m');
n = path(3) + pi + level;
verbatim;
v = zeros(1, 2);
v(3) = round(2.5);
end;
p = v(3) + 0.5;
eval(['made' num2str(2) ' = 7;']);
q = made2;
r = 0;
noise = rand(3); disp('never used')

model(linear);
@#for name in names
y_@{name} = (@{name} + y_@{name}(-1))/2 + e + 2*u;
@#endfor
end;

M_.Sigma_e = [4 1; 1 9]/100;
steady;
first = oo_.steady_state(1);
r = first + y_b;
stoch_simul(order=1, irf=0);
a = 100;
