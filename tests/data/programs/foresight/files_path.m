y = linspace(1, 2, 12)';
p = linspace(3, 1, 12)';
e = sin(1:12)';
