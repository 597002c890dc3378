using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace DsgeGen.Generator.Tests;

/// <summary>
/// Makes slips in every sample. Each test takes a seeded few of its cases, or DSGEGEN_SLIPS of them if that variable is set.
/// That the samples themselves are silent is shown by their project, which builds with warnings as errors.
/// </summary>
public class SampleTests
{
    private static readonly string[] Stocks = ["K", "KF"];
    private static readonly ConcurrentDictionary<string, Sample> Known = [];

    public static TheoryData<string> Samples =>
        [.. Directory.GetFiles(Repository.File("samples/Models"), "*.cs").Select(Path.GetFileNameWithoutExtension)];

    [Theory, MemberData(nameof(Samples))]
    public void AMisspeltNameIsOneErrorAtThatName(string name)
    {
        Sample sample = Read(name);
        foreach (IdentifierNameSyntax term in Some(2, sample.Equations.SelectMany(sample.NamesIn)))
        {
            Diagnostic found = Assert.Single(sample.After(new TextChange(term.Span, $"{term}q")));
            Assert.Equal(("DSGE001", term.SpanStart), (found.Id, found.Location.SourceSpan.Start));
        }
    }

    [Theory, MemberData(nameof(Samples))]
    public void ADroppedOrRepeatedEquationIsOneError(string name)
    {
        Sample sample = Read(name);
        foreach (MethodDeclarationSyntax equation in Some(1, sample.Equations))
        {
            string copy = equation.WithIdentifier(SyntaxFactory.Identifier("Copy")).ToString();
            Assert.Equal("DSGE002", OnlyError(sample.After(new TextChange(equation.Span, ""))));
            Assert.Equal("DSGE002", OnlyError(sample.After(new TextChange(equation.Span, $"{equation}\n{copy}"))));

            MethodDeclarationSyntax[] own = Array.FindAll(sample.Equations, one => one.Parent == equation.Parent);
            if (own is [_]) continue;
            MethodDeclarationSyntax other = own[(Array.IndexOf(own, equation) + 1) % own.Length];
            bool asMany = other.ParameterList.IsEquivalentTo(equation.ParameterList);
            Assert.Matches(asMany ? "DSGE00[47]" : "DSGE002", OnlyError(sample.After(new TextChange(other.Span, copy))));
        }
    }

    [Theory, MemberData(nameof(Samples))]
    public void AProcessDatedAheadIsReported(string name)
    {
        Sample sample = Read(name);
        foreach (MethodDeclarationSyntax law in Some(2, sample.Equations.Where(sample.IsProcess)))
            AssertWarns("DSGE012", law, sample.After([.. sample.NamesIn(law).Where(sample.IsDated).Select(sample.Later)]));
    }

    [Theory, MemberData(nameof(Samples))]
    public void AStockDatedAtTheStartOfThePeriodIsReported(string name)
    {
        // There K is the sum of the cohorts' assets, and has no law of motion of its own.
        if (name == "OverlappingGenerations") return;
        Sample sample = Read(name);
        foreach (string stock in Stocks)
        {
            IdentifierNameSyntax[] terms =
                [.. sample.NamesIn(sample.Root).Where(term => term.Identifier.Text == stock && sample.IsDated(term))];
            if (terms is []) continue;
            AssertWarns("DSGE013", stock, sample.After([.. terms.Select(sample.Later)]));
        }
    }

    [Theory, MemberData(nameof(Samples))]
    public void NothingCrashesOnASampleThatIsCutOff(string name)
    {
        Sample sample = Read(name);
        foreach (SyntaxToken last in Some(name == "Rbc" ? 40 : 2, sample.Root.DescendantTokens().SkipLast(2)))
        {
            var project = new UserProject(sample.Text.ToString(new TextSpan(0, last.Span.End)));
            Assert.All(project.Findings, finding => Assert.StartsWith("DSGE", finding.Id));
            Assert.Empty(project.Driver.GetRunResult().GeneratedTrees.SelectMany(file => file.GetDiagnostics()));
        }
    }

    private static Sample Read(string name) => Known.GetOrAdd(name, _ => new Sample(name));

    private static void AssertWarns(string id, object slip, Diagnostic[] found) =>
        Assert.True(found is [var only] && only.Id == id, $"{slip} gives: {Marked.Summary(found)}");

    private static string OnlyError(Diagnostic[] found) =>
        Assert.Single(found, finding => finding.Severity == DiagnosticSeverity.Error).Id;

    private static IEnumerable<T> Some<T>(int count, IEnumerable<T> cases)
    {
        T[] shuffled = [.. cases];
        new Random(shuffled.Length).Shuffle(shuffled);
        return shuffled.Take(int.TryParse(Environment.GetEnvironmentVariable("DSGEGEN_SLIPS"), out int asked) ? asked : count);
    }

    private sealed class Sample
    {
        private readonly SemanticModel model;

        public Sample(string name)
        {
            CSharpCompilation compilation = UserProject.Compile(File.ReadAllText(Repository.Sample(name)));
            model = compilation.GetSemanticModel(compilation.SyntaxTrees[0]);
            Equations = [.. Root.DescendantNodes().OfType<MethodDeclarationSyntax>().Where(method => Has(method, "Equation"))];
        }

        public SyntaxNode Root => model.SyntaxTree.GetRoot();

        public SourceText Text => model.SyntaxTree.GetText();

        public MethodDeclarationSyntax[] Equations { get; }

        public Diagnostic[] After(params TextChange[] changes) =>
            UserProject.Analyze(UserProject.Compile(Text.WithChanges(changes).ToString()));

        /// <summary>The uses of the model's own fields and properties.</summary>
        public IEnumerable<IdentifierNameSyntax> NamesIn(SyntaxNode code) => code.DescendantNodes().OfType<IdentifierNameSyntax>()
            .Where(name => name.FirstAncestorOrSelf<AttributeSyntax>() is null)
            .Where(name => SymbolOf(name) is (IFieldSymbol or IPropertySymbol) and { DeclaringSyntaxReferences.IsEmpty: false });

        public bool IsDated(IdentifierNameSyntax term) => (Is(term, "Variable") || Is(term, "Shock"))
            && term.Parent is not MemberAccessExpressionSyntax
            && !(term.FirstAncestorOrSelf<MethodDeclarationSyntax>() is { } method && Has(method, "SteadyState"));

        /// <summary>One variable, its own past, shocks and parameters.</summary>
        public bool IsProcess(MethodDeclarationSyntax equation)
        {
            IdentifierNameSyntax[] names = [.. NamesIn(equation)], variables = [.. names.Where(name => Is(name, "Variable"))];
            return names.Any(name => Is(name, "Shock")) && names.All(name => IsDated(name) || Is(name, "Parameter"))
                && variables.DistinctBy(name => name.Identifier.Text).Count() == 1 && variables.Max(DateOf) == 0;
        }

        /// <summary>The same term one period later.</summary>
        public TextChange Later(IdentifierNameSyntax term) => new(
            DateIn(term)?.Span ?? new TextSpan(Element(term).Span.End, 0), FormattableString.Invariant($"[{DateOf(term) + 1}]"));

        private SyntaxNode Element(IdentifierNameSyntax term) =>
            model.GetTypeInfo(term).Type is IArrayTypeSymbol ? term.Parent : term;

        private BracketedArgumentListSyntax DateIn(IdentifierNameSyntax term) =>
            (Element(term).Parent as ElementAccessExpressionSyntax)?.ArgumentList;

        private int DateOf(IdentifierNameSyntax term) =>
            DateIn(term) is { } date ? int.Parse(date.Arguments.ToString(), CultureInfo.InvariantCulture) : 0;

        private static bool Has(MethodDeclarationSyntax method, string role) =>
            method.AttributeLists.Any(list => list.Attributes[0].Name.ToString() == role);

        private bool Is(IdentifierNameSyntax name, string role) =>
            SymbolOf(name).GetAttributes().Any(attribute => attribute.AttributeClass.Name == role + "Attribute");

        private ISymbol SymbolOf(IdentifierNameSyntax name) => model.GetSymbolInfo(name).Symbol;
    }
}
