// The CHSH game with players as static abstract members: the quantum strategy wins with chance cos^2(pi / 8).
using QGen;
using static QGen.Gates;

bool[] questions = [false, true];
var wins = questions.SelectMany(_ => questions, (x, y) => new Simulator().Run(() =>
{
    using var pair = Register.Allocate(2);
    Game.Play<Alice, Bob>(x, y, pair);
    var p = Inspect.Probabilities(pair);
    ResetAll(pair);
    return x && y ? p[1] + p[2] : p[0] + p[3];
})).Average();
return Math.Abs(wins - Math.Pow(Math.Cos(Math.PI / 8), 2)) < 1e-9 ? 0 : 1;

interface IPlayer
{
    static abstract double Angle(bool question);
}

struct Alice : IPlayer
{
    public static double Angle(bool question) => question ? Math.PI / 2 : 0;
}

struct Bob : IPlayer
{
    public static double Angle(bool question) => double.DegreesToRadians(question ? -45 : 45);
}

static partial class Game
{
    [Operation]
    public static void Play<TFirst, TSecond>(bool x, bool y, Register pair)
        where TFirst : IPlayer
        where TSecond : IPlayer
    {
        H(pair[0]);
        CNOT(pair[0], pair[1]);
        Ry(-TFirst.Angle(x), pair[0]);
        Ry(-TSecond.Angle(y), pair[1]);
    }
}
