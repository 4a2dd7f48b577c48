using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using QGen.CompilerServices;

namespace QGen.Architecture.Tests;

/// <summary>Runs code that the generator of 0.1.0 wrote, as it was compiled then, on today's assemblies.</summary>
public class ReleaseTests(ReleasedBuild release) : IClassFixture<ReleasedBuild>
{
    private const int Qubits = 3;

    [Theory]
    [InlineData("Plain")]
    [InlineData("Conjugated")]
    [InlineData("Stateful")]
    [InlineData("ThroughADelegate")]
    [InlineData("Marked")]
    public void EveryVariantHasTheMatrixOfItsBody(string name)
    {
        var matrix = Simulator.MatrixOf(Qubits, qs => Call(name, qs));
        var inverse = matrix.ConjugateTranspose();
        var circuit = (Circuit)Call(name + "Circuit", Qubits)!;

        MatrixAssert.Equal(inverse, Simulator.MatrixOf(Qubits, qs => Call(name + "Adjoint", qs)));
        MatrixAssert.Equal(
            MatrixAssert.WithControls(matrix, 2),
            Simulator.MatrixOf(Qubits + 2, qs => Call(name + "Controlled", qs[Qubits..], qs[..Qubits])));
        MatrixAssert.Equal(
            MatrixAssert.WithControls(inverse, 1),
            Simulator.MatrixOf(Qubits + 1, qs => Call(name + "ControlledAdjoint", qs[Qubits..], qs[..Qubits])));
        MatrixAssert.Equal(matrix, Simulator.MatrixOf(Qubits, circuit.Apply));
        Assert.Equal(name, circuit.Name);
        Assert.False(matrix.Equals(Simulator.MatrixOf(Qubits, _ => { })));
    }

    [Fact]
    public void ProgramsGiveTheirKnownAnswers()
    {
        var teleport = (Circuit)Call("TeleportOneCircuit")!;

        Assert.Equal(4L, Call("OrderOfSevenModuloFifteen"));
        Assert.Equal(5L, Call("Search"));
        Assert.Equal(["100", "101", "110", "111"], new Simulator().Probabilities(teleport).Keys);
    }

    [Fact]
    public void EveryMemberThatTheLibrariesNameIsThere()
    {
        var members = new[] { release.Library, release.Algorithms }.SelectMany(MembersOfQGen).ToList();
        var services = release.ShippedSurface.Where(
            name => name.StartsWith(typeof(Notes).Namespace!, StringComparison.Ordinal) && name.Split('.').Length == 3);

        Assert.All(members, member => Assert.Same(typeof(Circuit).Assembly, member.Module.Assembly));
        Assert.Empty(services.Except(members.Select(member => member.DeclaringType!.FullName)));
    }

    [Fact]
    public void NoReleasedNameIsTakenOffTheRecord()
    {
        var folder = Path.Combine(Repository.Root, "src", "QGen");

        Assert.Empty(release.ShippedSurface.Except(File.ReadLines(Path.Combine(folder, "PublicAPI.Shipped.txt"))));
        Assert.DoesNotContain("*REMOVED*", File.ReadAllText(Path.Combine(folder, "PublicAPI.Unshipped.txt")));
    }

    // Resolving a reference throws if its member is gone, or has another signature.
    private static List<MemberInfo> MembersOfQGen((Assembly Assembly, byte[] Image) library)
    {
        using var image = new PEReader(new MemoryStream(library.Image));
        var metadata = image.GetMetadataReader();
        return
        [
            .. metadata.MemberReferences
                .Where(member => IsInQGen(metadata.GetMemberReference(member).Parent))
                .Select(member => library.Assembly.ManifestModule.ResolveMember(MetadataTokens.GetToken(member))!),
        ];

        bool IsInQGen(EntityHandle scope) => scope.Kind switch
        {
            HandleKind.TypeReference => IsInQGen(metadata.GetTypeReference((TypeReferenceHandle)scope).ResolutionScope),
            HandleKind.AssemblyReference =>
                metadata.GetString(metadata.GetAssemblyReference((AssemblyReferenceHandle)scope).Name) == "QGen",
            _ => false,
        };
    }

    private object? Call(string name, params object[] arguments) =>
        release.Library.Assembly.GetType("Released.Operations")!
            .GetMethod(name)!
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
}
