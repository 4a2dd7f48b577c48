using System.ComponentModel;
using System.Runtime.CompilerServices;
using QGen.Runtime;

namespace QGen.CompilerServices;

/// <summary>
/// Allocates qubits that a circuit names after the variable that holds them. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct QubitName(string name)
{
    /// <inheritdoc cref="Qubit.Allocate"/>
    public Qubit AllocateQubit(
        [CallerMemberName] string member = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        New("Qubit.Allocate", 1, AllocationKind.Qubit, isBorrowed: false, new(member, file, line))[0];

    /// <inheritdoc cref="Qubit.Borrow"/>
    public Qubit BorrowQubit(
        [CallerMemberName] string member = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        New("Qubit.Borrow", 1, AllocationKind.Qubit, isBorrowed: true, new(member, file, line))[0];

    /// <inheritdoc cref="Register.Allocate"/>
    public Register AllocateRegister(
        int length,
        [CallerMemberName] string member = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0) => Register.Owning(
        New("Register.Allocate", length, AllocationKind.Register, isBorrowed: false, new(member, file, line)));

    /// <inheritdoc cref="Register.Borrow"/>
    public Register BorrowRegister(
        int length,
        [CallerMemberName] string member = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0) => Register.Owning(
        New("Register.Borrow", length, AllocationKind.Register, isBorrowed: true, new(member, file, line)));

    private Qubit[] New(string action, int length, AllocationKind kind, bool isBorrowed, SourceLocation location) =>
        QuantumRun.Require(action).Qubits.Allocate(length, kind, isBorrowed, location, name);
}
