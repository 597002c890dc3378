var y x; varexo e u; parameters rho phi mu level;
rho = 0.8; phi = 0.4; mu = 0.1;
model; y = level + rho*(y(-1) - level) + e; x = phi*x(-1) + 0.2*(y(-2) - level) + u; end;
steady_state_model; level = 2*mu; y = level; x = 0; end;
varobs y x;
