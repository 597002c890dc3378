using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using static DsgeGen.Dynare.Macros.MacroValues;

namespace DsgeGen.Dynare.Macros;

/// <summary>Runs a file's directives, and gives the text that the parser reads.</summary>
internal sealed class MacroProcessor
{
    private readonly Budget budget =
        new(Limits.MacroSteps, "The work of the macro processor", "Look for a loop over a huge range.");
    private readonly DepthGuard includes =
        new(Limits.IncludeDepth, "The depth of @#include", "Look for a file that includes itself.");
    private readonly DepthGuard nesting = new(Limits.Nesting, "The nesting of @#if, @#for and @#include", "Flatten them.");
    private readonly Dictionary<SourceFile, List<Directive>?> parsed = [];
    private readonly Dictionary<string, object> given = [];
    private readonly MappedText.Builder output = new();
    private readonly MacroEvaluator evaluator;
    private readonly NearbyFiles files;
    private readonly Messages messages;
    private int standIns;

    private MacroProcessor(NearbyFiles files, Messages messages)
    {
        (this.files, this.messages) = (files, messages);
        evaluator = new MacroEvaluator(budget);
    }

    /// <summary>
    /// Null after an error that leaves out more than an operand: parsing would then report mistakes that nobody made.
    /// </summary>
    public static MappedText? Expand(
        SourceFile main, IEnumerable<KeyValuePair<string, string>> definitions, NearbyFiles files, Messages messages)
    {
        var processor = new MacroProcessor(files, messages);
        foreach (var (name, value) in definitions) processor.Give(name, value);
        processor.Run(main);
        foreach (string name in processor.given.Keys.Where(name => !processor.evaluator.NamesRead.Contains(name)))
        {
            messages.Warn(main.Start, $"{Defined(name)} has no effect: the file reads no such macro variable."
                + $"{Hints.Nearest(name, processor.evaluator.NamesRead)} To change a parameter, use With().");
        }
        return messages.Attempts == processor.standIns ? processor.output.Finish(main) : null;
    }

    /// <summary>How a message names a definition that was given from outside the file.</summary>
    public static string Defined(string name) => $"ModFileOptions.Definitions[\"{name}\"]";

    /// <summary>A -D. Shells strip quotes, so a bare word that is no macro variable stands for a string.</summary>
    private void Give(string name, string text)
    {
        try
        {
            var node = DirectiveParser.ParseExpression(new SourceFile("-D", text), messages);
            bool isWord = node is NameNode word && evaluator.ValueOf(word.Name) is null && !bool.TryParse(word.Name, out _);
            evaluator.Define(name, given[name] = isWord ? text.Trim() : evaluator.Evaluate(node));
        }
        catch (SourceError error)
        {
            throw new InputException(
                $"The value in {Defined(name)} = {text} is not a macro expression such as 2, true, \"text\" or [1,2]. "
                + error.Message);
        }
    }

    private void Run(SourceFile file)
    {
        if (!parsed.TryGetValue(file, out var directives))
        {
            // Directives with faulty syntax are not run: all that followed would be errors of our own making.
            int before = messages.Attempts;
            directives = new DirectiveParser(file, messages).Parse();
            parsed[file] = directives = messages.Attempts == before ? directives : null;
        }
        if (directives is not null) Run(directives, file.Start);
    }

    private void Run(List<Directive> directives, Place at)
    {
        using var level = nesting.Enter(at);
        foreach (var directive in directives)
        {
            budget.Spend(1, directive.At);
            try
            {
                Run(directive);
            }
            catch (SourceError error)
            {
                messages.Error(error);
                if (directive is Substitution && IsOperand(directive.At))
                {
                    output.Substitute("1", directive.At);
                    standIns++;
                }
            }
            if (output.Length > Limits.ExpandedCharacters)
            {
                throw Limits.Exceeded(directive.At, "The number of characters after macro expansion", Limits.ExpandedCharacters,
                    "Look for a loop over a huge range.");
            }
        }
    }

    private void Run(Directive directive)
    {
        switch (directive)
        {
            case PlainText:
                output.Copy(directive.At);
                break;
            case Substitution substitution:
                Substitute(substitution);
                break;
            case Definition { Parameters: { } parameters, Value: { } body } function:
                evaluator.Define(function.Name, parameters, body);
                break;
            case Definition definition:
                Define(definition);
                break;
            case Conditional conditional:
                var taken = conditional.Branches.Find(
                    branch => branch.Condition is not { } test || Truth(evaluator.Evaluate(test), test.At));
                if (taken.Body is not null) Run(taken.Body, conditional.At);
                break;
            case Loop loop:
                foreach (object _ in evaluator.Iterate(loop.Iteration)) Run(loop.Body, loop.At);
                break;
            case Listing listing:
                string[] entries = [.. evaluator.Describe(listing.Names)];
                budget.Spend(entries.Length * Limits.ErrorCost / 10, listing.At);
                messages.Note(listing.At, $"The macro variables are: {string.Join(", ", entries.DefaultIfEmpty("none"))}."
                    + (listing.Saves ? " They are not saved in options_." : ""));
                break;
            case Instruction instruction:
                Obey(instruction, evaluator.Evaluate(instruction.Argument));
                break;
        }
    }

    /// <summary>
    /// Whether a substitution stands between an operator and the end of a term, where any number will do for it.
    /// </summary>
    private static bool IsOperand(Place at) =>
        at.File.Text.AsSpan(0, at.Offset).TrimEnd(' ') is [.., '=' or '+' or '-' or '*' or '/' or '^']
        && at.File.Text.AsSpan(at.After.Offset).TrimStart(' ') is [';' or '+' or '-' or '*' or '/' or '^' or ')', ..];

    private void Substitute(Substitution substitution)
    {
        object value = evaluator.Evaluate(substitution.Value);
        budget.Spend(SizeOf(value), substitution.At);
        output.Substitute(Print(value), substitution.At);
    }

    private void Define(Definition definition)
    {
        object value = definition.Value is null ? Flag : evaluator.Evaluate(definition.Value);
        evaluator.Define(definition.Name, value);
        if (!evaluator.NamesRead.Contains(definition.Name) && given.Remove(definition.Name, out object? wanted)
            && !Same(wanted, value))
        {
            messages.Warn(definition.At, $"This line overrides {Defined(definition.Name)}, as it does in Dynare. "
                + $"To make it a default, put it between @#ifndef {definition.Name} and @#endif.");
        }
    }

    private void Obey(Instruction instruction, object argument)
    {
        var at = instruction.Argument.At;
        budget.Spend(SizeOf(argument), at);
        switch (instruction.Keyword)
        {
            case "echo":
                messages.Note(instruction.At, $"The file says: {Hints.Quote(Print(argument))}");
                break;
            case "error":
                throw Error(instruction.At,
                    $"The file stops itself with @#error: {Hints.Quote(Print(argument))} Check its macro variables.");
            case "includepath":
                files.AddFolder(StringOf(argument, at), at);
                break;
            default:
                budget.Spend(Limits.ErrorCost / 10, at);
                using (includes.Enter(at)) Run(files.Include(StringOf(argument, at), at));
                output.Substitute("\n", instruction.At);
                break;
        }
    }
}
