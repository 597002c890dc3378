namespace DsgeGen.Dynare.Matlab;

/// <summary>What a name calls: a user's function, a script, or one of ours.</summary>
internal sealed class Callee(string name)
{
    public string Name => name;

    public UserFunction? Function { get; init; }

    public CodeFile? Script { get; init; }

    public Builtin? Builtin { get; init; }

    /// <summary>It is one of Dynare's functions.</summary>
    public bool IsHosts { get; init; }

    /// <summary>It only hands its arguments on, so an unknown one does not keep it from being called.</summary>
    public bool TakesUnknowns => Function is not null || name is "feval" or "assignin" or "error" || IsSetter(name);

    /// <summary>Its result holds no part of its argument, which can therefore stay private.</summary>
    public bool OnlyMeasures => Builtin is not null && name is "size" or "numel" or "length" or "isempty" or "isfield";

    /// <summary>Dynare's functions that set one number by its name.</summary>
    public static bool IsSetter(string name) => name is "set_param_value" or "set_shock_stderr_value";
}
