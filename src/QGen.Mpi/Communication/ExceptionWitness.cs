namespace QGen.Mpi.Communication;

/// <summary>Remembers the last exception thrown on each thread, so that a rank can tell the others why it left a run.</summary>
internal static class ExceptionWitness
{
    [ThreadStatic]
    private static Exception? last;

    static ExceptionWitness() => AppDomain.CurrentDomain.FirstChanceException += (_, thrown) => last = thrown.Exception;

    public static Exception? Last => last;
}
