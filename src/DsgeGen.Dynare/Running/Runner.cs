using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;
using DsgeGen.Kernels;

namespace DsgeGen.Dynare.Running;

/// <summary>Carries out Dynare's statements as the MATLAB interpreter comes to them.</summary>
internal sealed class Runner(Session session, Handlers handlers) : IHost
{
    private readonly OptionReview review = new(session);
    private Func<Statement, Flow?>? rehearsal;
    private bool computes = true;

    /// <summary>Whether the run only wants the file as it stands at some command. It then goes on after errors.</summary>
    public bool Rehearses => rehearsal is not null;

    /// <summary>False in the rehearsal of a file with errors, whose equations nothing may evaluate.</summary>
    public bool HasModel { get; set; } = true;

    /// <summary>The command at which a rehearsal stopped. Its options are in options_.</summary>
    public Command? Stop { get; private set; }

    private Messages Messages => session.Messages;

    public static Cause PassedOver(Place at, string name) =>
        new(at, Ids.PassedOver, $"The result of {name} is not computed here. ModProgram.Run() carries out the whole file.");

    public void Run() => Run(session.File.Syntax.Statements);

    /// <param name="statements">The file's, or its first few.</param>
    /// <param name="take">Sees each statement first, and gives null for one that it leaves to the runner.</param>
    /// <param name="withFunctions">Whether Dynare's functions that solve or filter are carried out.</param>
    public void Rehearse(List<Statement> statements, Func<Statement, Flow?> take, bool withFunctions)
    {
        (rehearsal, computes) = (take, withFunctions);
        Run(statements);
        // The model is used after the last statement, as by a command.
        if (session.Matlab.Hazard is { } hazard) Messages.Error(hazard.At, hazard.Id, hazard.Text);
    }

    public Flow Execute(Statement statement)
    {
        session.Output.Cancellation.ThrowIfCancellationRequested();
        session.At = statement.At;
        if (rehearsal is null)
        {
            Blame(statement.Head?.Name, () => Dispatch(statement));
            return Messages.HasErrors ? Flow.Stop : Flow.Next;
        }
        Messages.Try(() => Blame(statement.Head?.Name, () =>
        {
            var flow = rehearsal(statement);
            if (flow is null) Dispatch(statement);
            if (flow == Flow.Stop) Stop = statement.Head;
        }));
        return Stop is null ? Flow.Next : Flow.Stop;
    }

    /// <summary>Runs a step after the last statement, and records the error that ends it.</summary>
    public void Attempt(Action step) => Messages.Try(() => Blame(null, step));

    public void StoreOptions(Entry entry, Command command, Action<SourceError> refuse, bool isReached) =>
        review.Store(entry, command, refuse, isReached);

    /// <summary>Carries out a command that computes, once its options are stored.</summary>
    public void Compute(Statement statement, Handler handler)
    {
        if (session.Matlab.Doubt is { } doubt) throw new NoValue(doubt);
        var head = statement.Head!;
        Review(head.Name);
        if (Keywords.ListNames.Contains(head.Name) && head.Name is not ("steady" or "check"))
            session.Matlab.Base.Set("var_list_", new Outcome(Cells.Column(head.Names.Select(name => name.Name)), []));
        handler.Run(session, statement);
    }

    public Setting? Declared(string name, Place at) =>
        session.Symbols.Find(name) is { Index: >= 0 } symbol ? session.Read(symbol, at) : null;

    public Builtin? Function(string name) => Registered(name) is not { } function ? null : call =>
    {
        if (!HasModel && name is not ("set_param_value" or "get_param_by_name"))
            throw new NoValue(new(call.At, Ids.NoValue, $"'{name}' needs the model, which has errors. Mend those."));
        if (function.Computes && !computes) throw new NoValue(PassedOver(call.At, name));
        Place outer = session.At;
        session.At = call.At;
        try
        {
            return function.Run(session, call);
        }
        catch (DsgeException failure)
        {
            throw session.Failure(Explanations.OfError(session, failure));
        }
        finally
        {
            session.At = outer;
        }
    };

    public bool ChangesResults(string function) => handlers.Functions.GetValueOrDefault(function)?.Changes == true;

    public bool Listens => session.Output.Screen is not null && session.Matlab.AsideDraws is null;

    public void Write(string text)
    {
        if (Listens) session.Output.Screen!(text);
    }

    public void WriteFile(string name, byte[] content, Place at) => session.Output.WriteFile(name, content, at);

    public byte[]? WrittenFile(string name) => session.Output.WrittenFile(name);

    public RandomStream Random(Place at)
    {
        if (session.Matlab.AsideDraws is { } own) return own;
        if (Rehearses) throw NoValue.NotRun(at, "A random number");
        session.Output.NoteStandIn(at);
        return session.Output.Draws;
    }

    public void Seed(long seed) => (session.Matlab.AsideDraws ?? session.Output.Draws).Restart(seed, 0);

    /// <summary>
    /// Refuses what options_ and M_ hold and the command cannot honour. A function that stands for one calls this.
    /// </summary>
    public void Review(string command) => review.Check(Vocabulary.Entries[command]);

    /// <summary>The functions that Dynare writes for a model, such as rbc.static, are registered under NAME.</summary>
    private DynareFunction? Registered(string name) => handlers.Functions.GetValueOrDefault(
        name.StartsWith($"{session.File.Name}.", StringComparison.Ordinal) ? $"NAME{name[session.File.Name.Length..]}" : name);

    private void Run(List<Statement> statements) =>
        Messages.Try(() => session.Matlab.Run(MatlabBlock.Nest(statements), session.File.Main.Start));

    /// <summary>Turns a missing value or a failure of the runtime into an error at its place.</summary>
    private void Blame(string? command, Action step)
    {
        Place at = session.At;
        try
        {
            step();
        }
        catch (NoValue missing)
        {
            var cause = missing.Cause.Placed(at);
            string user = $"{command ?? "The statement"} on {at.SeenFrom(cause.At)}";
            throw new SourceError(cause.At, cause.Id, cause.At == at ? cause.Text : $"{user} depends on this. {cause.Text}");
        }
        catch (DsgeException failure)
        {
            throw session.Failure(Explanations.OfError(session, failure));
        }
    }

    private void Dispatch(Statement statement)
    {
        switch (statement)
        {
            case NameAssignment assignment:
                var parameter = session.Symbols.Get(assignment.Name, SymbolKind.Parameter,
                    "only a parameter is assigned outside a block such as initval");
                session.AssignParameter(parameter, session.Evaluate(assignment.Value) with { At = assignment.At });
                break;
            case BrokenStatement { Reported: false }:
                throw new SourceError(
                    statement.At, Ids.Syntax, "This statement is reached, and cannot be read. Correct its syntax.");
            case { Head: { } head }:
                CarryOut(statement, head);
                break;
        }
    }

    private void CarryOut(Statement statement, Command head)
    {
        var entry = Vocabulary.Accepted(head.Name) ?? throw Preview.RefusalOf(head);
        review.Store(entry, head, error => throw error);
        if (!handlers.Statements.TryGetValue(head.Name, out var handler)) return;
        handler.Prepare?.Invoke(session, head);
        if (handler.Leaves is null) handler.Run(session, statement);
        else Compute(statement, handler);
    }
}
