namespace QGen.Runtime;

/// <summary>Counts the exceptions thrown on each thread. .NET has no portable way to ask whether one is unwinding.</summary>
internal static class ExceptionWatch
{
    [ThreadStatic]
    private static long thrown;

    static ExceptionWatch() => AppDomain.CurrentDomain.FirstChanceException += (_, _) => thrown++;

    public static long Thrown => thrown;
}
