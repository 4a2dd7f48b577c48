namespace QGen.Circuits;

/// <summary>Lends qubits in state 0 to a decomposition, which gives them back in the opposite order.</summary>
internal interface IWorkQubits
{
    int Allocate();

    void Release(int qubit);
}
