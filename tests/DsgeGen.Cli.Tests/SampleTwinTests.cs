using System.Text.Json.Nodes;
using DsgeGen.Dynare;

namespace DsgeGen.Cli.Tests;

/// <summary>The samples with arrays and blocks, and their twins with macros, against what Dynare gives for the twins.</summary>
public class SampleTwinTests
{
    private const double Tolerance = 1e-8;

    private static readonly Dictionary<string, IModel> Classes = new()
    {
        ["production_network"] = new ProductionNetwork(),
        ["overlapping_generations"] = new OverlappingGenerations(),
        ["two_countries"] = new TwoCountries(),
    };

    public static TheoryData<string> Twins => [.. Classes.Keys];

    [Theory, MemberData(nameof(Twins))]
    public void TheClassHasDynaresRuleAtOrder1(string twin) => AssertFirstOrder(Classes[twin], new Recorded(twin));

    [Theory, MemberData(nameof(Twins))]
    public void TheTwinHasDynaresRuleAtOrder1(string twin) =>
        AssertFirstOrder(ModFile.Load(Repository.ModFile(twin)), new Recorded(twin));

    [Theory, MemberData(nameof(Twins))]
    public void TheClassHasDynaresRuleAtOrder2(string twin)
    {
        var dynare = new Recorded(twin);
        HigherOrderSolution solution = Classes[twin].Solve(2);
        string[] arguments = dynare.Arguments(Classes[twin]);
        foreach (string variable in solution.Variables)
        {
            double[] first = new double[Recorded.Directions], second = new double[Recorded.Directions];
            for (int a = 0; a < arguments.Length; a++)
            {
                Recorded.Add(first, solution.Derivative(variable, arguments[a]), a);
                for (int b = 0; b <= a; b++)
                    Recorded.Add(second, (a == b ? 1 : 2) * solution.Derivative(variable, arguments[a], arguments[b]), a, b);
            }

            dynare.Check(variable, "steadyState", solution.SteadyState[variable]);
            dynare.Check(variable, "risk", solution.RiskDerivative(variable));
            dynare.Check(variable, "first", first);
            dynare.Check(variable, "second", second);
        }
    }

    [Theory, MemberData(nameof(Twins))]
    public void ResidualsAndJacobiansAllocateNothing(string twin)
    {
        ModelDefinition definition = Classes[twin].Definition;
        SteadyStateResult rest = Classes[twin].FindSteadyState();
        double[] x = [.. rest.Variables.Values], parameters = [.. rest.Parameters.Values];
        double[] shocks = new double[definition.Shocks.Count], residuals = new double[definition.Size];
        double[] jacobian = new double[definition.JacobianRows.Length];
        Assert.Equal(0, Allocations.After(() =>
        {
            definition.Residuals(x, x, x, shocks, x, parameters, residuals);
            definition.Jacobian(x, x, x, shocks, x, parameters, jacobian);
        }));
        Close.To(new double[definition.Size], residuals, 1e-10, "residual");
    }

    [Fact]
    public void SixtyCohortsTakeUnderSixtyLines() =>
        Assert.InRange(File.ReadAllLines(Repository.Sample(nameof(OverlappingGenerations))).Length, 1, 59);

    private static string InTwin(string name) => name.Replace('[', '_').Replace('.', '_').TrimEnd(']');

    private static void AssertFirstOrder(IModel model, Recorded dynare)
    {
        Solution solution = model.Solve();
        NamedMatrix rules = solution.DecisionRules();
        string[] arguments = dynare.Arguments(model);
        Assert.Empty(solution.Warnings);
        Assert.Equal(arguments.Order(), rules.Columns.Order());
        Assert.Equal(dynare.Variables.Order(), solution.Variables.Select(InTwin).Order());
        foreach (string variable in solution.Variables)
        {
            double[] first = new double[Recorded.Directions];
            foreach ((int a, string argument) in arguments.Index()) Recorded.Add(first, rules[variable, argument], a);
            dynare.Check(variable, "steadyState", solution.SteadyState[variable]);
            dynare.Check(variable, "first", first);
        }
    }

    /// <summary>Each rule's derivatives along three directions, to which every coefficient adds.</summary>
    private sealed class Recorded(string twin)
    {
        public const int Directions = 3;

        private readonly JsonNode json = JsonNode.Parse(File.ReadAllText(Repository.Reference($"{twin}.rules")));

        public IEnumerable<string> Variables => json["variables"].AsObject().Select(variable => variable.Key);

        /// <summary>Adds a derivative in the arguments at these places to the sum along each direction.</summary>
        public static void Add(double[] sums, double derivative, params ReadOnlySpan<int> places)
        {
            for (int k = 1; k <= sums.Length; k++)
            {
                double term = derivative;
                foreach (int place in places) term *= Math.Cos(k * (place + 1) * (place + 1));
                sums[k - 1] += term;
            }
        }

        /// <summary>The model's names of the states and shocks, in Dynare's order.</summary>
        public string[] Arguments(IModel model)
        {
            IEnumerable<string> Own(string key, IReadOnlyList<string> names) => json[key].AsArray()
                .Select(name => names.Single(own => InTwin(own) == (string)name));
            var lagged = Own("states", model.Definition.Variables).Select(name => $"{name}[-1]");
            return [.. lagged, .. Own("shocks", model.Definition.Shocks)];
        }

        public void Check(string variable, string key, params double[] actual)
        {
            JsonNode node = json["variables"][InTwin(variable)][key];
            double[] expected = node is JsonArray numbers ? [.. numbers.Select(number => (double)number)] : [(double)node];
            Close.To(expected, actual, Tolerance, $"{variable}: {key}");
        }
    }
}
