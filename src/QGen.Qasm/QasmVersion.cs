namespace QGen.Qasm;

/// <summary>A version of the OpenQASM language.</summary>
public enum QasmVersion
{
    /// <summary>OpenQASM 2.0, which has no global phase and no gate modifiers.</summary>
    V2 = 2,

    /// <summary>OpenQASM 3.</summary>
    V3 = 3,
}
