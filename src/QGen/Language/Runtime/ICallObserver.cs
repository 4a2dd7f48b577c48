namespace QGen.Runtime;

/// <summary>A back end that also wants the tree of operation calls.</summary>
internal interface ICallObserver
{
    /// <summary>Opens a call. <see cref="Exit"/> follows in either case.</summary>
    /// <param name="call">The call; its qubits have their wires now, and may not later.</param>
    /// <param name="canSkip">Whether the body has yet to run, and may be left out.</param>
    /// <returns>False to leave the body out, which needs <paramref name="canSkip"/>.</returns>
    bool Enter(OperationCall call, bool canSkip);

    void Exit();
}
