using System.ComponentModel;
using QGen.Circuits;
using QGen.Recording;

namespace QGen.CompilerServices;

/// <summary>What a generated circuit builder calls. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CircuitFactory
{
    /// <summary>Records an operation.</summary>
    /// <param name="name">The operation's name.</param>
    /// <param name="parameters">Its parameters, and the instance if it has one.</param>
    /// <param name="outcomesSteerNothing">
    /// Whether it is proven that no measured value decides a quantum call, but through <c>Gates.If</c>.
    /// </param>
    /// <param name="body">
    /// Calls the operation with a register for each quantum parameter. It may run several times, and later.
    /// </param>
    public static Circuit Build(
        string name, CircuitParameter[] parameters, bool outcomesSteerNothing, Action<Register[]> body) =>
        BuildLifted(name, parameters, outcomesSteerNothing, body, lifted: null);

    /// <summary>Records an operation by its lifted form, and by trying outcomes in turn if that fails.</summary>
    public static Circuit BuildLifted(
        string name,
        CircuitParameter[] parameters,
        bool outcomesSteerNothing,
        Action<Register[]> body,
        Action<Register[]>? lifted)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(body);
        var program = new CircuitProgram(
            name, [.. parameters.Select(parameter => parameter.Qubits).OfType<CircuitRegister>()], body)
        {
            OutcomesSteerNothing = outcomesSteerNothing,
            Lifted = lifted,
            HasFixedArguments = parameters.All(parameter => parameter.IsFixed),
        };
        return CircuitRecording.Of(program);
    }
}
