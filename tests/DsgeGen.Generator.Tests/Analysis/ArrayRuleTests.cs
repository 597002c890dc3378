using static DsgeGen.Generator.Tests.Marked;

namespace DsgeGen.Generator.Tests;

/// <summary>The mistakes of arrays, loops and blocks. Each is reported once, however many elements share it.</summary>
public class ArrayRuleTests
{
    private const string Prices = """
        const int N = 3;
        [Variable] Dated[] P = new Dated[N];

        """;

    private const string Country = """
        public class Country { [Input] public Dated Rate; [Variable] public Dated Y; [Equation] bool Law() => Y == Rate; }

        """;

    [Theory]
    [InlineData("[Equation] bool Law([Over(N)] int i) => P[i] == 0.5 * «P[i + 1]» + P[i + 1][-1];", "DSGE060",
        "The index in 'P[i + 1]' is 3 for i = 2 in 'Law[2]', but 'P' has 3 elements, numbered 0 to 2. "
        + "Shorten the range, or guard this term with ?: or if.")]
    [InlineData("[Equation] bool Law([Over(N)] int i) => P[i] == 0.5 * «P[i - 1]»;", "DSGE060",
        "The index in 'P[i - 1]' is -1 for i = 0 in 'Law[0]', but 'P' has 3 elements, numbered 0 to 2. "
        + "Start the range later, or write 'P[i][-1]' if a lag was meant.")]
    [InlineData("[Equation] bool Law([Over(1, N + 1)] int i) => «P[i]» == 0.5 * P[i][-1];", "DSGE060",
        "The index in 'P[i]' is 3 for i = 3 in 'Law[3]', but 'P' has 3 elements, numbered 0 to 2. "
        + "Shorten the range, or guard this term with ?: or if.")]
    [InlineData("[Equation] bool Law([Over(N)] int i) => P[i] == 0.5 * «P[-1]»;", "DSGE061",
        "'P' is an array, so its first brackets choose an element and not a date. For a lag, write 'P[i][-1]'.")]
    [InlineData("[Equation] bool Law([Over(N)] int s) => P[s] == 0.5 * «P[+1]»;", "DSGE061",
        "'P' is an array, so its first brackets choose an element and not a date. For a lead, write 'P[s][+1]'.")]
    [InlineData("[Equation] bool Law(int «i») => P[i] == 0.5 * P[i][-1];", "DSGE062",
        "Nothing says which values 'i' takes in 'Law'. Write '[Over(N)] int i'.")]
    [InlineData("[Equation] bool Law() => P[«i»] == 0.5 * P[i][-1];", "DSGE062",
        "'i' is not declared. To have 'Law' for each element, give it the argument '[Over(N)] int i'.")]
    [InlineData("[Parameter] double[] A = [1, 2]; [Equation] bool Law([Over(N)] int i) => P[i] == «A[i]» * A[i];", "DSGE063",
        "'A[i]' is out of range for i = 2 in 'Law[2]': 'A' has 2 elements, while 'P', with the same index, has 3 elements. "
        + "Make the two agree.")]
    [InlineData("[Parameter, Shape(N)] double[] «A» = [1, 2]; [Equation] bool Law([Over(N)] int i) => P[i] == A[i];", "DSGE063",
        "'A' is given 2 elements, but its [Shape] says 3 elements. Make the two agree.")]
    [InlineData("[Parameter] double[] «A» = [1, 2, 3, 4]; [Equation] bool Law([Over(N)] int i) => P[i] == A[i];", "DSGE064",
        "'A' has 4 elements, but the model reads only the first 3, and 'P' has 3 elements. Make the two agree.")]
    [InlineData("[Parameter] double[] «A» = Array.ConvertAll(\"1;2\".Split(';'), double.Parse); "
        + "[Equation] bool Law([Over(N)] int i) => P[i] == A[i];", "DSGE065",
        "The shape of 'A' must be known when the model is built, and its initialiser does not show it. "
        + "Create it with a constant length, or state that with [Shape(N)].")]
    [InlineData("[Parameter] double T = 4; [Equation] bool Law([Over(N)] int i) "
        + "{ double s = 0; for (int k = 0; «k < T»; k++) s += k; return P[i] == s; }", "DSGE065",
        "The condition 'k < T' must be known when the model is built, but depends on 'T'. "
        + "Use constants, lengths of arrays and indices.")]
    [InlineData("[Equation] bool Law([Over(N)] int i) { double s = 0; «for» (int k = 0; k < 3; k--) s += 1; return P[i] == s; }",
        "DSGE065", "This loop has not ended after 100000 turns, and each is written out. Mend its bounds.")]
    [InlineData("double[] W = [1, 2, 3]; [Equation] bool Law([Over(N)] int i) => P[i] == «W»[i];", "DSGE001",
        "'W' can change, but is not declared in the model. Mark it [Parameter], or make it static readonly.")]
    [InlineData("readonly Dated[] Q = new Dated[N]; [Equation] bool Law([Over(N)] int i) => P[i] == «Q»[i];", "DSGE001",
        "'Q' can change, but is not declared in the model. Mark it [Variable] or [Shock].")]
    [InlineData("static readonly double[] W = [1, 2, 3]; static double[] V => W; public void Set() { V[0] = 5; } "
        + "[Equation] bool Law([Over(N)] int i) => P[i] == «W»[i];", "DSGE001",
        "'W' may be changed by 'static double[] V => W;', so it is no table of constants. "
        + "Make it a readonly array that its initialiser fills, or an array marked [Parameter].")]
    [InlineData("static readonly double[] W = [1, 2, 3]; public void Set() { W[0] = 5; } "
        + "[Equation] bool Law([Over(N)] int i) => P[i] == «W»[i];", "DSGE001",
        "'W' may be changed by 'W[0] = 5', so it is no table of constants. "
        + "Make it a readonly array that its initialiser fills, or an array marked [Parameter].")]
    [InlineData("[Equation] bool Law([Over(N)] int i) { "
        + "double a = 1; Func<int, double> f = «j => a»; a = 2; return P[i] == f(i); }",
        "DSGE005",
            "'a' changes after 'j => a' is made, and before it runs. Give the lambda a local of its own, or use it at once.")]
    [InlineData("[Parameter] double[] «A» = new double[N]; [Equation] bool Law([Over(N)] int i) => P[i] == A[i];", "DSGE008",
        "The parameter 'A[0]' is never given a value, so it is 0. Write its calibration after an = sign.")]
    [InlineData("[Equation] bool Law([Over(N)] int i) => «P(i)» == 1;", "DSGE022",
        "An index goes in square brackets, and counts from 0. Write 'P[i]'.")]
    [InlineData("[Equation] bool Law([Over(N)] int i) { var l = new System.Collections.Generic.List<double>(); "
        + "if (P[i] > 0) «l.Add(1)»; return P[i] == l.Count; }", "DSGE065",
        "Whether 'l.Add(1)' runs is not known when the model is built, but the length of a list must be. "
        + "Always add an item, and choose its value with ?: instead.")]
    [InlineData("static readonly System.Collections.Generic.Dictionary<int, double> W = new() { [0] = 1, [1] = 2 }; "
        + "[Equation] bool Law([Over(N)] int i) => P[i] == «W[i]»;", "DSGE060",
        "'W[i]' has no entry for i = 2 in 'Law[2]'. Add one, or guard this term with ContainsKey.")]
    [InlineData("[Equation] bool Law([Over(N)] int i) => P[i] == Sum(3, k => 0.1 * «P[-k]»);", "DSGE061",
        "'P' is an array, so its first brackets choose an element and not a date. For a lag, write 'P[i][-k]'.")]
    public void AMistakeWithAnArrayIsNamedOnce(string members, string id, string message) =>
        AssertOnly(Prices + members, id, message);

    [Fact]
    public void AWrongCountNamesTheElementsThatLackAnEquation() => AssertOnly($$"""
        [DsgeModel] public partial class «M» { {{Prices}} [Equation] bool Law([Over(1, N)] int i) => P[i] == 0.5 * P[i][-1]; }
        """, "DSGE002",
            "The model has 2 equations for 3 variables. None is left for 'P[0]'. Add an equation, or remove a variable.");

    [Theory]
    [InlineData("[Block] Country[] «All» = [new(), new()];", "DSGE066", "Nothing is given for the input 'All[0].Rate'. "
        + "Write 'All[0].Rate = ...;' in a method of 'M' that is marked [Connect].")]
    [InlineData("[Block] Country Home = new(); void Links() { Home.«Rate» = 1; }", "DSGE066",
        "'Rate' is an input, and the model does not see this assignment. Make it in a method marked [Connect].")]
    [InlineData("[Block] Country Home = new(); [Connect] void Links() { Home.Rate = 1; «Home.Rate» = 2; }", "DSGE066",
        "'Home.Rate' is given twice. Keep one of the two.")]
    [InlineData("[Block] Country Home = new(); [Connect] void Links() { Home.Rate = 1; «Home.Y» = 2; }", "DSGE066",
        "[Connect] assigns only to inputs, and 'Home.Y' is none. Mark it [Input], or write an equation.")]
    [InlineData("readonly Country Home = new(); [Variable] Dated Z; [Equation] bool Law() => Z == «Home».Y;", "DSGE001",
        "'Home' can change, but is not declared in the model. Mark it [Block].")]
    [InlineData("public Country[] «All» = [new()]; [Variable] Dated Z; [Equation] bool Law() => Z == 1;", "DSGE001",
        "'All' is not declared in the model, so the equations of its 'Country' are left out. Mark it [Block].")]
    [InlineData("[Block] M «Inner»;", "DSGE006",
        "'Inner' puts a 'M' inside a 'M', without end. To refer to another block, mark it [Input].")]
    public void AMistakeWithABlockIsNamedOnce(string members, string id, string message) =>
        AssertOnly($"{Country}[DsgeModel] public partial class M {{ {members} }}", id, message);

    [Fact]
    public void AMistakeInsideABlockIsNamedOnceForAllInstances() => AssertOnly("""
        public class Process { [Parameter] double «Spare» = 1; [Variable] Dated X; [Equation] bool Law() => X == 0.5 * X[-1]; }
        [DsgeModel] public partial class M { [Block] Process[] All = [new(), new(), new()]; }
        """, "DSGE003", "The parameter 'All[0].Spare' is in no equation. Use it, or remove its declaration.");

    [Theory]
    [InlineData("[Parameter] double[] S = Scaled(W); static double[] Scaled(double[] w) { w[0] /= 2; return w; }", "Scaled(W)")]
    [InlineData("public static void Set() { var w = W; w[1] = 0; }", "var w = W;")]
    [InlineData("public static void Set() { W.AsSpan().Reverse(); }", "W.AsSpan().Reverse();")]
    [InlineData("static M() { W[0] = 2; } public static void Set() { Array.Sort(W); }", "Array.Sort(W);")]
    public void ATableThatIsChangedUnderAnotherNameIsNoConstant(string members, string change) => Assert.Contains(
        UserProject.OfMembers($$"""
            {{Prices}} static readonly double[] W = [1, 2, 3]; {{members}}
            [Equation] bool Law([Over(N)] int i) => P[i] == W[i];
            """).Findings,
        finding => finding.Id == "DSGE001" && MessageOf(finding).Contains(change));

    // In C# the block would get the number that R or Beta starts with.
    [Theory]
    [InlineData("public class Part(Dated a) { [Variable] Dated Y; [Equation] bool Law() => Y == «a»[-1]; }", "new(R)")]
    [InlineData("public class Part { [Input] public double a; [Variable] Dated Y; [Equation] bool Law() => Y == «a»; }",
        "new() { a = 2 * Beta[0] }")]
    [InlineData("public class Part(double[] a) { [Variable] Dated Y; [Equation] bool Law() => Y == «a»[0]; }", "new(Beta)")]
    public void AParameterOrVariableIsNotBuiltIntoABlock(string block, string creation) => AssertOnly($$"""
        {{block}}
        [DsgeModel] public partial class M
        {
            [Parameter] double[] Beta = [0.9];
            [Variable] Dated R = 1;
            [Block] Part Home;
            public M() { Home = {{creation}}; }
            [Equation] bool Rate() => R == Beta[0];
        }
        """, "DSGE066", "'Home.a' is copied from a parameter or a variable when its block is created, and would not follow it. "
            + "Give it in a method marked [Connect], to a member marked [Input].");

    [Fact]
    public void ARateForEachAgeIsRightThoughTheLastIsNotRead() => AssertSilent(Prices + """
        [Parameter] double[] Survival = [0.9, 0.8, 0];
        [Variable] Dated[] Assets = new Dated[N - 1];
        [Equation] bool Save([Over(N - 1)] int j) => Assets[j] == Survival[j];
        [Equation] bool Law([Over(N)] int j) => P[j] == 1;
        """);

    [Fact]
    public void AnArrayWithoutItsLengthIsLeftToTheCompiler() =>
        Assert.Contains("CS1586 []", UserProject.OfMembers("[Variable] Dated[] P = new Dated[];").BuildOutput());

    [Theory]
    [InlineData("[Equation] bool Law([Over(N)] int i) => P[i] == (i > 0 ? P[i - 1] : 0) + (i + 1 < N && P[i + 1] > 1 ? 1 : 0);")]
    [InlineData("[Equation] bool Law([Over(N)] int i) { if (i == 0) return P[0] == 1; return P[i] == P[i - 1]; }")]
    [InlineData("[Equation] bool Law([Over(N / 2)] int i) => P[i] == (N > 5 ? P[5] : 1); "
        + "[Equation] bool Rest([Over(N / 2, N)] int i) => P[i] == (i <= N / 2 ? Sum(N / 2, j => P[j]) : 0);")]
    public void AGuardedIndexIsNoMistake(string members) => AssertSilent(Prices + members);
}
