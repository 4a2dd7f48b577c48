namespace QGen.Analysis;

/// <summary>What a called method is to the language.</summary>
internal enum CallKind
{
    /// <summary>
    /// From an assembly that knows no QGen, or a member of QGen that touches no qubit. Only its callbacks can apply
    /// gates.
    /// </summary>
    Classical,

    /// <summary>A unitary member of <c>Gates</c>, <c>Circuit.Apply</c>, or a variant of one.</summary>
    Gate,

    /// <summary>
    /// <c>Adjoint</c>, <c>Controlled</c>, <c>ControlledOnBits</c>, <c>ControlledOnInteger</c>, <c>Within</c>, <c>If</c>
    /// or <c>Named</c>.
    /// </summary>
    Block,

    /// <summary>Any other member of <c>Gates</c>, such as a measurement or a reset, or one of <c>Noise</c>.</summary>
    Measurement,

    /// <summary><c>Allocate</c> or <c>Borrow</c> of a qubit or a register.</summary>
    Allocation,

    /// <summary><c>Dispose</c> of a qubit or a register.</summary>
    Release,

    /// <summary>A member of <c>Inspect</c>, which must keep its place among the gates.</summary>
    Inspection,

    /// <summary>An operation, or a generated or hand-written variant of one.</summary>
    Operation,

    /// <summary>The invocation of a delegate.</summary>
    Delegate,

    /// <summary>Any other method or local function that could apply gates.</summary>
    Helper,
}
