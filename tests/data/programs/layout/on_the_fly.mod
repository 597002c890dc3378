// Names that the model block declares are in the order of their first use, and periods = N is Dynare's statement.
// tolerance: 1e-10
// keep: steady_state
// workspace: names,count
model;
c = 2*h|e + e|x;
h = y + 1;
c|e + y|e = 5;
end;
periods = 7;
steady;
names = M_.endo_names;
count = options_.periods;
