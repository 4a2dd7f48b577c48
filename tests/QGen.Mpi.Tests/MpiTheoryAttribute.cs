namespace QGen.Mpi.Tests;

/// <summary>A theory that is skipped where MPI, or the outside data that it names, is absent.</summary>
public sealed class MpiTheoryAttribute : TheoryAttribute
{
    public MpiTheoryAttribute(string? sharedData = null) =>
        Skip = Launcher.ReasonToSkip ?? (sharedData is null ? null : new SharedDataTheoryAttribute(sharedData).Skip);
}
