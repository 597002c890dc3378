namespace DsgeGen.Dynare.Matlab;

/// <summary>One running function, or the file itself.</summary>
internal sealed record Frame(Workspace Variables)
{
    public Frame? Caller { get; init; }

    /// <summary>The file whose local functions can be called.</summary>
    public CodeFile? File { get; set; }

    /// <summary>Null for the file itself and for an anonymous function.</summary>
    public UserFunction? Function { get; init; }

    /// <summary>MATLAB's nargin.</summary>
    public int Arguments { get; init; }

    /// <summary>MATLAB's nargout.</summary>
    public int Results { get; init; }
}
