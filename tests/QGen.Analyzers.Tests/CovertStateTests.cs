namespace QGen.Analyzers.Tests;

/// <summary>State that is changed behind something. It is reported only where a gate depends on it.</summary>
public class CovertStateTests
{
    private const string State = """
        static readonly List<double> history = [];
        static readonly double[] scratch = new double[2];
        static readonly Random source = new(1);
        static readonly System.Text.StringBuilder text = new();
        static readonly Dictionary<int, double> cache = [];
        static readonly Func<double> tick = () => ++ticks;
        static readonly ITick ticker = new Ticker();
        static readonly System.Collections.BitArray mask = new(1);
        static readonly Dictionary<int, List<double>> rows = [];
        static readonly ThreadLocal<Random> perThread = new(() => new Random());
        static double[]? table;
        static void Show(double value) => Console.WriteLine(value);
        static void Fill(double[] all, double value) => all[0] = value;
        class Stamped { public Guid Stamp { get; } = Guid.NewGuid(); public int Serial { get; } = ++made; public double Angle => 0.3; }
        static int ticks, made;
        static List<double> History => history;
        static List<double> Fresh => [.. history];
        static List<double> HistoryOf(int n) { var all = history; return all; }
        static Random Source => source;
        static Random Seeded(int? seed) => seed is { } value ? new Random(value) : new Random();
        static double Draw(Random? random) => (random ?? Random.Shared).NextDouble();
        static bool IsFirst() { if (table is not null) return false; table = [1]; return true; }
        [System.Diagnostics.Contracts.Pure] static double Memo(int k) { scratch[k] = scratch[k] == 0 ? k : scratch[k]; return scratch[k]; }
        [Operation] static void Note() => History.Add(1);
        [Operation] static void TurnByHistory(Qubit q) => Ry(history.Count, q);
        interface ITick { double Tick(); }
        class Ticker : ITick { double angle; public double Tick() => angle += 0.1; }
        class Counted { public int Id { get; } = ++made; public static double operator -(Counted _) => ticks++; }
        class Dice { Random random = new(); public double Roll() => random.NextDouble(); }
        class Loaded(int seed) { readonly Random random = new(seed); public double Roll() => random.NextDouble(); }
        class Wrapper { readonly List<double> items; public Wrapper(List<double> all) { items = all; } public int Push() { items.Add(1); return items.Count; } }
        struct Point { public int X; public void Move() => X++; }
        static readonly Point origin = new();
        """;

    [Fact]
    public Task ReportsAChangeThatAGateDependsOn() => Verify.Operations(
        """
        {|QG1003:History.Add(1)|}; Ry(History.Count, q);
        Ry(history[0], q); {|QG1003:HistoryOf(n)[0] += 1|};
        Ry(scratch[0], q); {|QG1003:angles.AsSpan().CopyTo(scratch)|};
        {|QG1003:text.Append(n)|}; if (text.Length > 3) X(q);
        Ry({|QG1003:tick()|}, q);
        Ry({|QG1003:ticker.Tick()|}, q);
        Ry({|QG1003:new Counted()|}.Id, q);
        Ry({|QG1003:new Wrapper(history).Push()|}, q);
        {|QG1003:Note()|}; TurnByHistory(q);
        Adjoint(() => { {|QG1003:History.Add(1)|}; Ry(History.Sum(), q); });
        {|QG1003:mask.Set(0, !mask[0])|}; if (mask[0]) X(q);
        var old = History[0]; {|QG1003:History[0] = old + 1|}; Ry(History[0], q);
        if (rows.TryGetValue(n, out var row)) { {|QG1003:row.Add(1)|}; Ry(row.Count, q); }
        var (mine, count) = (history, n); {|QG1003:mine.Add(count)|}; Ry(mine.Count, q);
        if (angles is var same) { {|QG1003:same[0] *= 2|}; Ry(same[0], q); }
        """,
        State);

    [Fact]
    public Task AllowsAChangeThatNoGateDependsOn() => Verify.Operations(
        """
        History.Add(1); H(q); Console.WriteLine(History.Count);
        angles.CopyTo(scratch, 0); for (var i = 0; i < scratch.Length; i++) Ry(scratch[i], q);
        History.Add(1); Ry(History.Sum(), q); History.RemoveAt(History.Count - 1);
        History.Clear(); History.Add(n); Ry(History[0], q);
        text.Append(n); H(q);
        var counted = new Counted(); H(q); _ = -counted;
        var mine = Fresh; mine.Add(1); Ry(mine.Count, q);
        Ry(new Wrapper([]).Push() + new Loaded(n).Roll() + new Ticker().Tick(), q);
        var list = history; if (flag) list = [.. list]; if (flag) list.Add(1); Ry(list.Count, q);
        Ry(Memo(n) + Volatile.Read(ref ticks), q); origin.Move(); Ry(origin.X, q);
        """,
        State);

    [Fact]
    public Task LeavesAloneWhatNoInverseRunsAgain() => Verify.Members(State + """
        static void InABlock(Qubit q) => Adjoint(() => Ry(tick() + Source.NextDouble(), q));
        [Operation(Functors.Controlled)] static void NeverInverted(Qubit q) => Ry(tick(), q);
        static Unitary Drifting() => qs => Ry({|QG1003?:tick()|}, qs[0]);
        """);

    [Fact]
    public Task FollowsAGeneratorToItsSeed() => Verify.Operations(
        """
        Ry({|QG1004:Source.NextDouble()|}, q); Ry({|QG1004:new Dice().Roll()|}, q); Ry({|QG1004:Draw(null)|}, q);
        Ry({|QG1004:(flag ? source : new Random()).NextDouble()|}, q);
        Ry({|QG1004?:Seeded(flag ? n : null).NextDouble()|}, q);
        Random random; if (flag) random = new(n); else random = new(); Ry({|QG1004?:random.NextDouble()|}, q);
        Ry(Seeded(7).NextDouble() + Draw(new Random(n)), q);
        var random = new Random(); random = new Random(n); Ry(random.NextDouble(), q);
        var start = DateTime.UtcNow; H(q); var spent = DateTime.UtcNow - start; if (spent.Seconds > 1) { var line = $"{spent}"; Console.WriteLine(line); }
        var stamped = new Stamped(); Console.WriteLine(stamped.Stamp); Ry(stamped.Angle, q);
        Show(Environment.TickCount); H(q); ((IProgress<long>)null!).Report(Environment.TickCount64);
        var mine = new double[1]; Fill(mine, {|QG1004:Random.Shared.NextDouble()|}); Ry(mine[0], q);
        var order = new[] { 0, 1 }; {|QG1004:Random.Shared.Shuffle(order)|}; H(qs[order[0]]);
        var drawn = {|QG1004:Environment.TickCount|}; Ry(Angle(), q); double Angle() => drawn;
        Ry({|QG1004:perThread.Value!.NextDouble()|}, q);
        Action<double> turn = angle => Ry(angle, q); turn({|QG1004:Random.Shared.NextDouble()|});
        if ({|QG1004:DateTime.UtcNow|}.Second > 30) return; H(q);
        """,
        State);

    [Fact]
    public Task ReportsACacheOnlyIfAGateDependsOnItsGuard() => Verify.Operations(
        """
        if (table is null) { {|QG1003:table = [1]|}; H(q); }
        if (cache.ContainsKey(n)) return; {|QG1003:cache[n] = 1|}; H(q);
        var isNew = table == null; {|QG1003:table ??= [1]|}; if (isNew) H(q);
        var angle = 0.1; if (table is null) { {|QG1003:table = [1]|}; angle = 0.2; } Ry(angle, q);
        if ({|QG1003:IsFirst()|}) H(q);
        if (table is null) table = [1]; Ry(table[0], q);
        if (cache.TryGetValue(n, out var known)) { Ry(known, q); return; } cache[n] = n; Ry(n, q);
        if (!cache.TryGetValue(n, out var value)) { value = 1.0; cache[n] = value; } Ry(value, q);
        Ry(cache.TryGetValue(n, out var found) ? found : cache[n] = n, q);
        """,
        State);
}
