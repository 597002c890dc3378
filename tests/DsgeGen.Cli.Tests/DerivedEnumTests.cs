using DsgeGen.Cli.Tests.Manual;

namespace DsgeGen.Cli.Tests;

/// <summary>A base class's enums in derived models whose overrides move its members. Variances are those of AR(1)s.</summary>
public class DerivedEnumTests
{
    private const string Code = """
        using DsgeGen;
        using System;

        public class Noise
        {
            [Variable] public Dated X;
            [Shock(1)] public Dated U;
            [Equation] bool Law() => X == U;
        }

        public class Richer : Noise
        {
            [Parameter] public double Weight = 5;
            [Variable] public Dated W;
            [Shock(1)] public Dated V;
            [Equation] bool Extra() => W == Weight * V;
        }

        [DsgeModel]
        public partial class Plain
        {
            [Block] public virtual Noise Part { get; } = new();
            [Parameter] public virtual double Rho { get; } = 0.5;
            [Variable] public Dated Y;
            [Shock(2)] public Dated E;
            [Equation] bool Law() => Y == Rho * Y[-1] + E;
        }

        [DsgeModel]
        public partial class Larger : Plain
        {
            [Block] public override Noise Part { get; } = new Richer();
        }

        [DsgeModel]
        public partial class Smaller : Larger
        {
            [Block] public override Noise Part { get; } = new Noise();
        }

        [DsgeModel]
        public partial class Renamed : Plain
        {
            [Parameter(Name = "persistence")] public override double Rho { get; } = 0.5;
        }

        public static class Uses
        {
            public static double[] Found()
            {
                Plain larger = new Larger(), renamed = new Renamed();
                return
                [
                    larger.Solve().Variances[Plain.Variable.Y],
                    larger.With(Plain.Parameter.Rho, 0).Solve().Variances["Y"],
                    larger.Solve().ImpulseResponse(Plain.Shock.E)[Plain.Variable.Y][1],
                    ((Larger)new Smaller()).Solve().Variances[Larger.Variable.Y],
                    renamed.With(Plain.Parameter.Rho, 0).Solve().Variances["Y"],
                ];
            }

            public static double Lacking() => ((Larger)new Smaller()).Solve().Variances[Larger.Variable.Part_W];
        }
        """;

    [Fact]
    public async Task EachFindsItsOwnMemberOrIsRefused()
    {
        Type uses = (await PageProgram.Compile([Code, "return;"])).Module.Assembly.GetType("Uses", throwOnError: true);
        double[] found = uses.GetMethod("Found").CreateDelegate<Func<double[]>>()();
        Assert.Equal([16.0 / 3, 4, 1, 16.0 / 3, 4], found, (a, b) => Math.Abs(a - b) < 1e-9);
        Func<double> lacking = uses.GetMethod("Lacking").CreateDelegate<Func<double>>();
        Assert.Contains("'Part.W' belongs to 'Larger'", Assert.Throws<InputException>(() => lacking()).Message);
    }
}
