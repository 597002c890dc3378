using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Matlab;

/// <summary>The functions that are part of the language: they run code, or look at variables, calls and the path.</summary>
internal static class Language
{
    /// <summary>The function of that name, or null.</summary>
    public static Builtin? Find(string name) => name switch
    {
        "eval" => call => Eval(call, 0),
        "evalc" => EvalQuietly,
        "evalin" => call => call.Matlab.Within(FrameOf(call), () => Eval(call, 1)),
        "assignin" => AssignIn,
        "feval" => call => call.Invoke(call[0], call.Results, call.Arguments[1..]),
        "func2str" => call => [new Characters((call[0] as FunctionHandle ?? throw call.NotRun()).Text)],
        "str2func" => call => call.Text(0) is ['@', ..]
            ? call.Matlab.Within(new Frame(new(call.Matlab.Globals)), () => call.Matlab.EvaluateText(call.Text(0), 1, call.At))
            : [call.Matlab.Handle(call.Text(0))],
        "run" or "source" => RunFile,
        "nargin" or "nargout" => Count,
        "narginchk" or "nargoutchk" => CheckCount,
        "isvarname" => call => [Numbers.Of(call[0] is Characters { Rows: 1 } text && IsName(text.Text))],
        "mfilename" => call => call.Count == 0 ? [new Characters(call.Matlab.Frame.File?.Name ?? "")] : throw call.NotRun(),
        // The files that we are given were written for MATLAB.
        "isoctave" or "ispc" or "ismac" or "isdeployed" => _ => [Numbers.Of(false)],
        "isunix" or "user_has_matlab_license" or "user_has_octave_forge_package" => _ => [Numbers.Of(true)],
        "matlab_ver_less_than" or "verLessThan" or "octave_ver_less_than" => _ => [Numbers.Of(false)],
        "filesep" => _ => [new Characters("/")],
        "pathsep" => _ => [new Characters(":")],
        _ => Variables.Find(name) ?? Errors.Find(name) ?? Folders.Find(name),
    };

    public static bool IsName(string text) =>
        text is [var first, ..] && char.IsAsciiLetter(first) && text.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    private static Value[] Eval(Call call, int first)
    {
        Value[] Run(int index) => call.Matlab.EvaluateText(call.Text(index), call.Results, call.At);

        if (call.Count <= first + 1) return Run(first);
        Value[] values = [];
        return call.Matlab.Succeeds(() => values = Run(first)) ? values : Run(first + 1);
    }

    /// <summary>The code is run, but what it prints is not captured.</summary>
    private static Value[] EvalQuietly(Call call) =>
    [
        new Unknown(Cause.NotRun(call.At, "The text that evalc captures")),
        .. call.Matlab.EvaluateText(call.Text(0), Math.Max(0, call.Results - 1), call.At),
    ];

    private static Frame FrameOf(Call call) => call.Matlab.FrameNamed(call.Text(0)) ?? throw call.NotRun();

    private static Value[] AssignIn(Call call)
    {
        if (call[1] is Unknown unknown) throw new NoValue(unknown.Cause);
        call.Matlab.Assign(FrameOf(call).Variables, call.Text(1), call[2], call.At);
        return [];
    }

    private static Value[] RunFile(Call call)
    {
        string name = call.Text(0).EndsWith(".m", StringComparison.Ordinal) ? call.Text(0)[..^2] : call.Text(0);
        var file = call.Matlab.FindFile(name, call.At) ?? throw new NoValue(new Cause(call.At, Ids.Unsupported,
            $"There is no script {Hints.Quote(name + ".m")} beside the model. Put it there, or remove this line."));
        if (file.Main is not null) return call.Invoke(new Characters(name), 0);
        call.Matlab.RunScript(file, call.At);
        return [];
    }

    private static Value[] Count(Call call)
    {
        bool ofArguments = call.Name == "nargin";
        if (call.Count == 0) return [Numbers.Of(Given(call, ofArguments))];
        string name = (call[0] as FunctionHandle)?.Text ?? call.Text(0);
        var header = call.Matlab.Resolve(name, call.At)?.Function?.Header ?? throw call.NotRun();
        var names = ofArguments ? header.Arguments : header.Results;
        return [Numbers.Of(names is [.., "varargin" or "varargout"] ? -names.Count : names.Count)];
    }

    private static int Given(Call call, bool arguments) => call.Matlab.Frame is { Caller: not null } frame
        ? arguments ? frame.Arguments : frame.Results
        : throw NoValue.Error(call.At, $"'{call.Name}' has a meaning only within a function. Remove it.");

    private static Value[] CheckCount(Call call)
    {
        int count = Given(call, call.Name == "narginchk");
        return count >= call.Scalar(0) && count <= call.Scalar(1)
            ? []
            : throw call.Matlab.Raise("", "The function is called with too few or too many values", call.At);
    }
}
