namespace QGen.Mpi.Communication;

/// <summary>Why the ranks meet.</summary>
internal enum Meeting
{
    Seed,
    Share,
    Exchange,
    Probability,
    Sample,
    Amplitudes,
    EndOfRun,
    Exit,
}
