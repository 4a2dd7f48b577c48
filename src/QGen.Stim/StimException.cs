using System.Diagnostics.CodeAnalysis;

namespace QGen.Stim;

/// <summary>Text in Stim's format that cannot be read. The message is <c>file:line:column: cause</c>.</summary>
[SuppressMessage("Design", "CA1032", Justification = "It always has a place, and only the reader creates it.")]
public sealed class StimException : FormatException
{
    internal StimException(Reading.Place place, string cause)
        : base(FormattableString.Invariant($"{place.FileName}:{place.Line}:{place.Column}: {cause}")) =>
        (FileName, Line, Column, Cause) = (place.FileName, place.Line, place.Column, cause);

    /// <summary>The file that holds the fault.</summary>
    public string FileName { get; }

    /// <summary>The line, counted from 1.</summary>
    public int Line { get; }

    /// <summary>The column in characters, counted from 1.</summary>
    public int Column { get; }

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }
}
