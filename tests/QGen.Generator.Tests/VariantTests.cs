using System.Numerics;
using QGen.Generator.Tests.Bodies;
using QGen.Generator.Tests.Support;
using static QGen.Gates;

namespace QGen.Generator.Tests;

public class VariantTests
{
    public static TheoryData<Type, string> Bodies()
    {
        TheoryData<Type, string> bodies = [];
        foreach (var type in new[] { typeof(PitfallBodies), typeof(StatefulBodies), typeof(HidingBodies), typeof(DispatchBodies) })
        {
            foreach (var method in type.GetMethods().Where(method => method.IsDefined(typeof(OperationAttribute), inherit: false)))
            {
                bodies.Add(type, method.Name);
            }
        }

        return bodies;
    }

    [Theory]
    [MemberData(nameof(Bodies))]
    public void VariantsMatchTheMatrixOfThePlainBody(Type type, string name) => VariantAssert.AreRight(type, name, qubits: 3);

    [Fact]
    public void TheAdjointOfWithinInvertsOnlyTheSecondPart()
    {
        var expected = Simulator.MatrixOf(2, qs =>
        {
            H(qs[0]);
            T(qs[0]);
            CNOT(qs[0], qs[1]);
            SAdjoint(qs[0]);
            TAdjoint(qs[0]);
            H(qs[0]);
        });
        MatrixAssert.Equal(expected, Simulator.MatrixOf(2, PitfallBodies.ConjugationAdjoint));
    }

    [Fact]
    public void AControlledHalfTurnKeepsItsPhase()
    {
        var matrix = Simulator.MatrixOf(2, qs => PitfallBodies.HalfTurnControlled(qs[1], qs[..1]));
        MatrixAssert.Equal([1, 0, 0, 0], matrix.Column(0));
        MatrixAssert.Equal([0, 0, 0, -Complex.ImaginaryOne], matrix.Column(2));
    }
}
