namespace QGen.Analyzers.Tests;

public class ClassicalCodeTests
{
    private const string State = """
        static int total;
        int count;
        double Angle { get; set; }
        double[] Copy => [1, 2];
        static double[]? table;
        static double[]? other;
        readonly List<int> seen = [];
        readonly Random random = new(1);
        static readonly Dictionary<int, double> cache = [];
        static readonly List<string> journal = [];
        int Next => count++;
        static void Bump(double[] values) => values[0]++;
        static void Bump(ref int value) => value++;
        static double Draw(Random source) => source.NextDouble();
        static double Cached(int k) { if (!cache.TryGetValue(k, out var value)) cache[k] = value = Math.Sqrt(k); return value; }
        static double Known(int k) { if (cache.TryGetValue(k, out var value)) return value; return cache[k] = Math.Sqrt(k); }
        static void LogStep(string text) => journal.Add($"{DateTime.Now}: {text}");
        class Counter { public int Value; public Counter() => Value = 1; public void Step() => Value++; }
        struct Point { public int X; public void Move() => X++; }
        readonly Counter counter = new();
        Point point;
        """;

    [Fact]
    public Task ReportsWritesToOutsideState() => Verify.Operations(
        """
        {|QG1003:total++|}; {|QG1003:count += 2|}; {|QG1003:Angle = 0.5|};
        {|QG1003:angles[0] *= 2|}; {|QG1003:angles[^1] = 0|};
        var alias = angles; {|QG1003:alias[0] = 1|};
        var span = angles.AsSpan(); {|QG1003:span[0] = 1|};
        ref var first = ref angles[0]; {|QG1003:first = 1|};
        {|QG1003:seen.Add(n)|}; {|QG1003:Array.Reverse(angles)|}; {|QG1003:Interlocked.Increment(ref total)|};
        {|QG1003:(count, total) = (1, 2)|};
        {|QG1003:Bump(angles)|}; {|QG1003:Bump(ref count)|};
        {|QG1003:counter.Step()|}; {|QG1003:point.Move()|}; counter?{|QG1003:.Step()|};
        Rx({|QG1003:Next|}, q);
        Adjoint(() => {|QG1003:angles[0]++|});
        Controlled(t, () => {|QG1003:count++|});
        Step(); void Step() => {|QG1003:count++|};
        {|QG1003:cache[n] = cache.ContainsKey(n) ? cache[n] + 1 : 0|};
        var calls = 0; Unitary u = xs => Rx({|QG1003:calls++|}, xs[0]);
        """,
        State);

    [Fact]
    public Task AllowsStateOfItsOwn() => Verify.Operations(
        """
        n++; var sum = 0.0; foreach (var angle in angles) sum += angle; Rx(sum * Math.PI, q);
        var copy = angles.ToArray(); copy[0] = 1; Array.Sort(copy); Bump(copy); var tail = angles[1..]; tail[0] = 2;
        angles = [.. angles]; angles[0] = 1;
        var fresh = Copy; fresh[0] = 3;
        List<int> mine = [1]; mine.Add(2); Bump(ref n);
        var mine = new Counter { Value = 2 }; mine.Step(); var moved = point; moved.Move(); moved.X = 2;
        var k = 0; Adjoint(() => { Rx(k++, q); }); Step(); void Step() => k++;
        Fill(new double[2]); static void Fill(double[] values) => values[0] = 1;
        foreach (var (each, index) in qs.Select((each, index) => (each, index)).Where(pair => pair.index % 2 == 0)) Rx(index, each);
        ArgumentOutOfRangeException.ThrowIfNegative(n); if (n > qs.Length) throw new ArgumentException("Too long.", nameof(n));
        Rx(Cached(n) + Known(n) + (table ??= [1])[0], q); if (other is null) other = [2];
        ref var first = ref angles[0]; Rx(first, q);
        """,
        State);

    [Fact]
    public Task AllowsLogging() => Verify.Operations(
        """
        Console.WriteLine($"{DateTime.Now}: {n}"); Console.Error.Write(n); Console.ForegroundColor = ConsoleColor.Red;
        System.Diagnostics.Debug.WriteLine(Guid.NewGuid()); LogStep("turn");
        var watch = System.Diagnostics.Stopwatch.StartNew(); H(q); var spent = watch.Elapsed; Console.WriteLine(spent);
        """,
        State);

    [Fact]
    public Task ReportsSourcesOfChange() => Verify.Operations(
        """
        Rx({|QG1004:Random.Shared.NextDouble()|}, q); Rx({|QG1004:new Random().NextDouble()|}, q); Rx({|QG1004:random.NextDouble()|}, q);
        var unseeded = new Random(); Rx({|QG1004:unseeded.Next()|}, q);
        Rx({|QG1004:Draw(random)|}, q);
        Rx({|QG1004:RunRandom.NextDouble()|}, q);
        Rx({|QG1004:DateTime.Now|}.Second, q); Rx({|QG1004:Environment.TickCount|}, q); Rx({|QG1004:Guid.NewGuid()|}.GetHashCode(), q);
        var now = {|QG1004:System.Diagnostics.Stopwatch.GetTimestamp()|}; Console.WriteLine(now); Rx(now, q);
        Rx({|QG1004:System.Security.Cryptography.RandomNumberGenerator.GetInt32(4)|}, q);
        var seeded = new Random(n); Unitary u = xs => Rx({|QG1004:seeded.Next()|}, xs[0]);
        var seeded = new Random(n); Rx(seeded.NextDouble() + Draw(seeded), q); Adjoint(() => Rx(seeded.Next(), q));
        """,
        State);

    [Fact]
    public Task HoldsBlocksInPlainCodeToTheRules() => Verify.Lines(
        """
        count++; Rx(Random.Shared.Next(), q); Within(() => H(q), apply: () => count++);
        Adjoint(() => Rx({|QG1003:count++|}, q));
        Within(() => Rx({|QG1004:Random.Shared.Next()|}, q), apply: () => X(t));
        Adjoint({|QG1005:async|} () => { await Task.Yield(); X(q); });
        """,
        State);

    [Fact]
    public Task ReportsClassicalChangesInAnIfBlock() => Verify.Lines(
        """
        If(M(q), () => {|QG1007:n++|}, () => {|QG1007:Bump(angles)|});
        If(M(q), () => If(M(t), () => {|QG1007:count++|}));
        If(M(q), () => { for (var i = 0; i < n; i++) X(qs[i]); Reset(t); Console.WriteLine(n); });
        Named("box", () => { count++; M(q); }); Adjoint(() => Named("box", () => {|QG1001:M(q)|}));
        """,
        State);

    [Fact]
    public Task ReportsConstructsWithNoInverse() => Verify.Members("""
        [Operation] static async void {|QG1005:Later|}(Qubit q) { await Task.Yield(); X(q); }
        [Operation] static void Count(ref int {|QG1005:count|}, Qubit q) { count++; X(q); }
        [Operation] public static partial void Give(out int {|QG1005:count|}, Qubit q) { count = 1; X(q); }
        [Operation] static void Start(Qubit q) => {|QG1005:Detach(q)|};
        static async void Detach(Qubit q) { await Task.Yield(); X(q); }
        [{|QG3002:Operation(Functors.Adjoint)|}] static IEnumerable<int> Walk(Qubit q) { X(q); yield return 1; }
        [Operation] static void Read(in double angle, Qubit q) => Rx(angle, q);
        [Operation(Functors.None)] static void Look(out Result outcome, Qubit q) => outcome = M(q);
        """);

    [Fact]
    public Task ReportsAnApplyThatReassignsWhatItsWithinRead() => Verify.Lines(
        """
        Within(() => Rx(count + Angle, q), apply: () => { {|QG1006:this.count|}++; {|QG1006:Angle|} = 0; total++; });
        Adjoint(() => Within(() => Rx(count, q), apply: () => {|QG1003:count++|}));
        var i = 0; Within(() => H(qs[i]), apply: () => { X(t); {|QG1006:i|}++; i++; });
        Within(() => Rx(n, q), apply: () => {|QG1006:n|} = 2);
        Within(Compute, Apply); void Compute() => H(q); void Apply() => {|QG1006:q|} = t;
        Within(() => Rx(n, q), apply: () => Within(() => Ry(n, q), apply: () => {|QG1006:n|}--));
        var i = 0; Within(() => H(qs[n]), apply: () => i++); n++;
        Within(() => { for (var i = 0; i < n; i++) H(qs[i]); }, apply: () => { for (var i = 0; i < n; i++) X(qs[i]); });
        Within(() => Turn(), apply: () => Turn()); void Turn() { for (var i = 0; i < n; i++) H(qs[i]); }
        """,
        State);
}
