using System.Reflection;

namespace QGen.Generator.Tests.Support;

/// <summary>Holds variants against the matrix of the plain body, global phase included.</summary>
internal static class VariantAssert
{
    /// <summary>
    /// Checks all variants of the method <paramref name="name"/>, which takes a register and then <paramref name="arguments"/>.
    /// </summary>
    /// <param name="owner">An instance, or the type of a static method.</param>
    /// <param name="name">The operation.</param>
    /// <param name="qubits">The length of its register.</param>
    /// <param name="arguments">The other arguments.</param>
    public static void AreRight(object owner, string name, int qubits, params object?[] arguments)
    {
        var plain = Simulator.MatrixOf(qubits, qs => Call(owner, name, [qs, .. arguments]));
        var inverse = plain.ConjugateTranspose();
        MatrixAssert.Equal(plain, Simulator.MatrixOf(qubits, qs => Call(owner, name + "Traced", [qs, .. arguments])));
        MatrixAssert.Equal(inverse, Simulator.MatrixOf(qubits, qs => Call(owner, name + "Adjoint", [qs, .. arguments])));
        foreach (var (suffix, expected) in new[] { ("Controlled", plain), ("ControlledAdjoint", inverse) })
        {
            for (var controls = 0; controls <= 2; controls++)
            {
                var actual = Simulator.MatrixOf(qubits + controls, qs => Call(owner, name + suffix, [qs[qubits..], qs[..qubits], .. arguments]));
                MatrixAssert.Equal(MatrixAssert.WithControls(expected, controls), actual);
            }
        }
    }

    public static void Call(object owner, string name, params object?[] arguments) => (owner as Type ?? owner.GetType()).InvokeMember(
        name,
        BindingFlags.InvokeMethod | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DoNotWrapExceptions,
        binder: null,
        owner is Type ? null : owner,
        arguments,
        culture: null);
}
