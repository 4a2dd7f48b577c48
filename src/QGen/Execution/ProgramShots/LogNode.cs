using QGen.Circuits;
using QGen.Execution.Shots;

namespace QGen.Execution.ProgramShots;

/// <summary>What a program does for one history, up to its next measurement.</summary>
/// <param name="parent">The node that it branches off, or null for the program's start.</param>
/// <param name="fork">Where in the parent's log it does so.</param>
/// <param name="entry">What the program did from there with no engine, and the outcomes that it got.</param>
/// <param name="start">The history after that.</param>
internal sealed class LogNode(LogNode? parent, LogPosition fork, ShotLog entry, History start)
{
    public LogNode? Parent => parent;

    public LogPosition Fork => fork;

    public ShotLog Entry => entry;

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

    /// <summary>The nodes that branch off, by their forks and the outcomes in their entries.</summary>
    public Dictionary<(LogPosition, Fingerprint), LogNode> Children { get; } = [];

    public History HistoryAt(LogPosition position) =>
        position.Steps == 0 ? start : Log.HistoryAfter(position.Steps - 1);
}
