var solution = new Rbc { Rho = 0.9 }.Solve();
var consumption = solution.ImpulseResponse(Rbc.Shock.E, periods: 40)[Rbc.Variable.C];
Console.WriteLine($"After a technology shock, consumption peaks {consumption.Max():F4} above its steady state.");
