using System.Diagnostics.CodeAnalysis;

namespace QGen.Qasm;

/// <summary>OpenQASM text that cannot be read. The message is <c>file:line:column: cause</c>.</summary>
[SuppressMessage("Design", "CA1032", Justification = "It always has a place, and only the reader creates it.")]
public sealed class QasmException : FormatException
{
    internal QasmException(string fileName, int line, int column, string cause)
        : base(FormattableString.Invariant($"{fileName}:{line}:{column}: {cause}")) =>
        (FileName, Line, Column, Cause) = (fileName, line, column, cause);

    /// <summary>The file that holds the fault, which may be an included one.</summary>
    public string FileName { get; }

    /// <summary>The line, counted from 1.</summary>
    public int Line { get; }

    /// <summary>The column in characters, counted from 1.</summary>
    public int Column { get; }

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }
}
