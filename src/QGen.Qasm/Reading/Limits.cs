using System.Runtime.CompilerServices;

namespace QGen.Qasm.Reading;

/// <summary>What the reader accepts at most. docs/openqasm.md states the same figures.</summary>
internal static class Limits
{
    /// <summary>For a file and all that it includes.</summary>
    public const int Bytes = 512 << 20;

    /// <summary>Operations and loop iterations, once gates, loops, powers and broadcasts are expanded.</summary>
    public const long Operations = 50_000_000;

    /// <summary>For brackets in an expression, and for blocks and calls taken together.</summary>
    public const int Nesting = 500;

    /// <summary>For qubits, bits, variables, the size of an array, and the width of a type.</summary>
    public const int Width = 1 << 20;

    public const int IncludeDepth = 64;
    public const int Includes = 10_000;
    public const int IntegerBits = 1 << 16;

    /// <summary>The instructions that a circuit stands for, with every shared call written out.</summary>
    public const double WrittenOut = 1L << 62;

    /// <summary>The instructions that one repeat of a circuit may stand for.</summary>
    public const int RepeatLength = 1 << 25;

    public const int FractionalPowerQubits = 5;

    /// <summary>From here on, a double cannot tell an odd power from an even one.</summary>
    public const double Exponent = 1L << 53;

    public static void CheckNesting(int depth, Place place)
    {
        if (depth > Nesting)
        {
            throw place.Error($"The nesting is deeper than the limit of {Nesting} levels.");
        }

        CheckStack(place);
    }

    public static void CheckStack(Place place)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw StackTooSmall(place);
        }
    }

    public static QasmException StackTooSmall(Place place) =>
        place.Error("The nesting is too deep for this thread's stack.");
}
