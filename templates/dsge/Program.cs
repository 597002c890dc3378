using DsgeGen;

var model = new NewKeynesian();
Console.WriteLine(model.Solve().ImpulseResponse(NewKeynesian.Shock.Policy, periods: 8));

var data = DataSet.Read(Path.Combine(AppContext.BaseDirectory, "us.csv")).Window("1984Q1", "2007Q4");
var estimate = model.FindMode(data);
Console.WriteLine(estimate);
