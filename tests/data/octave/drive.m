% A script as users write them around dynare. The expected values are the closed forms in asset.mod.
discount = 0.9;
count = int8(3);
twice = @(x) 2 * x;
stale = 1;
for persistence = [0.5, 0.8]
    save calibration persistence
    dsgegen asset noclearall nolog
    assert(oo_.irfs.p_e, persistence .^ (0:2) / (1 - 0.9 * persistence), 1e-12);
end
assert(isglobal('M_') && isglobal('oo_') && isglobal('options_'));
assert(M_.endo_names, {'p'; 'x'});
assert(options_.irf, 3);
assert(oo_.dr.ghx(oo_.dr.inv_order_var), 0.8 * [1 / 0.28; 1], 1e-12);
assert([beta, impact, x_e(2)], [0.9, 1 / 0.28, 0.8], 1e-12);
assert(isa(count, 'int8') && twice(1) == 2 && ~exist('stale', 'var'));
assert(kinds, struct('truths', [true false], 'names', {{'a', 'bc'; '', 1i}}, 'rows', ['ab'; 'cd'], 'cube', ones(2, 1, 2), ...
                     'many', struct('k', {1, 2})));
assert(load('saved.mat').impact, impact);
assert(load('asset_results.mat').oo_.var, oo_.var);
assert(load('asset/Output/asset_results.mat').M_.params, [0.9; 0.8]);

dsgegen(fullfile(pwd(), 'asset.mod'), '-Dsize=2');
assert(oo_.irfs.x_e(1), 2, 1e-12);

discount = 2;
fail('dsgegen asset', 'asset.mod\(18,1\): error');
assert(M_.params(1), 2);
assert(~isfield(oo_, 'irfs'));
fail('dsgegen absent', 'absent.mod'' does not exist');
fail('dsgegen asset onlymacro', 'does not take the option ''onlymacro''');
setenv('DSGEGEN', fullfile(pwd(), 'absent'));
fail('dsgegen asset', 'Put the tool dsgegen on the PATH');
disp('dsgegen.m leaves what dynare would.');
