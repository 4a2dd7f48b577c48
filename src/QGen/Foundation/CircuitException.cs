namespace QGen;

/// <summary>A program does something that no circuit can hold, or a circuit is asked for what it cannot give.</summary>
public sealed class CircuitException : QuantumException
{
    /// <summary>Creates an exception with no message of its own.</summary>
    public CircuitException()
    {
    }

    /// <summary>Creates an exception that says what went wrong.</summary>
    public CircuitException(string message)
        : base(message)
    {
    }

    /// <summary>Creates an exception that another one caused.</summary>
    public CircuitException(string message, Exception innerException)
        : base(message, innerException)
    {
    }
}
