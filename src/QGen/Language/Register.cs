using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using QGen.Runtime;
using static System.FormattableString;

namespace QGen;

/// <summary>An immutable sequence of qubits. Index 0 is the least significant bit.</summary>
/// <remarks>Slices and reversals are views that allocate nothing. The default value is the empty register.</remarks>
[CollectionBuilder(typeof(Register), nameof(Create))]
public readonly struct Register : IReadOnlyList<Qubit>, IDisposable
{
    private readonly Qubit[]? qubits;
    private readonly int first;
    private readonly int step;
    private readonly bool isOwner;

    private Register(Qubit[]? qubits, int first, int step, int length, bool isOwner = false)
    {
        this.qubits = qubits;
        this.first = first;
        this.step = step;
        this.isOwner = isOwner;
        Length = length;
    }

    /// <summary>The number of qubits.</summary>
    public int Length { get; }

    int IReadOnlyCollection<Qubit>.Count => Length;

    /// <summary>The qubit of weight 2^<paramref name="index"/>.</summary>
    public Qubit this[int index]
    {
        get
        {
            if ((uint)index >= (uint)Length)
            {
                ThrowOutside(index, Length);
            }

            return qubits![first + (index * step)];
        }
    }

    /// <summary>A register of one qubit.</summary>
    public static implicit operator Register(Qubit qubit) => new((qubit ?? throw Misuse.NullQubit("A register")).AsArray, 0, 1, 1);

    /// <summary>A register of the qubits that the array holds now.</summary>
    public static implicit operator Register(Qubit[] qubits) => Create(qubits ?? throw new ArgumentNullException(nameof(qubits)));

    /// <summary>Allocates <paramref name="length"/> qubits in state 0. Release each in 0, or straight after measuring it.</summary>
    /// <remarks>The compiler fills in the other parameters, which error messages quote.</remarks>
    public static Register Allocate(int length, [CallerMemberName] string member = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Owning(QuantumRun.Require("Register.Allocate")
            .Qubits.Allocate(length, AllocationKind.Register, isBorrowed: false, new(member, file, line)));

    /// <summary>Lends <paramref name="length"/> qubits in an unknown state, which must be given back unchanged and unentangled.</summary>
    /// <remarks>The compiler fills in the other parameters, which error messages quote.</remarks>
    public static Register Borrow(int length, [CallerMemberName] string member = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Owning(QuantumRun.Require("Register.Borrow")
            .Qubits.Allocate(length, AllocationKind.Register, isBorrowed: true, new(member, file, line)));

    /// <summary>A register of existing qubits, as <c>[a, b, ..qs]</c> gives.</summary>
    public static Register Create(ReadOnlySpan<Qubit> qubits)
    {
        foreach (var qubit in qubits)
        {
            _ = qubit ?? throw Misuse.NullQubit("A register");
        }

        return qubits.Length == 1 ? qubits[0] : new Register(qubits.ToArray(), 0, 1, qubits.Length);
    }

    /// <summary>The <paramref name="length"/> qubits from <paramref name="start"/> on, as <c>qs[a..b]</c> gives.</summary>
    public Register Slice(int start, int length)
    {
        if (start < 0 || length < 0 || length > Length - start)
        {
            throw new ArgumentOutOfRangeException(
                nameof(start), Invariant($"The slice {start}..{(long)start + length} is outside a register of {Length} qubits."));
        }

        return new(qubits, first + (start * step), step, length);
    }

    /// <summary>The qubits at the given <paramref name="indices"/>, in that order, as a new register.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An index is outside the register.</exception>
    public Register Pick(params IEnumerable<int> indices)
    {
        ArgumentNullException.ThrowIfNull(indices);
        var source = this;
        return [.. indices.Select(index => source[index])];
    }

    /// <summary>The same qubits in the opposite order: the big-endian view.</summary>
    public Register Reversed() => new(qubits, first + ((Length - 1) * step), -step, Length);

    /// <summary>Walks the qubits from index 0.</summary>
    public Enumerator GetEnumerator() => new(this);

    IEnumerator<Qubit> IEnumerable<Qubit>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Releases the qubits. Only the register that <see cref="Allocate"/> or <see cref="Borrow"/> returned can.</summary>
    /// <exception cref="QuantumException">A qubit is dirty or already released, or this is a view of another register.</exception>
    public void Dispose()
    {
        if (Length > 0)
        {
            this[0].Allocation.Release(isOwner, this[0]);
        }
    }

    /// <summary>Gives the length.</summary>
    public override string ToString() => Invariant($"Register[{Length}]");

    internal static Register Owning(Qubit[] qubits) => new(qubits, 0, 1, qubits.Length, isOwner: true);

    [DoesNotReturn]
    private static void ThrowOutside(int index, int length) =>
        throw new ArgumentOutOfRangeException(nameof(index), Invariant($"Index {index} is outside a register of {length} qubits."));

    /// <summary>Walks a register without allocating.</summary>
    public struct Enumerator : IEnumerator<Qubit>
    {
        private readonly Register register;
        private int visited;

        internal Enumerator(Register register) => this.register = register;

        /// <inheritdoc/>
        public readonly Qubit Current => register[visited - 1];

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext() => visited <= register.Length && ++visited <= register.Length;

        void IEnumerator.Reset() => visited = 0;

        readonly void IDisposable.Dispose()
        {
        }
    }
}
