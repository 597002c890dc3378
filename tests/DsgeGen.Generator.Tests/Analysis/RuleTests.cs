using static DsgeGen.Generator.Tests.Marked;

namespace DsgeGen.Generator.Tests;

/// <summary>Each mistake gives one diagnostic, with this span and message, and its near misses give none.</summary>
public class RuleTests
{
    private const string Y = Process + "[Variable] Dated Y; [Equation] bool Output() => ";
    private const string Stock = "[Variable] Dated K; [Equation] bool Stock() => K == 0.9 * K[-1] + Z - Y;";

    [Theory]
    [InlineData("Y == «Rhoo» * Z + Rhoo;", "'Rhoo' is not declared. Did you mean 'Rho'?")]
    [InlineData("Y == «z»[-1];", "'z' is not declared. Did you mean 'Z'?")]
    [InlineData("Y == «Labour» * Z;", "'Labour' is not declared. Declare it as a variable, a shock or a parameter.")]
    [InlineData("Y == «Labour»(-1);", "'Labour' is not declared. Declare it as a variable or a shock.")]
    [InlineData("Y == «exp»(Z);", "'exp' is not declared. Did you mean 'Exp'?")]
    [InlineData("Y == «ln»(1 + Z);", "'ln' is not declared. Did you mean 'Log'?")]
    [InlineData("Y == «Utility»(Z);", "'Utility' is not declared. Write it as a helper method.")]
    [InlineData("Y == «Tau»[-1];", "'Tau' is not declared. Declare it as a variable or a shock.")]
    [InlineData("Y == H; double H => «Rhoo» * Z;", "'Rhoo' is not declared. Did you mean 'Rho'?")]
    [InlineData("Y == «K»[-1] * K; Dated K;", "'K' can change, but is not declared in the model. Mark it [Variable] or [Shock].")]
    [InlineData(
        "Y == «Share» * Z; double Share = 1;",
        "'Share' can change, but is not declared in the model. Mark it [Parameter], or make it a constant.")]
    [InlineData(
        "Y == Z; [Target(«\"Ro\"»)] bool T() => Y.Steady == 1;", "'Ro' is not a parameter of this model. Did you mean 'Rho'?")]
    public void UndeclaredName(string equation, string message) => AssertOnly(Y + equation, "DSGE001", message);

    [Theory]
    [InlineData(
        "[Variable] Dated Y, C; [Equation] bool Demand() => C == Y + Z;",
        "The model has 2 equations for 3 variables. "
        + "None is left for 'Y' (or else for 'C'). Add an equation, or remove a variable.")]
    [InlineData(
        "[Equation] bool Again() => Rho * Z[-1] + U == Z;",
        "The model has 2 equations for 1 variable. No variable is left for 'Again', which repeats 'Law'. "
        + "Remove an equation, or declare a variable.")]
    [InlineData(
        "[Equation] bool Peg() => Z == 0;",
        "The model has 2 equations for 1 variable. No variable is left for 'Peg' (or else for 'Law'). "
        + "Remove an equation, or declare a variable.")]
    public void EquationCount(string members, string message) =>
        AssertOnly($"[DsgeModel] partial class «M» {{ {Process}{members} }}", "DSGE002", message);

    [Theory]
    [InlineData("[Parameter] double «Beta» = 1;", "The parameter 'Beta' is in no equation. Use it, or remove its declaration.")]
    [InlineData("[Shock] Dated «V»;", "The shock 'V' is in no equation. Use it, or remove its declaration.")]
    public void Unused(string members, string message) => AssertOnly(Process + members, "DSGE003", message);

    [Theory]
    [InlineData(
        "[Variable] Dated Y, C; [Equation] bool «Peg»() => Z == 0; [Equation] bool Demand() => Y == C[+1];",
        "'Law' and 'Peg' have only 'Z' to determine, while 'Y' and 'C' are only in 'Demand'")]
    [InlineData(
        "[Variable] Dated Y; [Equation] bool «Empty»() => Y + Z == Z + Y;",
        "'Empty' has no variable to determine, while 'Y' is in no equation")]
    public void NoMatching(string members, string parts) => AssertOnly(Process + members, "DSGE004",
        $"The equations cannot determine every variable: {parts}. Replace an equation of the first group by one for the second.");

    [Theory]
    [InlineData(
        "Y == «Floor(Z)»;",
        "'Floor(Z)' cannot be differentiated. Use a smooth function of doubles, or Abs, Min, Max or ?: for a kink.")]
    [InlineData(
        "Y == Z * «Environment.TickCount»;",
        "'TickCount' has no body in this project's source, so it cannot be differentiated. Write its formula as a helper.")]
    [InlineData(
        "Y == P(Rho); double P(double n) => n == 0 ? 1 : Z * «P(n - 1)»;",
        "'P' is defined in terms of itself, so it cannot be written out. Remove the recursion.")]
    [InlineData(
        "«Y = Z»;", "The assignment in 'Y = Z' cannot be differentiated. An equation is written with ==, not =.")]
    [InlineData(
        "Y == Z; [SteadyState] void Given() => «Z.Steady» = 0;",
        "[SteadyState] cannot assign to 'Z.Steady'. Assign to a variable without a date, a parameter or a local.")]
    public void NotDifferentiable(string equation, string message) => AssertOnly(Y + equation, "DSGE005", message);

    [Theory]
    [InlineData("[DsgeModel] class «M» { @ }",
        "The model 'M' must be partial, for the generated members to join it. Add 'partial'.")]
    [InlineData(
        "class «Outer» { [DsgeModel] partial class M { @ } }",
        "'Outer' contains a model, so it must be partial, for the generated members to join it. Add 'partial'.")]
    [InlineData("[DsgeModel] file partial class «M» { @ }",
        "The model 'M' cannot be local to its file. Replace 'file' with 'internal'.")]
    [InlineData("partial class «M» { @ }", "'M' is not marked [DsgeModel], so nothing reads 'Rho'. Add the attribute.")]
    [InlineData("@ [Variable] double «Y»;", "'Y' is a variable, so it needs dates. Change its type to Dated.")]
    [InlineData("@ [Parameter] int «N» = 4;", "'N' is a parameter, so it must be a double. Change its type.")]
    [InlineData("@ [Parameter] const double «C» = 4;",
        "'C' is a constant, which nothing can change. Remove 'const', or remove [Parameter].")]
    [InlineData("@ [Parameter, Shock] Dated «V»;", "'V' is marked both [Shock] and [Parameter]. Keep one.")]
    [InlineData(
        "@ [Parameter] double «Half» => Rho / 2;",
        "'Half' is computed from other members, and would go stale when they are set or estimated. "
        + "Remove [Parameter] to make it a helper.")]
    [InlineData(
        "@ [Equation] void «F»() { }",
        "'F' must return bool, for left == right, or double, for a residual. Change its return type.")]
    [InlineData(
        "@ [Variable] Dated Y; [Equation] bool F() => «Y >= Z»;",
        "'F' must return one equality, left == right. Give each equality its own method, and write a bound with Max or Min.")]
    [InlineData(
        "@ [Shock] Dated «Shock»;",
        "'Shock' is the name of a member generated into every model. Rename it; "
        + "Name = \"Shock\" on its attribute keeps that name in results.")]
    [InlineData(
        "@ [Shock] Dated V = «0.01»; [Observable] double Noisy() => Z + V;",
        "'V' is a shock, so a value for it would be lost. For a standard deviation, write [Shock(0.01)].")]
    [InlineData(
        "@ [Variable] double «Y»; [Equation] bool F() => Y[-1] == Z + Y[+1];",
        "'Y' is a variable, so it needs dates. Change its type to Dated.")]
    [InlineData(
        "@ double Half = «Rho» / 2; [Observable] double F() => Half * Z + Half;",
        "'Half' is computed from 'Rho', and must follow it. Make it a helper: write => in place of =, and no attribute.")]
    [InlineData(
        "@ [Parameter] double Half = «Rho» / 2; [Observable] double F() => Half * Z;",
        "'Half' is computed from 'Rho', and must follow it. Make it a helper: write => in place of =, and no attribute.")]
    [InlineData("@ void «Solve»() { }", "'Solve' is the name of a member generated into every model. Rename it.")]
    [InlineData("@ [Shock(Name = \"Z\")] Dated «V»;", "'Z' is already the name in results of 'Z'. Give each its own.")]
    [InlineData(
        "class B { [Parameter] protected double Beta = 1; } [DsgeModel] partial class M : B { @ new double «Beta» => 2; }",
        "'Beta' hides a member of 'B' that is still a part of the model. "
        + "Make that one virtual and override it, or choose another name.")]
    public void WrongShape(string source, string message) => AssertOnly(source.Replace("@", Process), "DSGE006", message);

    [Fact]
    public void AnOverrideInAClassThatIsNotAModelWouldBeIgnored() => Assert.Equal(
        "DSGE006: 'C' is not marked [DsgeModel], so nothing reads 'H', and it would run the equations of 'M'. Add the attribute.",
        Summary(new UserProject(UserProject.Usings + """
            [DsgeModel] partial class M { [Variable] Dated X; protected virtual double H => 1; [Equation] bool F() => X == H; }
            abstract class A : M { protected override double H => 2; }
            class C : A;
            """).Findings));

    [Fact]
    public void RepeatedEquation() => AssertOnly(
        Y + "Y == C + Z; [Variable] Dated C; [Equation] bool «Demand»() => Z + C == Y;",
        "DSGE007", "'Demand' repeats 'Output', so the model is one equation short. Write the one that was meant.");

    [Fact]
    public void NoCalibration() => AssertOnly(
        Y + "Y == A * Z + B; [Parameter] double «A», B = 2;",
        "DSGE008", "The parameter 'A' is never given a value, so it is 0. Write its calibration after an = sign.");

    [Theory]
    [InlineData("Y == «Z[(int)Rho]»;",
        "The date in 'Z[(int)Rho]' is not a constant whole number. Write it as in [-1] or [+2], or use a const int.")]
    [InlineData("Y == «Z[n]»; int n = 1;",
        "The date in 'Z[n]' is not a constant whole number. Write it as in [-1] or [+2], or use a const int.")]
    [InlineData("Y == «Z[0.5]»;",
        "The date in 'Z[0.5]' is not a constant whole number. Write it as in [-1] or [+2], or use a const int.")]
    [InlineData("Y == «Rho[-1]»;",
        "'Rho' is a parameter, which is the same in every period. Remove the date, or declare it as a variable.")]
    [InlineData("Y == «Rho(+1)»;",
        "'Rho' is a parameter, which is the same in every period. Remove the date, or declare it as a variable.")]
    [InlineData(
        "Y == «H[+1]»; double H => 2 * Z;",
        "'H' is a plain number, so it takes no date. Date the variables in it, or make it a helper of type Dated.")]
    [InlineData("Y == «Z[-5000]»;",
        "'Z[-5000]' is more than 1000 periods away, and each period adds a variable to the model. Shorten it.")]
    public void BadDate(string equation, string message) => AssertOnly(Y + equation, "DSGE010", message);

    [Fact]
    public void NeverCurrent() => AssertOnly(
        Process + "[Variable] Dated «Y»; [Equation] bool Output() => Y[-1] == Z;",
        "DSGE011", "'Y' appears only as Y[-1], never in the current period. Date it in the period in which it is chosen.");

    [Theory]
    [InlineData("«Y[+1]» == Rho * Y + U[+1];")]
    [InlineData("«Y[+1]» == Rho * Y + U;")]
    [InlineData("«Y[+1]» == Y + U[+1];")]
    [InlineData("0 == «Y[+1]» - Rho * Y - U;")]
    [InlineData("«Y[+1]» == 1.2 * Y - 0.3 * Y[-1] + U;")]
    [InlineData("«Y[+1]» - Y == Rho * (Y - Y[-1]) + U[+1];")]
    [InlineData("Log(«Y[+1]») == Rho * Log(Y) + U[+1];")]
    [InlineData("«Y[+1]» - Rho * Y - 0.1 * Y[-1] - U[+1] == 0;")]
    [InlineData("«Y[+1]» == Rho * Y + 0.1 * Z + U[+1];")]
    [InlineData("«Y[+1]» == Rho * Y + Z[+1] - 0.5 * Z;")]
    public void ProcessDatedAhead(string equation) => AssertOnly(Y + equation, "DSGE012",
        "The process 'Y' is dated ahead. Y[+1] is only an expectation, so nothing determines today's value. "
        + "Date the equation back, so that it gives Y.");

    [Theory]
    [InlineData("«K[+1]» == (1 - Delta) * K + I")]
    [InlineData("«K[+1]» == (1 - Delta) * K + Z")]
    [InlineData("I == «K[+1]» - (1 - Delta) * K")]
    [InlineData("1.01 * «K[+1]» == K - Delta * K + I")]
    [InlineData("«K[+1]» == (1 - Delta) * K + Delta * I")]
    [InlineData("Exp(«K[+1]») == (1 - Delta) * Exp(K) + Exp(I)")]
    [InlineData("I + «K[+1]» == Exp(Z) * Pow(K, 0.3) + (1 - Delta) * K")]
    [InlineData("«K[+1]» == Pow(K, 1 - Delta) * Pow(I, Delta)")]
    [InlineData("«K[+1]» == (1 - Delta + Sqrt(I / K)) * K")]
    public void StockDatedAhead(string law) => AssertOnly(
        $"{Process}[Parameter] double Delta = 0.1; [Variable] Dated K, I; [Equation] bool Saving() => I == Sqrt(K) + Z;"
        + $"[Equation] bool Stock() => {law};",
        "DSGE013", "The stock 'K' is dated at the start of the period, so K[+1] would be taken for an expectation. "
        + "Set Predetermined = true, or write K and K[-1] for K[+1] and K everywhere.");

    [Theory]
    [InlineData("[Observable] double Dz() => «Z[+1]» - Z;")]
    [InlineData("[Observable] double Dz => H; double H => «Z[+1]» - Z;")]
    public void ObservedLead(string members) => AssertOnly(Process + members, "DSGE014",
        "'Dz' is observed, but Z[+1] is not known yet. Date it back or, "
        + "to observe an expectation, give that a variable and an equation.");

    [Theory]
    [InlineData("Y == Pow(Z, «1 / 3»);", "'1 / 3' divides whole numbers, so it is 0. Write '1.0 / 3'.")]
    [InlineData("Y == A * Z; [Parameter] double A = «3/2»;", "'3/2' divides whole numbers, so it is 1. Write '3.0 / 2'.")]
    [InlineData("Y == A * Z; [Parameter] double A; M() => A = «1 / 4»;",
        "'1 / 4' divides whole numbers, so it is 0. Write '1.0 / 4'.")]
    [InlineData("Y == Z; static M Make() => new() { Rho = «9 / 10» };",
        "'9 / 10' divides whole numbers, so it is 0. Write '9.0 / 10'.")]
    [InlineData("Y == V; [Shock(«1 / 100»)] Dated V;", "'1 / 100' divides whole numbers, so it is 0. Write '1.0 / 100'.")]
    [InlineData("Y == «A / B» * Z; const int A = 1, B = 4;", "'A / B' divides whole numbers, so it is 0. Write 'A / (double)B'.")]
    public void IntegerDivision(string equation, string message) => AssertOnly(Y + equation, "DSGE020", message);

    [Theory]
    [InlineData("Y == 2 * «Z[-1] ^ Rho» * U;", "Write 'Pow(Z[-1], Rho)'.")]
    [InlineData("«Y ^ (1 - Rho)» == Z;", "Write 'Pow(Y, 1 - Rho)'.")]
    [InlineData("Y == -«Z ^ -2» / 3;", "Write 'Pow(Z, -2)'.")]
    [InlineData("Y == Z * («10 ^ 2»);", "Write 'Pow(10, 2)'.")]
    [InlineData("Y == «Z ^ Rho ^ 2»;", "Write Pow(x, y) for x to the power y.")]
    public void Caret(string equation, string remedy) =>
        AssertOnly(Y + equation, "DSGE021", $"In C#, ^ is not a power. {remedy}");

    [Fact]
    public void TwoStars() =>
        AssertOnly(Y + "Y == 2 * «Z ** -Rho» / 3;", "DSGE021", "In C#, ** is not a power. Write 'Pow(Z, -Rho)'.");

    [Theory]
    [InlineData("Y == «Z(-1)»;", "Z[-1]")]
    [InlineData("Y == Exp(«Z(1)»);", "Z[+1]")]
    [InlineData("Y == Pow(«this.U(-2)», 2) + 1;", "this.U[-2]")]
    [InlineData("Y == «E(-1)»; [Shock] Dated E;", "E[-1]")]
    public void RoundBrackets(string equation, string mended) =>
        AssertOnly(Y + equation, "DSGE022", $"A lead or lag goes in square brackets. Write '{mended}'.");

    [Theory]
    [InlineData("Y == Z + «E»;", "E", "Declare it")]
    [InlineData("Y == (1 - «Tau») * Z;", "Tau", "Declare it")]
    [InlineData("Y == Pi + «PI» * Z; [Parameter] double Pi = 1;", "PI", "Write 'Pi'")]
    public void MathConstant(string equation, string name, string remedy) => AssertOnly(Y + equation, "DSGE023",
        $"'{name}' is not declared in the model, so it is a constant of Math. {remedy}, or write Math.{name} for the number.");

    [Fact]
    public void TooManyObservables() => AssertOnly(
        Process + "[Observable] double Level() => Z; [Observable] double «Change»() => Z - Z[-1];",
        "DSGE030", "The model has 2 observables but only 1 shock and 0 measurement errors, so its likelihood is singular. "
        + "Add a shock or a measurement error, or observe less.");

    [Theory]
    [InlineData(
        "«BetaPrior(0.9, 0.4)»",
        "The prior of 'A' has the standard deviation 0.4, which no beta prior with mean 0.9 has. Choose one below 0.3.")]
    [InlineData("«BetaPrior(1.5, 0.1)»",
        "The prior of 'A' has the mean 1.5, but a beta prior covers only [0, 1]. Choose a mean inside.")]
    [InlineData("«GammaPrior(-1, 1)»",
        "The prior of 'A' has the mean -1, but covers only values above 0. Choose a mean above that.")]
    [InlineData("«NormalPrior(1, 0)»", "The prior of 'A' has the standard deviation 0. Give it a positive, finite one.")]
    [InlineData("«UniformPrior(1, 0)»", "The prior of 'A' is uniform on [1, 0]. Give two finite limits, the lower one first.")]
    [InlineData("«Bounds(2, 1)»", "The bounds of 'A' are [2, 1]. Give the lower one first, and leave room between them.")]
    [InlineData("BetaPrior(0.5, 0.1), «Bounds(2, 3)»",
        "The bounds of 'A' are [2, 3], but it can lie only in [0, 1]. Widen them.")]
    [InlineData("«Bounds(0, 1, Start = 2)»", "The search for 'A' starts at 2, but it can lie only in [0, 1]. Start inside.")]
    [InlineData("BetaPrior(0.5, 0.1), «NormalPrior(0, 1)»", "'A' has two priors. Keep one.")]
    public void ImpossiblePrior(string attributes, string message) =>
        AssertOnly($"{Y}Y == A * Z; [Parameter, {attributes}] double A = 0.5;", "DSGE031", message);

    [Fact]
    public void WrongSteadyState() => AssertOnly(
        Y + "Y == 2 * Exp(Z); [SteadyState] void «Given»() { Z = 0; Y = 1.5; }",
        "DSGE040",
        "At the calibration, the given steady state does not satisfy 'Output' (residual -0.5). "
        + "Mend the formulas or the equation.");

    [Theory]
    [InlineData("Y = 2 * «Z»; Z = 0;")]
    [InlineData("double twice = 2 * «Z»; Z = 0; Y = twice;")]
    [InlineData("«Z» *= 2; Y = 0;")]
    [InlineData("if («Rho > 0») Z = 0; Y = 0;")]
    public void ReadBeforeAssigned(string body) => AssertOnly(
        $"{Y}Y == 2 * Z; [SteadyState] void Given() {{ {body} }}",
        "DSGE041", "'Z' is read before it has been given its steady state. Assign it first, on every path.");

    [Fact]
    public void SeveralMistakesInOneExpressionAreEachReported() => Assert.Equal(
        ["DSGE001 Rhoo", "DSGE022 Z(-1)", "DSGE021 U ^ 2", "DSGE020 1 / 3"],
        UserProject.OfMembers(Y + "Y == Rhoo * Z(-1) + (U ^ 2) + Pow(Z, 1 / 3);").Findings
            .Select(finding => $"{finding.Id} {TextAt(finding.Location)}"));

    [Theory]
    [InlineData("DSGE001", "Y == A * B * C * Z; const double A = 1; static readonly double B = 2; double C { get; } = 3;")]
    [InlineData("DSGE002",
        "Y == Z; [Parameter] double A = 1; [Target(nameof(A))] bool T() => Y.Steady == A; public bool Test() => Y == 0;")]
    [InlineData("DSGE003", "Y == Z + B; [Parameter] double A = 1, B; [SteadyState] void Given() => B = A;")]
    [InlineData("DSGE003", "Y == Z; [Parameter] double Mean = 1; [Observable] double Data() => Y + Mean;")]
    [InlineData("DSGE004", "Y == W[+1]; [Variable] Dated W; [Equation] bool Other() => W == Y[-1] + Z;")]
    [InlineData("DSGE005", "Y == F(F(Z)); static double F(double x) => x * x; public static void Print() { for (; ; ) { } }")]
    [InlineData("DSGE006",
        "Y == Z; public int Solve(int order) => order; [Equation] bool Same() => W == Y; [Variable] Dated W { get; set; }")]
    [InlineData("DSGE007", "Y == W + Z; [Variable] Dated W; [Equation] bool Other() => Y == W[-1] + Z;")]
    [InlineData("DSGE008", "Y == A * B * Z; [Parameter] public required double A { get; init; } [Parameter] double B = 0;")]
    [InlineData("DSGE010",
        "Y == Z[-N] + Z[1 - 2 * N] + Back(Z, 2) + Z[-N / 2]; const int N = 3; static double Back(Dated x, int n) => x[-n];")]
    [InlineData("DSGE011", "Y == K; [Variable(Predetermined = true)] Dated K; [Equation] bool Stock() => K[+1] == Z;")]
    [InlineData("DSGE012", "Y == Rho * Y[-1] + U[-4] + U;")]
    [InlineData("DSGE012", "Y == Z[+1] + U[+1];")]
    [InlineData("DSGE012", "Y == Rho * Y[+1] + U;")]
    [InlineData("DSGE012", "Y[+1] == Y / Rho - Z;")]
    [InlineData("DSGE012", "Y[+1] == Rho * Y * Exp(Z[+1]);")]
    [InlineData("DSGE012", "Y[+1] == Y + Z;")]
    [InlineData("DSGE012", "Y[+1] == (Y - 0.3 * Y[-1] - U) / 0.6;")]
    [InlineData("DSGE013", "Y[+1] == Rho * Y * (1 - 0.1 + 0.3 * Exp(Z[+1]) * Pow(K, -0.7)); " + Stock)]
    [InlineData("DSGE013", "Y[+1] == Rho * (1 + K) * Y; " + Stock)]
    [InlineData("DSGE013", "Y[+1] == Rho * Y * (1 - Rho * Z);")]
    [InlineData("DSGE013", "Y[+1] == Y + 0.5 * K; " + Stock)]
    [InlineData("DSGE013", "Y == K + Rho * (1 - Rho) * Y[+1]; " + Stock)]
    [InlineData("DSGE013",
        "Y == K; [Variable(Predetermined = true)] Dated K; [Equation] bool F() => K[+1] == (1 - Rho) * K + Z * Y;")]
    [InlineData("DSGE013", "(1 - 0.3) * Y[+1] - 0.3 * Y == K; " + Stock)]
    [InlineData("DSGE013", "Y == 1.02 * Y[+1] - K; " + Stock)]
    [InlineData("DSGE014", "Y == Z[+1]; [Observable] double Expected() => Y - Y[-4];")]
    [InlineData("DSGE020", "Y == Z * 1 / 3 + 1.0 / 3 + 4 / 2 + Half; const int Half = 5 / 2;")]
    [InlineData("DSGE021", "Y == (Z > 0 ^ U > 0 ? 1 : Pow(Z, 2));")]
    [InlineData("DSGE022", "Y == Exp(-1) * F(-1); double F(int lag) => Z[lag];")]
    [InlineData("DSGE023", "Y == Pow(E, Z) / Sqrt(2 * PI) + Math.E + Tau; [Parameter] double Tau = 0.2;")]
    [InlineData("DSGE030", "Y == Z; [Observable] double A() => Z; [Observable(MeasurementError = 0.1)] double B() => Y;")]
    [InlineData("DSGE030", "Y == Z; [Observable] double A() => Z; [Observable, Bounds(0, 1)] double B() => Y;")]
    [InlineData("DSGE031", "Y == A * V; [Parameter, BetaPrior(0.9, 0.29), Bounds(0.01, 0.99)] double A = 0.5; "
        + "[Shock, InverseGammaPrior(1, double.PositiveInfinity)] Dated V;")]
    [InlineData("DSGE040", "Y == 2 * Exp(Z); [SteadyState] void Given() => Z = 0;")]
    [InlineData("DSGE040",
        "Y == 1 / A; [Parameter] public required double A { get; init; } [SteadyState] void Given() => Y = 1 / A;")]
    [InlineData("DSGE040", "Y == NormalCdf(Z); [SteadyState] void Given() { Z = 0; Y = 0.5; }")]
    [InlineData("DSGE041", "Y == 2 * Z; [SteadyState] void Given() => Y = 2 * Z;")]
    public void ANearMissIsSilent(string rule, string equation)
    {
        Assert.Contains(rule, new Analyzers.ModelAnalyzer().SupportedDiagnostics.Select(descriptor => descriptor.Id));
        AssertSilent(Y + equation);
    }
}
