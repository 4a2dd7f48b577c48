namespace QGen.Generator.Emit;

/// <summary>The names that generated code uses, qualified so that nothing of the user's can hide them.</summary>
internal static class Runtime
{
    public const string Register = "global::QGen.Register";
    public const string OperationScope = Services + "OperationScope";
    public const string ControlScope = Services + "ControlScope";
    public const string ControlPattern = Services + "ControlPattern";
    public const string Conjugation = Services + "Conjugation";
    public const string MeasuringScope = Services + "MeasuringScope";
    public const string RepeatableAttribute = $"[{Services}{GeneratedNames.RepeatableAttribute}]";
    public const string Feedback = Services + "Feedback";
    public const string ForeignEffects = Services + "ForeignEffects";
    public const string Lifted = Services + "Lifted";
    public const string QubitName = Services + "QubitName";
    public const string BinaryOperator = "global::QGen.Circuits.BinaryOperator";
    public const string UnaryOperator = "global::QGen.Circuits.UnaryOperator";
    public const string Notes = Services + "Notes";
    public const string Services = "global::QGen.CompilerServices.";
    public const string HiddenAttribute =
        "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]";

    /// <summary>Tells a generated variant from a hand-written one.</summary>
    public static string GeneratedAttribute { get; } =
        $"[global::System.CodeDom.Compiler.GeneratedCode(\"{GeneratedNames.Tool}\", \"{typeof(Runtime).Assembly.GetName().Version.ToString(3)}\")]";
}
