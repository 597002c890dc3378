using System.Collections.Immutable;
using DsgeGen.Reading;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace DsgeGen.Analyzers;

/// <summary>The catalogue of diagnostics. Each check words its own message, so that a .mod file gets the same one.</summary>
internal static class Descriptors
{
    private const string Category = "DsgeGen", Message = "{0}";

    // A description, since an IDE follows a help link only to a web address, and the manual has none.
    private const string Help = "The page docs/diagnostics.md of DsgeGen's manual has a wrong and a right example of this rule.";

    private static readonly DiagnosticDescriptor UndeclaredName = new(
        Rule.UndeclaredName, "A name is not declared in the model", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor EquationCount = new(
        Rule.EquationCount, "Not as many equations as variables", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor Unused = new(
        Rule.Unused, "A declaration is not used", Message, Category, Warning, true, Help);

    private static readonly DiagnosticDescriptor NoMatching = new(
        Rule.NoMatching, "The equations cannot determine every variable", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor NotDifferentiable = new(
        Rule.NotDifferentiable, "The code cannot be differentiated", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor WrongShape = new(
        Rule.WrongShape, "A class or member has the wrong shape", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor RepeatedEquation = new(
        Rule.RepeatedEquation, "An equation repeats another", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor NoCalibration = new(
        Rule.NoCalibration, "A parameter has no calibration", Message, Category, Warning, true, Help);

    private static readonly DiagnosticDescriptor BadDate = new(
        Rule.BadDate, "A lead or lag is not constant, or is on a parameter", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor NeverCurrent = new(
        Rule.NeverCurrent, "A variable never appears in the current period", Message, Category, Warning, true, Help);

    private static readonly DiagnosticDescriptor ProcessDatedAhead = new(
        Rule.ProcessDatedAhead, "An exogenous process is dated ahead", Message, Category, Warning, true, Help);

    private static readonly DiagnosticDescriptor StockDatedAhead = new(
        Rule.StockDatedAhead, "A stock is dated at the start of the period", Message, Category, Warning, true, Help);

    private static readonly DiagnosticDescriptor WrongEnum = new(
        Rule.WrongEnum, "An enum is another model's, or of the wrong role", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor ObservedLead = new(
        Rule.ObservedLead, "An observable has a lead", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor IntegerDivision = new(
        Rule.IntegerDivision, "Integer division drops the remainder", Message, Category, Warning, true, Help);

    private static readonly DiagnosticDescriptor Caret = new(
        Rule.Caret, "^ is not a power", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor RoundBrackets = new(
        Rule.RoundBrackets, "A lead or lag is in round brackets", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor MathConstant = new(
        Rule.MathConstant, "An undeclared name is a constant of Math", Message, Category, Warning, true, Help);

    private static readonly DiagnosticDescriptor TooManyObservables = new(
        Rule.TooManyObservables, "More observables than shocks and measurement errors", Message, Category, Warning, true, Help);

    private static readonly DiagnosticDescriptor ImpossiblePrior = new(
        Rule.ImpossiblePrior, "A prior, bound or standard deviation is impossible", Message, Category, Error, true, Help);

    // A suggestion, since a new warning would break the build of a released class that treats warnings as errors.
    private static readonly DiagnosticDescriptor PriorPole = new(
        Rule.PriorPole, "A prior's density is infinite at an end", Message, Category, Info, true, Help);

    private static readonly DiagnosticDescriptor WrongSteadyState = new(
        Rule.WrongSteadyState, "The given steady state does not satisfy an equation", Message, Category, Warning, true, Help);

    private static readonly DiagnosticDescriptor ReadBeforeAssigned = new(
        Rule.ReadBeforeAssigned, "The steady state reads a variable before assigning it", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor BadTexName = new(
        Rule.BadTexName, "A TeX name cannot be typeset", Message, Category, Warning, true, Help);

    private static readonly DiagnosticDescriptor IndexOutOfRange = new(
        Rule.IndexOutOfRange, "An index is out of range", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor DateOnArray = new(
        Rule.DateOnArray, "A lead or lag is on a whole array", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor MissingOver = new(
        Rule.MissingOver, "An index has no range", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor ShapesDisagree = new(
        Rule.ShapesDisagree, "The shapes of arrays disagree", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor ElementsLeftOver = new(
        Rule.ElementsLeftOver, "An array is longer than the model reads", Message, Category, Warning, true, Help);

    private static readonly DiagnosticDescriptor NotKnownAtBuild = new(
        Rule.NotKnownAtBuild, "A length, index or bound is not known at build time", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor NotConnected = new(
        Rule.NotConnected, "An input of a block is not given once", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor NoLibrarySource = new(
        Rule.NoLibrarySource, "A library does not carry the source of a class", Message, Category, Error, true, Help);

    private static readonly DiagnosticDescriptor UnreadableLibrary = new(
        Rule.UnreadableLibrary, "The source that a library carries cannot be read", Message, Category, Error, true, Help);

    // A suggestion, since such a class has always built.
    private static readonly DiagnosticDescriptor PrivateMembersUnseen = new(
        Rule.PrivateMembersUnseen, "The private members of a base class cannot be seen", Message, Category, Info, true, Help);

    private static readonly DiagnosticDescriptor InheritedPrior = new(
        Rule.InheritedPrior, "A derived class's value is still estimated", Message, Category, Warning, true, Help);

    public static readonly ImmutableArray<DiagnosticDescriptor> All =
    [
        UndeclaredName, EquationCount, Unused, NoMatching, NotDifferentiable, WrongShape, RepeatedEquation, NoCalibration,
        Nesting.Descriptor, BadDate, NeverCurrent, ProcessDatedAhead, StockDatedAhead,
        ObservedLead, IntegerDivision, Caret, RoundBrackets, MathConstant, WrongEnum,
        TooManyObservables, ImpossiblePrior, PriorPole, InheritedPrior, WrongSteadyState, ReadBeforeAssigned,
        BadTexName,
        IndexOutOfRange, DateOnArray, MissingOver, ShapesDisagree, ElementsLeftOver, NotKnownAtBuild, NotConnected,
        NoLibrarySource, UnreadableLibrary, PrivateMembersUnseen,
    ];

    public static DiagnosticDescriptor Of(string id) => All.First(descriptor => descriptor.Id == id);
}
