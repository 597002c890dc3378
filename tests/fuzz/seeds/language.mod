var y; varexo e; parameters a;
a = 0.5;
model; y = a*y(-1) + e; end;
stoch_simul(order=1, irf=2, nomoments, noprint);
x = zeros(2, 1, 2); x(:, end + 1, 1) = [1; 2i]; x(:, 1, :) = []; m = [2 1; 1 3]^-1 \ [1 2; 3 4].'
c = {1, 'ab'; [], {2}}; c{3, 1}.f(2) = 4; c(1, :) = []; [p, ~] = size(c{end, 1}.f);
s(2).n = "y" + 1; s(1).('m') = M_.endo_names == "y"; t = {s(:).n}; [s.n] = deal(t{:});
f = @(u, varargin) u .* numel(varargin); g = str2func('sqrt'); w = cellfun(@(v) f(v, 1), {1, 2}) + feval(g, -4);
verbatim;
try, error('a:b', 'n %d', 1); catch q, r = q.message(1:2); end
global h
do, h(end + 1) = twice(1); until numel(h) > 2
if lacking(1), eval(['k' num2str(p) ' = 1;']); M_.params(1) = 0; end
for n = ['a':'c'; 'def'], z.(n') = oo_.irfs.y_e(w(1:2) ~= 0); end
function v = twice(u)
persistent o
v = 2 * u * nargin; assignin('base', 'b', evalin('caller', 'exist(''x'')'));
end
end;
clear x c*
disp(sprintf('%g %s', m(:)', r)); plot(w); hold on
