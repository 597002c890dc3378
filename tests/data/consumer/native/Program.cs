using DsgeGen;
using DsgeGen.Dynare;

// Walks through the runtime in a trimmed, native program. The argument is the repository.
string InRepository(string path) => Path.Combine(args[0], path);

var generated = new Rbc();
ModFile interpreted = ModFile.Load(InRepository("tests/data/models/rbc.mod"));
Agree("responses", generated.Solve().ImpulseResponse("E")["C"][5], interpreted.Solve().ImpulseResponse("e")["c"][5]);
Agree("third order", generated.Solve(order: 3).Simulate(20, seed: 1)["K"][19], interpreted.Solve(order: 3)
    .Simulate(20, seed: 1)["k"][19]);

// The recorded value is Dynare's.
DataSet data = DataSet.Read(InRepository("samples/data/us.csv")).Window("1965Q1", "2004Q4");
ModFile medium = ModFile.Load(InRepository("tests/data/models/smets_wouters_2007.mod"));
using var recorded =
    System.Text.Json.JsonDocument.Parse(File.ReadAllText(InRepository("tests/data/reference/smets_wouters_2007.filter.json")));
Agree("likelihood", recorded.RootElement.GetProperty("logLikelihood").GetDouble(), medium.Filter(data, new() { Presample = 4 })
    .LogLikelihood);

Posterior posterior =
    generated.SamplePosterior(data, new() { Method = SamplingMethod.Nuts, Draws = 100, Warmup = 100, Directory = "run" });
Agree("stored run", posterior["Rho"].Mean, Posterior.Load("run")["Rho"].Mean);
Agree("enums", posterior["E"].Mean, posterior[Rbc.Shock.E].Mean);
Console.WriteLine("All agree.");

static void Agree(string what, double expected, double found)
{
    if (!(Math.Abs(found - expected) <= 1e-7 * Math.Abs(expected)))
        throw new InvalidOperationException($"{what}: {found} is not {expected}");
}
