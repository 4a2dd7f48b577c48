namespace QGen;

/// <summary>The base of every misuse of qubits that is found at run time.</summary>
public class QuantumException : Exception
{
    /// <summary>Creates an exception with no message of its own.</summary>
    public QuantumException()
    {
    }

    /// <summary>Creates an exception that says what went wrong and where.</summary>
    public QuantumException(string message)
        : base(message)
    {
    }

    /// <summary>Creates an exception that another one caused.</summary>
    public QuantumException(string message, Exception innerException)
        : base(message, innerException)
    {
    }
}
