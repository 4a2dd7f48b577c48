namespace QGen.Analyzers.DirtyRelease;

/// <summary>A release that fails for some input.</summary>
/// <param name="Owner">The variable that is released.</param>
/// <param name="Index">The dirty qubit's index in a register, if it is a constant.</param>
/// <param name="Reason">What was done to it.</param>
/// <param name="Release">Where it is released.</param>
/// <param name="LastChange">
/// The last call that changed the variable's qubits, if undoing the changes would clean them.
/// </param>
internal sealed record DirtyQubit(
    ILocalSymbol Owner, long? Index, Dirt Reason, SyntaxNode Release, SyntaxNode? LastChange);

internal enum Dirt
{
    Flipped,
    Superposed,
    Computed,
    BorrowedAndChanged,
}
