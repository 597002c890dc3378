namespace DsgeGen.Symbolics;

/// <summary>The ids of the mistakes that are reported, for classes and .mod files alike. An id is never reused.</summary>
internal static class Rule
{
    public const string UndeclaredName = "DSGE001";
    public const string EquationCount = "DSGE002";
    public const string Unused = "DSGE003";
    public const string NoMatching = "DSGE004";
    public const string NotDifferentiable = "DSGE005";
    public const string WrongShape = "DSGE006";
    public const string RepeatedEquation = "DSGE007";
    public const string NoCalibration = "DSGE008";
    public const string TooDeep = "DSGE009";
    public const string BadDate = "DSGE010";
    public const string NeverCurrent = "DSGE011";
    public const string ProcessDatedAhead = "DSGE012";
    public const string StockDatedAhead = "DSGE013";
    public const string ObservedLead = "DSGE014";
    public const string IntegerDivision = "DSGE020";
    public const string Caret = "DSGE021";
    public const string RoundBrackets = "DSGE022";
    public const string MathConstant = "DSGE023";
    public const string TooManyObservables = "DSGE030";
    public const string ImpossiblePrior = "DSGE031";
    public const string PriorPole = "DSGE032";
    public const string WrongSteadyState = "DSGE040";
    public const string ReadBeforeAssigned = "DSGE041";
    public const string IndexOutOfRange = "DSGE060";
    public const string DateOnArray = "DSGE061";
    public const string MissingOver = "DSGE062";
    public const string ShapesDisagree = "DSGE063";
    public const string ElementsLeftOver = "DSGE064";
    public const string NotKnownAtBuild = "DSGE065";
    public const string NotConnected = "DSGE066";
    public const string NoLibrarySource = "DSGE070";
    public const string UnreadableLibrary = "DSGE071";
    public const string PrivateMembersUnseen = "DSGE072";
    public const string InheritedPrior = "DSGE075";
    public const string BadTexName = "DSGE085";
    public const string WrongEnum = "DSGE090";

    public static bool IsError(string id) => id is not
        (Unused or NoCalibration or NeverCurrent or ProcessDatedAhead or StockDatedAhead or IntegerDivision or MathConstant
        or TooManyObservables or PriorPole or WrongSteadyState or InheritedPrior or ElementsLeftOver or PrivateMembersUnseen
        or BadTexName);
}
