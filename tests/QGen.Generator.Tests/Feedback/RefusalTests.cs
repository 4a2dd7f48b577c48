namespace QGen.Generator.Tests.Feedback;

public class RefusalTests
{
    private static readonly (string Body, string Cause)[] Steered =
    [
        ("if (M(a) == One) Total++; Rx(Total, a);", "changes an object or a field"),
        ("var order = new List<Qubit>(); if (M(a) == One) order.Add(b); foreach (var q in order) X(q);", "in a collection"),
        ("if (M(a) == One) action(b);", "code that may keep state"),
        ("Rx(Foreign(MeasureInteger(qs)), a);", "C# that a circuit cannot compute"),
        ("var r = M(a); try { if (r == One) X(b); } finally { H(b); }", "C# that a circuit cannot compute"),
        ("var s = new bool[1]; var view = s.AsEnumerable(); s[0] = M(a) == One; if (view.First()) X(b);", "needs a value"),
        ("var text = new System.Text.StringBuilder(); if (M(a) == One) text.Append('x'); Rx(text.Length, a);", "changes an object"),
    ];

    private static readonly (string Body, string Cause)[] Endless =
    [
        ("var k = 0; while (M(a) == One) k++; X(qs[k]);", "C# that a circuit cannot compute"),
        ("var k = 0; while (M(a) == One) if (++k == 500) throw new InvalidOperationException(\"Too many.\");", "cannot throw: Too many"),
        ("var random = new Random(1); while (M(a) == One) Rx(random.NextDouble(), a);", "changes an object or a field"),
        ("Recur(a);", "Use a loop"),
    ];

    private static readonly FeedbackCases AfterALoop = new([.. Steered.Concat(Endless).Select(each => each.Body)], loopsFirst: true);
    private static readonly FeedbackCases Alone = new([.. Steered.Skip(1).Select(each => each.Body)], loopsFirst: false);

    public static TheoryData<string> Refused => AfterALoop.All;

    public static TheoryData<string> Explored => Alone.All;

    [Theory]
    [MemberData(nameof(Refused))]
    public void WhatCannotBeLiftedOrExploredIsRefusedWithItsLine(string body)
    {
        var message = Assert.Throws<CircuitException>(() => AfterALoop.Build(body)).Message;
        Assert.Contains(Steered.Concat(Endless).Single(each => each.Body == body).Cause, message);
        Assert.Matches(body == "Recur(a);" ? @"in Recur at File0\.cs:\d+ " : @"in Body at File\d+\.cs:6 ", message);
    }

    [Theory]
    [MemberData(nameof(Explored))]
    public void WhatCannotBeLiftedIsRunForEachCombinationOfOutcomes(string body)
    {
        var (program, circuit) = Alone.Build(body);
        FeedbackAssert.DoTheSame(program, circuit);
    }
}
