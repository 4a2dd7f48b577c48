using QGen.Circuits;

namespace QGen.Execution.Shots;

/// <summary>What a program does for one history of outcomes, up to its next measurement.</summary>
/// <param name="parent">The node at whose end the last outcomes were drawn; null for the program's start.</param>
/// <param name="entry">What the program did from there on one drawn basis state, with the outcomes that it got.</param>
/// <param name="probability">The probability of all outcomes so far.</param>
internal sealed class HistoryNode(HistoryNode? parent, ShotLog entry, double probability)
{
    public HistoryNode? Parent => parent;

    public ShotLog Entry => entry;

    public double Probability => probability;

    /// <summary>What the first shot that came here did next.</summary>
    public ShotLog Log { get; } = new();

    /// <summary>Basis states from the end of the log, for the shots that measure there.</summary>
    public Draws? Draws { get; set; }

    /// <summary>Gates of each wire that the program applies later, and that the draws have had already.</summary>
    public Dictionary<int, List<Gate>> DrawnAfter { get; set; } = [];

    /// <summary>Whether a shot has been watched for such gates.</summary>
    public bool WasWatched { get; set; }

    /// <summary>Whether a wire is 0 throughout the state at the end of the log, for those that were asked.</summary>
    public Dictionary<int, bool> IsZero { get; } = [];

    /// <summary>The nodes that follow, by the fingerprint of the outcomes in their entries.</summary>
    public Dictionary<Fingerprint, HistoryNode> Children { get; } = [];
}
