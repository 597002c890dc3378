using DsgeGen;

// Estimates Smets and Wouters (2007) on the shipped US data: the posterior mode, with standard errors.
var data = DataSet.Read(Path.Combine(AppContext.BaseDirectory, "data", "us.csv")).Window("1965Q1", "2004Q4");
var estimate = new SmetsWouters2007().FindMode(data, new SearchOptions { Filter = new FilterOptions { Presample = 4 } });
Console.WriteLine(estimate);
