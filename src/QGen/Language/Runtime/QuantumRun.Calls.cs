using QGen.Targets;

namespace QGen.Runtime;

// Calls that no generated variant reports.
internal sealed partial class QuantumRun
{
    /// <summary>Runs <paramref name="body"/> as that of <paramref name="call"/>, which is null if nobody observes calls.</summary>
    public void InCall(OperationCall? call, Action body)
    {
        if (call is null)
        {
            body();
            return;
        }

        EnterCall(call, canSkip: false);
        try
        {
            body();
        }
        finally
        {
            ExitCall(call);
        }
    }
}
