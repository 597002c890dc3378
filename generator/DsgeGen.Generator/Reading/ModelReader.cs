using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>Reads a model class, for the generator and the analyzers alike. It keeps going after a mistake.</summary>
internal sealed class ModelReader(ClassReading reading)
{
    private readonly ModelBuilder builder = reading.Builder;
    private readonly BodyReader bodies = new(reading, reading.Heap);
    private readonly Dictionary<Instance, Queue<int>> stepsOf = [];
    private readonly Dictionary<Expr, TargetDeclaration> targetOf = [];

    // All elements of a target over indices name the same array.
    private readonly Dictionary<(Instance, Member), Element[]?> namedByTarget = [];

    public static ClassReading Read(INamedTypeSymbol type, SemanticModel semanticModel, CancellationToken cancellation)
    {
        var reading = new ClassReading(type, new SourceCode(semanticModel, cancellation));
        ClassShape.Check(reading);
        MemberShape.Check(reading, reading.Root);
        var layout = new Layout(reading);
        layout.Declare(reading.Root);
        var reader = new ModelReader(reading);
        reader.DeclareSymbols();
        Instance[] instances = [.. reading.Root.All];
        foreach (Instance instance in instances) reader.Bind(instance);
        foreach (Instance instance in instances) reader.Connect(instance);
        foreach (Instance instance in instances) layout.Index(instance, reader.bodies);
        reading.Builder.OtherTexNames.AddRange(Labels.OfBlocks(instances));
        RepeatedNames.Refuse(reading);
        reader.ReadBodies();
        reader.ReadSteadyStatesOfBlocks();
        reader.RefuseAssignedTargets();
        DistributionReader.Read(reading);
        OperatorSlips.Find(reading);
        StructureSlips.Find(reading);
        return reading;
    }

    private void DeclareSymbols()
    {
        foreach (Element element in reading.InRole(Member.Variable))
        {
            AttributeData attribute = element.Member[Member.Variable]!;
            Declare(element, Part.Variable, builder.Variables, builder.Graph.Variable(builder.Variables.Count), name => new(name)
            {
                Guess = attribute.Argument("Guess") is double guess and not double.NaN ? guess : InitialValue(element),
                Log = attribute.Argument("Log") as bool? ?? IsLogLinear(element.Owner),
                Predetermined = attribute.Argument("Predetermined") is true,
            });
        }

        foreach (Element element in reading.InRole(Member.Shock))
        {
            double deviation = element.Member[Member.Shock]!.Argument(0) as double? ?? 1;
            if (InitialValue(element) is { } value) RefuseValueOfShock(element, value);
            Declare(element, Part.Shock, builder.Shocks, builder.Graph.Shock(builder.Shocks.Count), name => new(name, deviation));
        }

        // An instance of the class holds the calibration, so editing it generates nothing anew.
        foreach (Element element in reading.InRole(Member.Parameter))
            Declare(element, Part.Parameter, builder.Parameters,
                builder.Graph.Parameter(builder.Parameters.Count), name => new(name, double.NaN));
    }

    // A block that is a model in its own right may say so itself.
    private static bool IsLogLinear(Instance owner) => owner.Outwards
        .Select(instance => instance.Type.Attribute("DsgeModel")?.Argument("LogLinear"))
        .FirstOrDefault(said => said is bool) is true;

    // Zero is no statement about the model: people write it to quiet the compiler.
    private double? InitialValue(Element element)
    {
        double value = !element.IsPlain ? reading.Survey.GuessOf(element)
            : reading.Source.InitialiserOf(element.Symbol) is not null ? bodies.ReadGuess(element.Symbol)
            : 0;
        return value is 0 or double.NaN ? null : value;
    }

    private void RefuseValueOfShock(Element shock, double value) => reading.Report(Rule.WrongShape,
        reading.Source.InitialiserOf(shock.Symbol)?.Value.GetLocation() ?? (shock.Owner.Place ?? shock).Symbol.Where(),
        $"'{shock.Symbol.Name}' is a shock, so a value for it would be lost. " + (shock.IsPlain
            ? $"For a standard deviation, write [Shock({FormulaPrinter.Number(value)})]."
            : "For a standard deviation of its own, multiply it by a parameter in the equation."));

    // What each declared member stands for in a body.
    private void Bind(Instance instance)
    {
        Heap heap = reading.Heap;
        Expr ValueOf(Element element) => element.Value ?? heap.To(element.Block!);
        foreach (Member member in instance.Members.Where(member => member.IsStored))
        {
            instance.Values[member.Symbol.Original()] =
                !instance.Elements.TryGetValue(member, out Element[]? elements) ? builder.Graph.Constant(double.NaN)
                : !instance.Shapes.TryGetValue(member, out Axis[]? axes) ? ValueOf(elements[0])
                : heap.Add(new Table([.. axes!.Select(axis => axis.Length)], [.. elements.Select(ValueOf)])
                {
                    IsDeclared = true,
                    Axes = axes,
                    Member = member.Symbol,
                    Name = instance.Prefix + member.Symbol.Name,
                });
        }
    }

    private void Connect(Instance owner)
    {
        foreach (Member method in owner.Members.Where(member => member.Role == Member.Connect).Except(reading.Misshapen))
            bodies.ReadConnections(owner, method.Symbol);
    }

    private void ReadBodies()
    {
        foreach (Element element in reading.Root.Flattened())
        {
            Trace trace = new();
            bool isSound = !reading.Misshapen.Contains(element.Member);
            Expr nothing = builder.Graph.Zero;
            (Expr Left, Expr Right) Sides() => isSound ? bodies.ReadEquation(element, trace) : (nothing, nothing);
            switch (element.Member.Role)
            {
                case Member.Equation:
                    AddEquation(element, Sides(), trace);
                    break;
                case Member.Target:
                    AddTarget(element, Sides(), trace);
                    break;
                case Member.SteadyState when element.IsPlain:
                    ReadSteadyState(element);
                    break;
                case Member.Observable:
                    AddObservable(element, isSound ? bodies.ReadValue(element, trace) : nothing, trace);
                    break;
                case Member.Variable when element.Member[Member.Observable] is not null:
                    AddObservable(element, element.Value!, trace);
                    break;
            }
        }
    }

    // An owner's method is read first, since it may call that of a block.
    private void ReadSteadyStatesOfBlocks()
    {
        foreach (Instance block in reading.Root.All.Skip(1))
        {
            foreach (Element method in block.Members.Where(member => member.Role == Member.SteadyState)
                .SelectMany(block.ElementsOf))
            {
                if (!bodies.WasCalledByOwner(block, method.Symbol)) ReadSteadyState(method);
            }
        }

        if (stepsOf.Count < 2) return;
        Queue<int>[] sequences = [.. reading.Root.All.Where(stepsOf.ContainsKey)
            .OrderByDescending(instance => instance.Outwards.Count()).Select(instance => stepsOf[instance])];
        reading.ReorderSteadyState(SteadyStateOrder.Of(builder.SteadyState, sequences));
    }

    private void ReadSteadyState(Element method)
    {
        if (reading.Misshapen.Contains(method.Member)) return;
        if (method.IsPlain || stepsOf.Count == 0) reading.Record(Part.SteadyStateBlock, 0, method.Symbol.Where());
        int first = builder.SteadyState.Count;
        bodies.ReadSteadyState(method);
        if (!stepsOf.TryGetValue(method.Owner, out Queue<int>? steps)) stepsOf[method.Owner] = steps = [];
        for (int step = first; step < builder.SteadyState.Count; step++) steps.Enqueue(step);
    }

    private void AddEquation(Element element, (Expr Left, Expr Right) sides, Trace trace) =>
        Add(element, Part.Equation, builder.Equations, new(element.NameAs(Member.Equation), sides.Left, sides.Right), trace);

    private void AddObservable(Element element, Expr value, Trace trace)
    {
        var observable = new ObservableDeclaration(element.NameAs(Member.Observable), value)
        {
            Column = element.Column(),
            IsVariable = element.Member.Role == Member.Variable,
            MeasurementError = element.Member[Member.Observable]!.Argument("MeasurementError") as double? ?? 0,
        };
        Add(element, Part.Observable, builder.Observables, observable, trace);
    }

    private void AddTarget(Element element, (Expr Left, Expr Right) sides, Trace trace)
    {
        AttributeData attribute = element.Member[Member.Target]!;
        if (!namedByTarget.TryGetValue((element.Owner, element.Member), out Element[]? named))
        {
            named = AttributeNames.Find(reading, element.Owner, attribute, 0, Member.Parameter)?.Elements;
            namedByTarget[(element.Owner, element.Member)] = named;
        }

        if (named is null || AttributeNames.ParameterOf(reading, element, named) is not { Value: { } parameter }) return;
        if (targetOf.TryGetValue(parameter, out TargetDeclaration? other))
        {
            reading.Report(Rule.WrongShape, attribute.Where(),
                $"The target '{other.Name}' already determines '{builder.Parameters[parameter.Index].Name}'. "
                + "Give each target its own parameter.");
            return;
        }

        targetOf[parameter] = new(element.NameAs(Member.Target), parameter.Index, sides.Left, sides.Right);
        Add(element, Part.Target, builder.Targets, targetOf[parameter], trace);
    }

    private void RefuseAssignedTargets()
    {
        for (int step = 0; step < builder.SteadyState.Count; step++)
        {
            if (!targetOf.TryGetValue(builder.SteadyState[step].Target, out TargetDeclaration? target)) continue;
            targetOf.Remove(builder.SteadyState[step].Target);
            reading.Report(reading.Locate(new Finding(Rule.WrongShape, new ModelEntry(Part.SteadyState, step),
                $"The target '{target.Name}' determines '{builder.Parameters[target.Parameter].Name}', "
                + "so [SteadyState] cannot assign it. Keep one of the two.")));
        }
    }

    private void Declare<T>(Element element, Part part, List<T> list, Expr symbol, Func<string, T> declare) where T : Declaration
    {
        element.Value = symbol;
        Add(element, part, list, declare(element.NameAs(element.Member.Role)));
    }

    private void Add<T>(Element element, Part part, List<T> list, T declaration, Trace? trace = null) where T : Declaration
    {
        reading.Record(part, list.Count, element.Symbol.Where(), trace);
        list.Add(declaration.Labelled(element, part) with { Description = reading.DescriptionOf(element.Member) });
    }
}
