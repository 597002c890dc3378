using System.Reflection;
using DsgeGen.Dynare;
using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Cli.Tests.Released;

/// <summary>A model keeps the fingerprint that the release gave it, and any other model has another.</summary>
public class FingerprintTests
{
    // No draw depends on these.
    private static readonly string[] LeftOut =
    [
        "Name", "Equations.Name", "Helpers", "Helpers.Name", "Helpers.Value",
        "OtherTexNames", "OtherTexNames.Name", "OtherTexNames.Tex",
        .. from list in new[] { "Variables", "Shocks", "Parameters", "Equations", "Targets", "Observables" }
           from label in new[] { "Description", "TexName", "Unit" }
           select $"{list}.{label}",
    ];

    private static readonly ModFile Everything = ModFile.Load(Release.Input("everything.mod"));

    private static readonly Dictionary<string, string[]> Recorded = Release.Rows("fingerprints.txt");

    public static TheoryData<string> Models => [.. Recorded.Keys];

    [Theory, MemberData(nameof(Models))]
    public void AModelKeepsItsReleasedFingerprint(string name)
    {
        IModel model = name.EndsWith(".mod", StringComparison.Ordinal)
            ? ModFile.Load(Repository.File(name))
            : (IModel)Activator.CreateInstance(typeof(Rbc).Assembly.GetType(name, throwOnError: true));
        Assert.Equal(Recorded[name][0], ModelFingerprint.Of(model));
    }

    // Here the number of hidden variables enters too.
    [Fact]
    public void ARiskAdjustedModelKeepsItsReleasedFingerprint() => Assert.Equal(
        "1e249c50cc91374ae223e70d9a9145317cf23de2af26a005f4589683427f1707",
        ModelFingerprint.Of(Everything.WithLogs("x").WithRiskAdjustment()));

    [Fact]
    public void EachNumberOfTheCalibrationAndTheRiskAdjustmentChangeTheFingerprint()
    {
        IModel[] models =
        [
            Everything, Everything.WithRiskAdjustment(), Everything.WithLogs("x").WithRiskAdjustment(),
            .. new[] { "rho", "e", "y", "corr(e,u)", "corr(y,w)" }.Select(name => Everything.With(name, 0.25)),
        ];
        Assert.Distinct(models.Select(ModelFingerprint.Of));
        Assert.Equal(ModelFingerprint.Of(Everything), ModelFingerprint.Of(Everything.WithLogs("x")));
    }

    /// <summary>
    /// A new member of the symbolic model fails here. Either append it in <see cref="ModelFingerprint"/>, for the models
    /// that have it and no others, or list it as left out.
    /// </summary>
    [Fact]
    public void EveryMemberOfTheSymbolicModelEntersOrIsListedAsLeftOut()
    {
        SymbolicModel model = Everything.Definition.Declared;
        model = model with
        {
            Targets = [new("target", 1, model.Graph.Steady(0), model.Graph.One)],
            OtherTexNames = [new("Home", "H")],
            SteadyProgram = new Program("ys = 0;"),
            HeldCovariances = [new(new(QuantityKind.ShockCorrelation, 0, 1), 0.5)],
        };
        string form = ModelFingerprint.CanonicalForm(model);
        var ignored =
            from change in Changes(model, typeof(SymbolicModel), "", model.Graph)
            where ModelFingerprint.CanonicalForm((SymbolicModel)change.Value) == form
            select change.Member.TrimStart('.');
        Assert.Equal(LeftOut.Order(), ignored.Order());
    }

    // A further choice of method changes the likelihood, so it must be appended to the fingerprint where it is made.
    [Fact]
    public void RiskAdjustmentIsTheOnlyChoiceOfMethod() => Assert.Equal(
        [nameof(MethodChoice.RiskAdjustment)],
        typeof(MethodChoice).GetProperties().Where(property => property.CanWrite).Select(property => property.Name));

    // The fingerprint holds these members by number.
    [Theory]
    [InlineData(typeof(QuantityKind), "Parameter ShockDeviation ShockCorrelation MeasurementDeviation MeasurementCorrelation")]
    [InlineData(typeof(PriorShape), "Normal Beta Gamma InverseGamma InverseGamma2 Uniform Weibull")]
    [InlineData(
        typeof(Op),
        "Constant Variable Shock Parameter Steady Local Add Subtract Multiply Divide Power Min Max Atan2 Less LessOrEqual Equal "
        + "NotEqual If Expectation Negate Exp Log Log10 Log2 Sqrt Cbrt Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh Asinh Acosh "
        + "Atanh Abs Sign Erf Erfc NormalPdf NormalCdf NormalQuantile")]
    public void ReleasedMembersKeepTheirNumbers(Type type, string members) =>
        Assert.Equal(members.Split(' '), members.Split(' ').Select((_, number) => Enum.ToObject(type, number).ToString()));

    /// <summary>Copies of a value that each differ in one member, at any depth. Of a list, the first item is changed.</summary>
    private static IEnumerable<(string Member, object Value)> Changes(object value, Type type, string member, Graph graph)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(Graph)) return [];
        if (type == typeof(bool)) return [(member, value is not true)];
        if (type == typeof(int)) return [(member, 1234)];
        if (type == typeof(double)) return [(member, 0.1234)];
        if (type == typeof(string)) return [(member, "changed")];
        if (type == typeof(Expr)) return [(member, graph.Constant(0.1234))];
        if (type == typeof(ISteadyProgram)) return [(member, new Program("changed"))];
        if (type.IsEnum) return [(member, Enum.GetValues(type).Cast<object>().First(other => !other.Equals(value)))];

        Assert.True(value is not (null or IReadOnlyList<object> { Count: 0 }), $"Give this test's model a value for {member}.");
        if (value is IReadOnlyList<object> list)
        {
            Type itemType = type.GetGenericArguments().Single();
            return Changes(list[0], itemType, member, graph)
                .Select(change => (change.Member, (object)ArrayOf(itemType, [change.Value, .. list.Skip(1)])))
                .Append((member, ArrayOf(itemType, [.. list.Skip(1)])));
        }

        PropertyInfo[] properties = [.. type.GetProperties().Where(property => property.CanWrite)];
        Assert.True(properties is not [], $"Teach this test to change {member}.");
        return
            from property in properties
            from change in Changes(property.GetValue(value), property.PropertyType, $"{member}.{property.Name}", graph)
            select (change.Member, With(value, property, change.Value));
    }

    private static Array ArrayOf(Type itemType, object[] items)
    {
        var array = Array.CreateInstance(itemType, items.Length);
        items.CopyTo(array, 0);
        return array;
    }

    private static object With(object record, PropertyInfo property, object value)
    {
        object copy = typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)
            .Invoke(record, null);
        property.SetValue(copy, value);
        return copy;
    }

    private sealed record Program(string Text) : ISteadyProgram
    {
        public string Run(double[] shocks, double[] variables, double[] parameters) => null;
    }
}
