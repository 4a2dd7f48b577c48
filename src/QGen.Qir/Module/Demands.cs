using QGen.Circuits;

namespace QGen.Qir;

/// <summary>Notes what a module asks of a back end, and refuses what the options rule out.</summary>
internal sealed class Demands(QirOptions options, Wording wording)
{
    /// <summary>Whether the module so far is in the base profile.</summary>
    public bool IsBase { get; private set; } = options.Profile != QirProfile.Adaptive;

    public QirCapabilities Used { get; private set; }

    /// <summary>The instruction that is being written, or null for the output.</summary>
    public Instruction? Current { get; set; }

    /// <summary>The names of the calls around it.</summary>
    public Stack<string> Calls { get; } = new();

    /// <summary>Raised once, when the module leaves the base profile.</summary>
    public event Action? LeavingBase;

    public void NeedAdaptive(string reason)
    {
        if (options.Profile == QirProfile.Base)
        {
            throw Refusal("QIR's base profile", $"{reason}. Choose the adaptive profile");
        }

        if (IsBase)
        {
            IsBase = false;
            LeavingBase?.Invoke();
        }
    }

    public void Need(QirCapabilities capability)
    {
        if (!Used.HasFlag(capability))
        {
            NeedAdaptive("it is decided while the program runs");
            Used |= options.Capabilities.HasFlag(capability)
                ? capability
                : throw Refusal("The chosen part of QIR", $"it needs the capability {capability}");
        }
    }

    /// <summary>The exception for an instruction that no profile can hold.</summary>
    public NotSupportedException Refusal(string reason) => Refusal("QIR", reason);

    private NotSupportedException Refusal(string subject, string reason)
    {
        var what = Current is null ? "the circuit's output" : wording.Of(Current);
        var place = Calls.TryPeek(out var call) ? $" in {Wording.Printable(call)}" : "";
        return new($"{subject} cannot hold {what}{place}: {reason}.");
    }
}
