var solution = new Rbc { Rho = 0.9 }.Solve();
var consumption = solution.ImpulseResponse(Rbc.Shock.E, periods: 40)[Rbc.Variable.C];
Console.WriteLine(FormattableString.Invariant($"Consumption on impact: {consumption[0]:F6}"));
