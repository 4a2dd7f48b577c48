namespace QGen.Execution.Shots;

/// <summary>The shots that have had the same outcomes so far. This is the one place where they are split.</summary>
/// <remarks>It first recalls the choices of its history, while its source says the same instructions again.</remarks>
/// <param name="history">The choices so far, or null if nobody will need them.</param>
/// <param name="weight">The number of shots, or their probability if there is no random generator.</param>
internal sealed class Cohort(History? history, double weight)
{
    // So small that all that is dropped, from as many histories as there can be, stays far below what is reported.
    private const double LeastWeight = 1e-22;

    private readonly Stack<Choice>? recalled = history?.Choices();

    public History? History { get; set; } = history;

    public double Weight { get; set; } = weight;

    /// <summary>Draws the outcomes. With none, the weight is split in proportion.</summary>
    public SplitMix64? Random { get; set; }

    /// <summary>Takes the history and the weight of the shots that go the other way.</summary>
    public Action<History, double>? Parted { get; set; }

    /// <summary>The outcome of the next event, if it was drawn elsewhere.</summary>
    public bool? Imposed { get; set; }

    public bool IsRecalling => recalled is { Count: > 0 };

    public Choice? Recall()
    {
        if (!IsRecalling)
        {
            return null;
        }

        Imposed = null;
        return recalled!.Pop();
    }

    /// <summary>Decides an event. The smaller part goes on, so that few parts are ever waiting.</summary>
    public Choice Choose(double zero, double one)
    {
        var choice = new Choice(Imposed ?? zero == 0, zero, one);
        if (Imposed is null && Weight == 1 && Random is not null)
        {
            choice = choice.DrawnAgain(Random);
        }
        else if (Imposed is null && !choice.IsCertain)
        {
            var (ifZero, ifOne) = Split(zero / (zero + one), one / (zero + one));
            choice = choice with { IsOne = ifZero == 0 || (ifOne > 0 && ifOne < ifZero) };
            (Weight, var others) = choice.IsOne ? (ifOne, ifZero) : (ifZero, ifOne);
            if (others > 0)
            {
                Parted!(History!.Then(choice with { IsOne = !choice.IsOne }), others);
            }
        }

        return Note(choice);
    }

    /// <summary>Adds an event whose outcome is decided.</summary>
    public Choice Note(Choice choice)
    {
        (History, Imposed) = (History?.Then(choice), null);
        return choice;
    }

    private (double Zero, double One) Split(double zero, double one)
    {
        if (Random is not null)
        {
            var rare = CountSuccesses(Weight, Math.Min(zero, one), Random);
            return zero < one ? (rare, Weight - rare) : (Weight - rare, rare);
        }

        var (ifZero, ifOne) = (Weight * zero, Weight * one);
        return Math.Min(ifZero, ifOne) >= LeastWeight ? (ifZero, ifOne) : ifZero < ifOne ? (0, ifOne) : (ifZero, 0);
    }

    // A rare success is found by skipping the failures before it.
    private static double CountSuccesses(double trials, double probability, SplitMix64 random)
    {
        var successes = 0;
        if (probability > 0.2)
        {
            for (var trial = 0; trial < trials; trial++)
            {
                successes += random.NextDouble() < probability ? 1 : 0;
            }

            return successes;
        }

        var logOfFailure = probability > 1e-8 ? Math.Log(1 - probability) : -probability;
        for (var done = 0.0; (done += 1 + Math.Floor(Math.Log(1 - random.NextDouble()) / logOfFailure)) <= trials;)
        {
            successes++;
        }

        return successes;
    }
}
