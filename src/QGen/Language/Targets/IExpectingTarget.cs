namespace QGen.Targets;

/// <summary>A target that sees one program many times.</summary>
internal interface IExpectingTarget
{
    /// <summary>One object for a whole run.</summary>
    ExpectedGates Expected { get; }
}
