namespace QGen.Qasm.Tests;

/// <summary>
/// Writes a seeded classical program that three measured bits steer, and the same program as C# delegates.
/// </summary>
/// <remarks>
/// It has 4-bit variables, an array, local bits, every kind of loop and jump, and a recursive subroutine.
/// </remarks>
internal sealed class RandomSource(int seed)
{
    public const int Inputs = 8;

    private const int Names = 3;
    private const int Items = 4;

    private readonly Random random = new(seed);
    private readonly List<string> counters = [];
    private bool isInSubroutine;
    private int nextName;
    private Code subroutine;

    private enum Exit
    {
        None,
        Break,
        Continue,
        Return,
        End,
    }

    /// <summary>The text, and the key that it gives for each value of the measured bits.</summary>
    public (string Text, Func<int, string> KeyFor) Build()
    {
        isInSubroutine = true;
        subroutine = Block(0, isInLoop: false);
        isInSubroutine = false;
        var main = Block(0, isInLoop: false, length: 6);
        var text = $$"""
            {{V3}} qubit[3] q; bit[3] m; bit[4] o; bit[4] r;
            uint[4] v0 = 1; uint[4] v1; uint[4] v2 = 9; array[uint[4], 4] a = {3, 1, 4, 1};
            def f(int n) -> uint[4] { if (n == 2) { return f(0) + v0; } {{subroutine.Text}} return v1; }
            h q; m = measure q;
            {{main.Text}}
            r = v0 + 3 * v1 + 5 * v2 + a[0] + 7 * a[1] + 9 * a[2] + 11 * a[3];
            """;
        return (text, KeyFor);

        string KeyFor(int measured)
        {
            var s = new State(measured);
            var sum = main.Run(s) == Exit.End ? 0
                : s.V[0] + (3 * s.V[1]) + (5 * s.V[2]) + s.A[0] + (7 * s.A[1]) + (9 * s.A[2]) + (11 * s.A[3]);
            return Text($"{sum & 15:B4} {s.Output:B4} {measured:B3}");
        }
    }

    private static Code Simple(FormattableString text, Action<State> run) => new(Text(text), s =>
    {
        run(s);
        return Exit.None;
    });

    private static Code Jump(string word, Exit exit) => new(word + ";", _ => exit);

    private static Exit Loop(State s, string counter, Func<long, bool> goesOn, Code body)
    {
        for (long i = 0; goesOn(s.Counters[counter] = i); i++)
        {
            if (body.Run(s) is not (Exit.None or Exit.Continue) and var exit)
            {
                return exit == Exit.Break ? Exit.None : exit;
            }
        }

        return Exit.None;
    }

    private Code Block(int depth, bool isInLoop, int length = 0)
    {
        Code[] steps =
            [.. Enumerable.Range(0, length > 0 ? length : random.Next(1, 4)).Select(_ => Statement(depth, isInLoop))];
        return new(
            $"{{ {string.Join(' ', steps.Select(step => step.Text))} }}",
            s => steps.Select(step => step.Run(s)).FirstOrDefault(exit => exit != Exit.None));
    }

    private Code Statement(int depth, bool isInLoop)
    {
        var (x, y, name) = (Number(), Number(), random.Next(Names));
        return random.Next(depth < 3 ? 14 : 7) switch
        {
            0 => Simple($"v{name} = {x.Text};", s => s.V[name] = x.Of(s) & 15),
            1 => Simple($"v{name} += {x.Text};", s => s.V[name] = (s.V[name] + x.Of(s)) & 15),
            2 => Simple($"a[{y.Text} & 3] = {x.Text};", s =>
            {
                var value = x.Of(s) & 15;
                s.A[y.Of(s) & 3] = value;
            }),
            3 => Simple($"o = {x.Text};", s => s.Output = x.Of(s) & 15),
            4 => Simple(
                $"{{ bit[4] b = v{name}; b[0:1] = b[{{1, 0}}]; b = rotl(b, 1); v{name} = b; v{name}[3] = m[0]; }}",
                s =>
                    s.V[name] = (s.V[name] >> 3) | (s.V[name] & 2) | ((s.V[name] & 1) << 2) | ((s.Measured & 1L) << 3)),
            5 or 6 => If(AnyJump(isInLoop), null),
            7 or 8 => If(Block(depth + 1, isInLoop), random.Next(2) == 0 ? Block(depth + 1, isInLoop) : null),
            9 => Switch(x, Block(depth + 1, isInLoop), Block(depth + 1, isInLoop)),
            10 or 11 => For(depth, random.Next(2) == 0 ? x : new("2", _ => 2)),
            _ => While(depth),
        };
    }

    private Code AnyJump(bool isInLoop)
    {
        var result = Number();
        return random.Next(isInLoop ? 5 : 1) switch
        {
            1 or 2 => Jump("break", Exit.Break),
            3 or 4 => Jump("continue", Exit.Continue),
            _ when !isInSubroutine => random.Next(4) == 0 ? Jump("end", Exit.End) : Jump("", Exit.None),
            _ => new($"return {result.Text};", s =>
            {
                s.Result = result.Of(s) & 15;
                return Exit.Return;
            }),
        };
    }

    private Code If(Code then, Code? otherwise)
    {
        var test = Condition();
        return new(
            $"if ({test.Text}) {then.Text}{(otherwise is null ? "" : " else " + otherwise.Value.Text)}",
            s => test.Of(s) != 0 ? then.Run(s) : otherwise?.Run(s) ?? Exit.None);
    }

    private static Code Switch(Term value, Code some, Code others) => new(
        $"switch ({value.Text} & 3) {{ case 0 {{ }} case 1, 3 {some.Text} default {others.Text} }}",
        s => (value.Of(s) & 3) switch { 0 => Exit.None, 2 => others.Run(s), _ => some.Run(s) });

    private Code For(int depth, Term last)
    {
        var (counter, body) = Body(depth);
        return new($"for int {counter} in [0:{last.Text} & 3] {body.Text}", s =>
        {
            var end = last.Of(s) & 3;
            return Loop(s, counter, i => i <= end, body);
        });
    }

    private Code While(int depth)
    {
        var test = random.Next(2) == 0 ? Condition() : new("true", _ => 1);
        var (counter, body) = Body(depth);
        return new(
            $"{{ int {counter} = -1; while ({counter} < 2 && {test.Text}) {{ {counter} += 1; {body.Text} }} }}",
            s => Loop(s, counter, i => i <= 2 && test.Of(s) != 0, body));
    }

    private (string Counter, Code Body) Body(int depth)
    {
        var counter = Text($"i{nextName++}");
        counters.Add(counter);
        var body = Block(depth + 1, isInLoop: true);
        counters.Remove(counter);
        return (counter, body);
    }

    private Term Condition(int depth = 0)
    {
        var (x, y) = depth < 2 && random.Next(3) == 0 ? (Condition(depth + 1), Condition(depth + 1)) : default;
        if (x.Text is not null)
        {
            return random.Next(2) == 0
                ? new($"({x.Text} && {y.Text})", s => x.Of(s) != 0 && y.Of(s) != 0 ? 1 : 0)
                : new($"({x.Text} || !{y.Text})", s => x.Of(s) != 0 || y.Of(s) == 0 ? 1 : 0);
        }

        (x, y, var bit) = (Number(), Number(), random.Next(3));
        return random.Next(3) switch
        {
            0 => new(Text($"m[{bit}]"), s => (s.Measured >> bit) & 1),
            1 => new($"({x.Text} < {y.Text})", s => x.Of(s) < y.Of(s) ? 1 : 0),
            _ => new($"({x.Text} % 2 == 0)", s => x.Of(s) % 2 == 0 ? 1 : 0),
        };
    }

    private Term Number(int depth = 0)
    {
        var (kind, name, constant) = (random.Next(depth < 2 ? 12 : 6), random.Next(Names), random.Next(6));
        var (x, y) = kind >= 6 ? (Number(depth + 1), Number(depth + 1)) : default;
        var counter = counters.Count > 0 ? counters[random.Next(counters.Count)] : null;
        return kind switch
        {
            0 or 1 => new(Text($"v{name}"), s => s.V[name]),
            2 => new("uint[3](m)", s => s.Measured),
            3 when counter is not null => new(counter, s => s.Counters[counter]),
            < 6 => new(Text($"{constant}"), _ => constant),
            6 => new($"({x.Text} - {y.Text})", s => x.Of(s) - y.Of(s)),
            7 => new($"({x.Text} * 3 ^ {y.Text} >> 1)", s => (x.Of(s) * 3) ^ (y.Of(s) >> 1)),
            8 => new($"int[3]({x.Text} / 2)", s => x.Of(s) / 2 << 61 >> 61),
            9 when !isInSubroutine => new($"f({x.Text})", s => Call(s, x.Of(s))),
            _ => new($"a[{x.Text} % {Items}]", s => s.A[((x.Of(s) % Items) + Items) % Items]),
        };
    }

    private long Call(State s, long n) =>
        n == 2 ? (Call(s, 0) + s.V[0]) & 15 : subroutine.Run(s) == Exit.Return ? s.Result : s.V[1];

    private readonly record struct Code(string Text, Func<State, Exit> Run);

    private readonly record struct Term(string Text, Func<State, long> Of);

    private sealed class State(int measured)
    {
        public int Measured => measured;

        public long[] V { get; } = [1, 0, 9];

        public long[] A { get; } = [3, 1, 4, 1];

        public Dictionary<string, long> Counters { get; } = [];

        public long Output { get; set; }

        public long Result { get; set; }
    }
}
