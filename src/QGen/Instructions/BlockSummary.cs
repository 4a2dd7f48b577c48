using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>What a block holds at any depth, in both branches of its conditionals.</summary>
/// <param name="Gates">The number of gates.</param>
/// <param name="Length">The number of instructions, with calls and repeats written out.</param>
/// <param name="QubitEnd">One more than the highest qubit.</param>
/// <param name="BitEnd">One more than the highest bit.</param>
/// <param name="NetQubits">Its allocations less its releases.</param>
/// <param name="HasLifetimes">Whether it has an allocation or a release.</param>
/// <param name="Measures">Whether it has a measurement or a herald.</param>
/// <param name="Resets">Whether it resets a qubit.</param>
/// <param name="Branches">Whether it has a conditional or a loop on a condition.</param>
/// <param name="HasComposites">Whether it has a gate that is no primitive.</param>
/// <param name="VariableEnd">One more than the highest number of a variable.</param>
/// <param name="Computes">Whether it has an assignment, or a gate whose angles are computed.</param>
/// <param name="Loops">Whether it has a loop on a condition. Such a loop counts as one pass.</param>
/// <param name="HasNoise">Whether it has a channel or a noisy measurement.</param>
/// <param name="Detects">Whether it has a detector or an observable.</param>
internal readonly record struct BlockSummary(
    long Gates = 0,
    long Length = 0,
    long QubitEnd = 0,
    long BitEnd = 0,
    int NetQubits = 0,
    bool HasLifetimes = false,
    bool Measures = false,
    bool Resets = false,
    bool Branches = false,
    bool HasComposites = false,
    long VariableEnd = 0,
    bool Computes = false,
    bool Loops = false,
    bool HasNoise = false,
    bool Detects = false)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BlockSummary operator +(in BlockSummary left, in BlockSummary right) => new(
        Sum(left.Gates, right.Gates),
        Sum(left.Length, right.Length),
        Math.Max(left.QubitEnd, right.QubitEnd),
        Math.Max(left.BitEnd, right.BitEnd),
        left.NetQubits + right.NetQubits,
        left.HasLifetimes | right.HasLifetimes,
        left.Measures | right.Measures,
        left.Resets | right.Resets,
        left.Branches | right.Branches,
        left.HasComposites | right.HasComposites,
        Math.Max(left.VariableEnd, right.VariableEnd),
        left.Computes | right.Computes,
        left.Loops | right.Loops,
        left.HasNoise | right.HasNoise,
        left.Detects | right.Detects);

    /// <summary>The summary of one instruction on some qubits.</summary>
    public static BlockSummary On(ReadOnlySpan<int> qubits) => new(Length: 1, QubitEnd: EndOf(qubits));

    /// <summary>One more than the highest of some numbers of qubits or bits.</summary>
    public static long EndOf(ReadOnlySpan<int> numbers)
    {
        var end = 0L;
        foreach (var number in numbers)
        {
            end = number >= 0
                ? Math.Max(end, number + 1L)
                : throw new ArgumentException(
                    FormattableString.Invariant($"Qubits and bits are numbered from 0, and one is {number}."));
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Sum(long left, long right) => left + right >= 0 ? left + right : throw TooLong();

    private static CircuitException TooLong() => new("Written out, the circuit would have 2^63 instructions or more.");
}
