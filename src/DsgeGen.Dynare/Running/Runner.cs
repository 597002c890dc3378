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

    /// <summary>
    /// For a run that only wants the file as it stands at some command: whether this is the one. It then goes on after errors.
    /// </summary>
    public Func<Command, bool>? StopsAt { get; set; }

    /// <summary>Whether the commands that compute are carried out, or passed over.</summary>
    public bool Computes { get; set; } = true;

    /// <summary>The command at which the run stopped. Its options are in options_.</summary>
    public Command? Stop { get; private set; }

    private Messages Messages => session.Messages;

    public void Run() => Messages.Try(() => session.Matlab.Run(MatlabBlock.Nest(session.File.Syntax.Statements), session.File.Main.Start));

    public Flow Execute(Statement statement)
    {
        session.Output.Cancellation.ThrowIfCancellationRequested();
        session.At = statement.At;
        if (StopsAt is null) Apply(statement);
        else Messages.Try(() => Apply(statement));
        return Stop is not null || (StopsAt is null && Messages.HasErrors) ? Flow.Stop : Flow.Next;
    }

    public Setting? Declared(string name, Place at) =>
        session.Symbols.Find(name) is { Index: >= 0 } symbol ? session.Read(symbol, at) : null;

    public Builtin? Function(string name) => Registered(name) is not { } function ? null : call =>
    {
        if (function.Computes && !Computes) throw new NoValue(PassedOver(call.At, name));
        Place outer = session.At;
        session.At = call.At;
        try
        {
            return function.Run(session, call);
        }
        catch (DsgeException failure)
        {
            throw session.Failure(failure.Message);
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
        if (StopsAt is not null) throw NoValue.NotRun(at, "A random number");
        session.Output.NoteStandIn(at);
        return session.Output.Draws;
    }

    public void Seed(long seed) => (session.Matlab.AsideDraws ?? session.Output.Draws).Restart(seed, 0);

    /// <summary>Refuses what options_ and M_ hold and the command cannot honour. A function that stands for one calls this.</summary>
    public void Review(string command) => review.Check(Vocabulary.Entries[command]);

    /// <summary>The functions that Dynare writes for a model, such as rbc.static, are registered under NAME.</summary>
    private DynareFunction? Registered(string name) => handlers.Functions.GetValueOrDefault(
        name.StartsWith($"{session.File.Name}.", StringComparison.Ordinal) ? $"NAME{name[session.File.Name.Length..]}" : name);

    private static Cause PassedOver(Place at, string name) =>
        new(at, Ids.PassedOver, $"The result of {name} is not computed here. Run the whole file.");

    private void Apply(Statement statement)
    {
        try
        {
            Dispatch(statement);
        }
        catch (NoValue missing)
        {
            var cause = missing.Cause.Placed(statement.At);
            string name = (statement.Head?.Name ?? "The statement") + $" on {statement.At.SeenFrom(cause.At)}";
            throw new SourceError(cause.At, cause.Id, cause.At == statement.At ? cause.Text : $"{name} depends on this. {cause.Text}");
        }
        catch (DsgeException failure)
        {
            throw session.Failure(failure.Message);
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
                throw new SourceError(statement.At, Ids.Syntax, "This statement is reached, and cannot be read. Correct its syntax.");
            case { Head: { } head }:
                CarryOut(statement, head);
                break;
        }
    }

    private void CarryOut(Statement statement, Command head)
    {
        var entry = Vocabulary.Entries.GetValueOrDefault(head.Name);
        if (entry is null or { Support: Support.Refused }) throw Preview.RefusalOf(head);
        review.Store(entry, head);
        if (!handlers.Statements.TryGetValue(head.Name, out var handler)) return;
        handler.Prepare?.Invoke(session, head);
        if (StopsAt?.Invoke(head) == true)
        {
            Stop = head;
        }
        else if (handler.Leaves is null)
        {
            handler.Run(session, statement);
        }
        else if (!Computes)
        {
            foreach (string path in handler.Leaves) session.Set(path, new Unknown(PassedOver(head.At, head.Name)));
        }
        else
        {
            if (session.Matlab.Doubt is { } doubt) throw new NoValue(doubt);
            review.Check(entry);
            session.Matlab.Base.Set("var_list_", new Outcome(Cells.Column(head.Names.Select(name => name.Name)), []));
            handler.Run(session, statement);
        }
    }
}
