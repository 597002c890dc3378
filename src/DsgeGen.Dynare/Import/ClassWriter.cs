using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Snapshot;
using DsgeGen.Symbolics;
using DsgeGen.Text;
using static DsgeGen.Dynare.Import.ClassExpressions;

namespace DsgeGen.Dynare.Import;

/// <summary>Writes a file's model as a class for a person to maintain.</summary>
internal sealed class ClassWriter
{
    private const int MostWordsInName = 6;

    private readonly ClassText text = new();
    private readonly List<string> notes;
    private readonly BoundModel file;
    private readonly SymbolicModel model;
    private readonly HashSet<Expr> used, inputs;
    private readonly CSharpNames names;
    private readonly Dictionary<Quantity, EstimatedDeclaration> estimated;

    private ClassWriter(BoundModel source, IEnumerable<ModMessage> messages, string? className, string fileName)
    {
        (file, notes) = (source, [.. Omissions.Of(source, messages)]);
        model = ClassModel.Of(file.Model, notes);
        used = [.. Traversal.PostOrder(ClassModel.Roots(model))];
        used.UnionWith([.. used.Where(node => node.Op == Op.Shock).Select(shock => model.Graph.Shock(shock.Index))]);
        inputs = ModelInputs.Of(model);
        estimated = model.Estimated.ToDictionary(declaration => declaration.Quantity);
        var declared = model.Variables.Concat<Declaration>(model.Shocks).Concat(model.Parameters);
        names = new CSharpNames([.. declared.Select(part => part.Name)], className, fileName);
    }

    /// <summary>Without a name of its own, the class is called after <paramref name="fileName"/>.</summary>
    public static ImportedClass Write(
        BoundModel file, IEnumerable<ModMessage> messages, string fileName, string? className, string? inNamespace)
    {
        if (className is not null && !CSharpNames.IsLegal(className))
            throw new InputException($"'{className}' cannot name the class. Choose a C# identifier such as MyModel.");
        if (inNamespace is not null && !inNamespace.Split('.').All(part => part == "DsgeGen" || CSharpNames.IsLegal(part)))
            throw new InputException(
                $"'{inNamespace}' cannot name a namespace. Choose C# identifiers with points between, such as Bank.Models.");
        return new ClassWriter(file, messages, className, fileName).Write(inNamespace);
    }

    private ImportedClass Write(string? inNamespace)
    {
        WriteHead(inNamespace);
        text.Open();
        List<string> unused = [];
        foreach (var (i, parameter) in model.Parameters.Index())
        {
            if (used.Contains(model.Graph.Parameter(i)) || estimated.ContainsKey(new Quantity(QuantityKind.Parameter, i)))
                WriteParameter(parameter, i);
            else unused.Add(parameter.Name);
        }
        text.Gap();
        foreach (var (i, variable) in model.Variables.Index()) WriteVariable(variable, i);
        text.Gap();
        foreach (var (i, shock) in model.Shocks.Index())
        {
            if (IsNeeded(i)) WriteShock(shock, i);
            else unused.Add(shock.Name);
        }
        if (unused.Count > 0) notes.Add($"Declarations that nothing uses: {Names.List(unused, most: int.MaxValue)}.");
        WriteEquations();
        WriteSteadyState();
        text.Close();
        return new ImportedClass(text.ToString(), names.Class, notes);
    }

    private bool IsNeeded(int index) =>
        used.Contains(model.Graph.Shock(index))
        || estimated.ContainsKey(new Quantity(QuantityKind.ShockDeviation, index))
        || estimated.Keys.Any(pair => pair.Involves(new(QuantityKind.ShockDeviation, index)))
        || model.ShockCorrelations.Any(pair => pair.First == index || pair.Second == index);

    private void WriteHead(string? inNamespace)
    {
        text.Line("using DsgeGen;");
        if (used.Any(node => node.Op >= Op.Erf)) text.Line("using static DsgeGen.DsgeMath;");
        if (used.Any(node => node.Op is Op.Power or Op.Min or Op.Max or (> Op.Negate and < Op.Erf)))
            text.Line("using static System.Math;");
        text.Gap();
        if (inNamespace is not null) text.Line($"namespace {inNamespace};");
        text.Gap();
        var source = file.Main;
        string about = Remarks.OfFile(source), origin = $"Imported from {Path.GetFileName(source.Name)}.";
        text.Documentation("summary", about == "" ? origin : about);
        text.Documentation("remarks", about == "" ? null : origin);
        text.Line("[DsgeModel]");
        WriteCorrelations(QuantityKind.ShockCorrelation, model.ShockCorrelations, model.Shocks);
        WriteCorrelations(QuantityKind.MeasurementCorrelation, model.MeasurementCorrelations, model.Observables);
        text.Line($"public partial class {names.Class}");
    }

    private void WriteCorrelations(QuantityKind kind, IReadOnlyList<Correlation> stated, IReadOnlyList<Declaration> parts)
    {
        Quantity Pair(Correlation one) => new(kind, one.First, one.Second);
        IEnumerable<Correlation> unstated = estimated.Keys
            .Where(pair => pair.Kind == kind && !stated.Any(one => pair.IsSameAs(Pair(one))))
            .Select(pair => new Correlation(pair.Index, pair.Second, 0));
        foreach (Correlation correlation in stated.Concat(unstated))
        {
            // An estimate keeps the order of its two names.
            EstimatedDeclaration? estimate = model.Estimated.FirstOrDefault(one => one.Quantity.IsSameAs(Pair(correlation)));
            var (_, first, second) = estimate?.Quantity ?? Pair(correlation);
            string pair = $"nameof({names[parts[first].Name]}), nameof({names[parts[second].Name]})";
            string head = $"[Correlation({pair}, {Number(correlation.Value)})";
            string prior = string.Join(", ", PriorAttributes.Of(estimate, correlation.Value));
            if (prior == "") text.Line($"{head}]");
            else if (text.Fits($"{head},", $"{prior}]")) text.Line($"{head}, {prior}]");
            else
            {
                text.Line($"{head},");
                text.Line($"    {prior}]");
            }
        }
    }

    private void WriteParameter(ParameterDeclaration parameter, int index)
    {
        var quantity = new Quantity(QuantityKind.Parameter, index);
        var assigned = file.Assignments[index];
        bool isDerived = file.Derived.Any(derived => derived.Quantity == quantity);
        string? formula = isDerived && assigned is { } at ? Remarks.Statement(at) : null;
        bool isComputed = model.SteadyState.Any(step => step.Target == model.Graph.Parameter(index));
        bool needsValue = inputs.Contains(model.Graph.Parameter(index)) || !isComputed || estimated.ContainsKey(quantity);
        string value = needsValue && !double.IsNaN(parameter.Value) ? $" = {Number(parameter.Value)};" : "";
        Member(
            parameter.Description ?? Remarks.OfDeclaration(file.Places.Parameters[index])
                ?? (assigned is { } line ? Remarks.OfStatement(line) : null),
            [Attribute("Parameter", parameter), .. PriorAttributes.Of(estimated.GetValueOrDefault(quantity), parameter.Value)],
            $"public double {names[parameter.Name]} {{ get; {(isComputed ? "set" : "init")}; }}{value}",
            formula is null || isComputed ? null : $"Computed once, as {formula}.");
    }

    private void WriteVariable(VariableDeclaration variable, int index)
    {
        List<string> attributes =
        [
            Attribute("Variable", variable, variable.Guess is { } guess ? $"Guess = {Number(guess)}" : null,
                variable.Log ? "Log = true" : null, variable.Predetermined ? "Predetermined = true" : null),
        ];
        foreach (var (i, observable) in model.Observables.Index().Where(observable => observable.Item.Value.Index == index))
        {
            double error = observable.MeasurementError;
            attributes.Add(Attribute("Observable", null,
                $"\"{observable.Name}\"", error > 0 ? $"MeasurementError = {Number(error)}" : null));
            attributes.AddRange(
                PriorAttributes.Of(estimated.GetValueOrDefault(new Quantity(QuantityKind.MeasurementDeviation, i)), error));
        }
        string? remark = index < file.Places.Variables.Length ? Remarks.OfDeclaration(file.Places.Variables[index]) : null;
        if ((variable.Description ?? remark) is null && attributes is ["Variable"])
            text.List("[Variable] Dated", names[variable.Name]);
        else Member(variable.Description ?? remark, attributes, $"Dated {names[variable.Name]};");
    }

    private void WriteShock(ShockDeclaration shock, int index) => Member(
        shock.Description ?? Remarks.OfDeclaration(file.Places.Shocks[index]),
        [
            Attribute("Shock", shock, Number(shock.StandardDeviation)),
            .. PriorAttributes.Of(estimated.GetValueOrDefault(new Quantity(QuantityKind.ShockDeviation, index)),
                shock.StandardDeviation),
        ],
        $"Dated {names[shock.Name]};");

    private string Attribute(string name, Declaration? declared, params string?[] arguments)
    {
        string? resultName = declared is not null && names.Renamed.Contains(declared.Name) ? $"Name = \"{declared.Name}\"" : null;
        return arguments.Append(resultName).Concat(Labels(declared)).OfType<string>().ToList() is [_, ..] given
            ? $"{name}({string.Join(", ", given)})"
            : name;
    }

    /// <summary>A TeX name that cannot be typeset is left out, since the class would warn of it.</summary>
    private IEnumerable<string> Labels(Declaration? declared)
    {
        if (declared?.TexName is { } tex)
        {
            if (TexName.Read(tex).Problem is { } problem) notes.Add($"The TeX name of '{declared.Name}', which {problem}.");
            else yield return $"Tex = {ClassText.Literal(tex.Trim())}";
        }
        if (!string.IsNullOrWhiteSpace(declared?.Unit)) yield return $"Unit = {ClassText.Literal(declared.Unit)}";
    }

    private void Member(string? summary, List<string> attributes, string declaration, string? remarks = null) =>
        Documented(summary, remarks, () => text.Attributed($"[{string.Join(", ", attributes)}]", declaration));

    /// <summary>A member with documentation stands apart; those without stay together.</summary>
    private void Documented(string? summary, string? remarks, Action write)
    {
        if (summary is null) (summary, remarks) = (remarks, null);
        if (summary is not null) text.Gap();
        text.Documentation("summary", summary);
        text.Documentation("remarks", remarks);
        write();
        if (summary is not null) text.Gap();
    }

    private void WriteEquations()
    {
        var reached =
            Traversal.PostOrder(model.Equations.SelectMany(equation => new[] { equation.Left, equation.Right })).ToHashSet();
        var helpers = model.Helpers.Where(helper => helper.Value.Arity > 0 && reached.Contains(helper.Value))
            .DistinctBy(helper => helper.Value).ToList();
        var helperNames = helpers.ToDictionary(helper => helper.Value, helper => names.Method(helper.Name, "Term"));
        var printer = new ClassExpressions(symbol => names[model.NameOf(symbol)], helperNames, inSteadyState: false);
        text.Gap();
        foreach (var helper in helpers) text.Code($"double {helperNames[helper.Value]} =>", printer.Define(helper.Value) + ";");
        text.Gap();
        foreach (var (i, equation) in model.Equations.Index()) WriteEquation(equation, i, printer);
    }

    /// <summary>Named by its tag, a short comment, the variable on its left or its number: the first that it has.</summary>
    private void WriteEquation(EquationDeclaration equation, int index, ClassExpressions printer)
    {
        string? tag = equation.Name == Structure.DefaultName(index) ? null : equation.Name;
        string? remark = index < file.Places.Equations.Length ? Remarks.OfEquation(file.Places.Equations, index) : null;
        string phrase = tag is not null ? Remarks.Title(tag) ?? tag
            : remark is not null && Remarks.Title(remark) is { } title && title.Count(' ') < MostWordsInName ? title
            : equation.Left.Op == Op.Variable ? names[model.NameOf(equation.Left)] + "Equation"
            : equation.Name;
        string name = names.Method(phrase, "Equation");
        string? IfItSaysMore(string? words) =>
            words?.Replace(" ", "").Replace("_", "").Equals(name, StringComparison.OrdinalIgnoreCase) == false ? words : null;

        string head = $"[Equation] bool {name}() =>";
        string body = $"{printer.Write(equation.Left, Precedence.Sum)} == {printer.Write(equation.Right, Precedence.Sum)};";
        if (!text.Fits(head, body)) text.Gap();
        Documented(IfItSaysMore(tag), IfItSaysMore(remark), () => text.Code(head, body));
        if (!text.Fits(head, body)) text.Gap();
    }

    private void WriteSteadyState()
    {
        if (model.SteadyState.Count == 0) return;
        string[] locals = [.. model.Locals.Select(names.Local)];
        var printer = new ClassExpressions(symbol => symbol.Op == Op.Local ? locals[symbol.Index] : names[model.NameOf(symbol)],
            [], inSteadyState: true);
        text.Gap();
        text.Line("[SteadyState]");
        text.Line($"void {names.Method("ClosedForm", "Method")}()");
        text.Open();
        HashSet<Expr> declared = [];
        foreach (var step in model.SteadyState)
        {
            string type = step.Target.Op == Op.Local && declared.Add(step.Target) ? "double " : "";
            text.Code($"{type}{printer.Write(step.Target)} =", printer.Write(step.Value) + ";");
        }
        text.Close();
    }
}
