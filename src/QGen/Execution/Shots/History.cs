namespace QGen.Execution.Shots;

/// <summary>The choices that lead from a known state to another. Histories that start alike share that start.</summary>
internal sealed class History
{
    private readonly History? earlier;

    /// <summary>A history with no choice yet, which starts from a kept state, or else from no qubits.</summary>
    public History(Snapshot? start = null) => (Start, Probability) = (start, 1);

    private History(History earlier, Choice last) =>
        (this.earlier, Last, Start, Probability) =
            (earlier, last, earlier.Start, earlier.Probability * last.Probability);

    public Snapshot? Start { get; }

    public Choice Last { get; }

    /// <summary>The probability of all its choices.</summary>
    public double Probability { get; }

    public History Then(Choice choice) => new(this, choice);

    /// <summary>Its choices, with the first on top.</summary>
    public Stack<Choice> Choices()
    {
        Stack<Choice> choices = [];
        for (var history = this; history.earlier is not null; history = history.earlier)
        {
            choices.Push(history.Last);
        }

        return choices;
    }
}
