using DsgeGen.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Generator.Tests;

/// <summary>An enum leads to its model's names wherever the class stands, and a wrong one is reported at build time.</summary>
public class EnumNameTests
{
    private const string Models = """
        namespace Shop
        {
            public partial class Outer<T>
            {
                [DsgeModel]
                public partial class Base
                {
                    [Parameter(Name = "ρ")] protected double Rho = 0.5;
                    [Variable(Name = "ж")] protected Dated Z;
                    [Shock] protected Dated E;
                    [Equation] bool Law() => Z == Rho * Z[-1] + E;
                    [Observable("ж")] double Doubled() => 2 * Z;
                }
            }
        }

        [DsgeModel]
        public partial class Derived : Shop.Outer<int>.Base
        {
            [Variable] Dated Y;
            [Equation] bool Output() => Y == 3 * Z;
        }

        [DsgeModel]
        public partial class Base
        {
            [Parameter(Name = "ρ")] double Rho = 0.5;
            [Variable] Dated Z;
            [Shock] Dated E;
            [Equation] bool Law() => Z == Rho * Z[-1] + E;
        }
        """;

    private static readonly Lazy<UserProject> Built = new(() => new(UserProject.Usings + Models + """
        public static class Uses
        {
            public static double Renamed() => Variance(new Derived().With(Derived.Parameter.Rho, 0), Derived.Variable.Y);
            public static double OfTheBase() => Variance(new Derived(), Shop.Outer<long>.Base.Variable.Z);
            public static double OnTheBase() => Variance(new Shop.Outer<int>.Base(), Derived.Variable.Z);
            public static double Namesake() => Variance(((IModel)new Derived()).With(Base.Parameter.Rho, 0), Derived.Variable.Y);
            public static double GivenTheVariable() => Given(Derived.Variable.Z);
            public static double GivenTheObservable() => Given(Derived.Observable.Doubled);

            static double Variance(IModel model, Enum variable) => model.Solve().Variances[variable];

            static double Given(Enum series) => ((IModel)new Derived())
                .Forecast(DataSet.FromColumns(("ж", [0.1, 0.2])), new() { Conditions = DataSet.FromColumns((series, [1.0])) })
                .Variables.Mean[Derived.Variable.Z][0];
        }
        """));

    // The variance of an autoregression is 1 / (1 - ρ²). The observable's column has the variable's name.
    [Theory]
    [InlineData("Renamed", 9)]
    [InlineData("OfTheBase", 4.0 / 3)]
    [InlineData("GivenTheVariable", 1)]
    [InlineData("GivenTheObservable", 0.5)]
    public void AnEnumIsResolvedThroughItsDefinition(string use, double expected) => Close.To(expected, Run(use), 1e-9);

    [Theory]
    [InlineData("OnTheBase", "'ж' is a variable of the model 'Derived', but this is the model 'Base'")]
    [InlineData("Namesake", "'ρ' is a parameter of the model 'Base', but this is the model 'Derived'")]
    public void AnEnumFitsOnlyItsModelAndThoseDerivedFromIt(string use, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Run(use)).Message);

    [Fact]
    public void WhatTheTypesShowIsReportedAndNothingElse()
    {
        var project = new UserProject(UserProject.Usings + Models + """
            public static class Uses
            {
                public static object[] Wrong(Base model, Derived.Shock other, Derived.Variable[] others) =>
                [
                    model.With(Derived.Parameter.Rho, 1), model.With(Base.Variable.Z, 1), model.WithLogs(others),
                    model.Solve().ImpulseResponse(other), model.Solve().Simulate(("E", [1]), (Base.Parameter.Rho, [1])),
                    model.Solve().Variances[Base.Shock.E], model.Linearize()[Enum.Parse<Base.Shock>("E")],
                ];

                public static object[] Right(Base model, Shop.Outer<int>.Base parent, Derived child, Enum any) =>
                [
                    model.With(Base.Shock.E, (int)Derived.Variable.Y),
                    model.With(any, child.Solve().Variances[Derived.Variable.Y]),
                    parent.With(Derived.Shock.E, 1), child.With(Derived.Observable.Doubled, 1),
                    child.Solve().Variances[Shop.Outer<int>.Base.Variable.Z], model.Solve().Moments().Means[Derived.Variable.Y],
                ];
            }
            """);
        string[] places =
        [
            "Derived.Parameter.Rho", "Base.Variable.Z", "others", "other", "Base.Parameter.Rho", "Base.Shock.E",
            "Enum.Parse<Base.Shock>(\"E\")",
        ];
        Assert.Equal(places.Select(place => $"DSGE090 {place}"), project.BuildOutput(new EnumAnalyzer()));
    }

    // That version of C# knows no priority of overloads.
    [Fact]
    public void AProgramInCSharp12IsNotAmbiguous()
    {
        SyntaxTree program = CSharpSyntaxTree.ParseText(UserProject.Usings + Models + """
            public static class Uses
            {
                public static object[] Of(Base model, Solution solution) =>
                [
                    solution.ToAbcd([]), solution.ToAbcd(["Z"]), NamedValues.From([("a", 1)]), model.With("E", 1),
                    model.WithLogs([Base.Variable.Z]), model.With(Base.Parameter.Rho, 1).Solve().Variances[Base.Variable.Z],
                    model.With(Base.Shock.E, 1), solution.ToAbcd(Base.Variable.Z), solution.Variances[Base.Variable.Z.Name()],
                ];
            }
            """, new CSharpParseOptions(LanguageVersion.CSharp12));
        Assert.Empty(new UserProject(UserProject.Compile().AddSyntaxTrees(program)).BuildOutput());
    }

    private static double Run(string use) => Built.Value.Assembly.GetType("Uses").GetMethod(use).CreateDelegate<Func<double>>()();
}
