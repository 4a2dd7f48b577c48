namespace QGen.Analyzers.Tests.RandomPrograms;

/// <summary>One counter, and the many ways in which a random body can advance it without saying so.</summary>
internal static class HiddenStateLibrary
{
    /// <summary>Another assembly, whose code the compiler cannot see.</summary>
    public const string Far = """
        using QGen; using static QGen.Gates;
        public sealed class Cell { public int Count; public double Next => ++Count * 0.31; }
        public static partial class Far
        {
            public static double Advance(Cell cell) => cell.Next;
            public static double Call(Func<double> source) => source() + (2 * source());
            [Operation] public static void Turn(Cell cell, Qubit q) { Ry(cell.Next, q); T(q); Rx(cell.Next, q); }
            [Operation] public static void Sample(Func<double> source, Qubit q) { for (var i = 0; i < 2; i++) { Ry(source(), q); T(q); } }
        }
        """;

    public const string Near = """
        using System.Collections; using QGen; using static QGen.Gates;
        public interface ITick { double Tick(); }
        public partial interface IStep { [Operation] void Step(Qubit q); }
        public abstract class Base { public abstract double Virtual(); }
        public sealed class Box : Base, ITick, IStep, IReadOnlyList<double>, IDisposable,
            System.Numerics.IAdditionOperators<Box, int, double>
        {
            public int Steps;
            public Box() => Stored = () => Advance();
            public Func<double> Stored { get; }
            public Cell Cell { get; } = new();
            public List<int> Items { get; } = [];
            public double Peek => (Steps + Cell.Count + Items.Count) * 0.17;
            public double Next => Advance();
            public int Count => 2;
            public double this[int index] => Advance() + index;
            public static double operator -(Box box) => box.Advance();
            public static double operator +(Box box, int more) => box.Advance() + more;
            public static explicit operator double(Box box) => box.Advance();
            public void Clear() { (Steps, Cell.Count) = (0, 0); Items.Clear(); }
            public double Advance() => ++Steps * 0.23;
            public override double Virtual() => Advance();
            double ITick.Tick() => Advance();
            public void Step(Qubit q) => Ry(Advance(), q);
            public void Deconstruct(out double first, out int second) => (first, second) = (Advance(), 0);
            public override string ToString() => new('x', ++Steps);
            public IEnumerator<double> GetEnumerator() { yield return Advance(); yield return Advance(); }
            IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
            public void Dispose() => Steps++;
        }
        public sealed class Probe(Box box) { public double Angle { get; } = box.Advance(); }
        public class Parent { public Parent(Box box) => Angle = box.Advance(); public double Angle { get; } }
        public sealed class Child(Box box) : Parent(box);
        public sealed class Sink { public double Angle; public Box Source { set => Angle = value.Advance(); } }
        public sealed class Bag : IEnumerable
        {
            public double Angle;
            public void Add(Box box) => Angle += box.Advance();
            public IEnumerator GetEnumerator() => Array.Empty<int>().GetEnumerator();
        }
        public sealed record Holder(List<int> Items);
        public readonly struct Handle(Box box) { public Box Target => box; }
        public static partial class Near
        {
            extension(Box box)
            {
                public double Later => box.Advance();
                public double Soon() => box.Advance();
                public static double operator ~(Box other) => other.Advance();
            }
            public static double Classic(this Box box) => box.Advance();
            public static double Call(Func<double> source) => source();
            public static double Generic<TTick>(TTick tick) where TTick : ITick => tick.Tick();
            public static double Plus<V>(V box) where V : System.Numerics.IAdditionOperators<V, int, double> => box + 1;
            public static Box Same(Box box) => box;
            [Operation] public static void Twice(Unitary step, Register qs) { for (var i = 0; i < 2; i++) { step(qs); S(qs[0]); } }
            [Operation] public static void Ticks(ITick tick, Qubit q) { for (var i = 0; i < 2; i++) { Ry(tick.Tick(), q); T(q); } }
            [Operation] public static void Each(IReadOnlyList<double> angles, Qubit q) { foreach (var angle in angles) { Ry(angle, q); T(q); } }
            [Operation] public static void Look(Box box, Qubit q) { Rx(box.Peek, q); T(q); }
        }
        """;

    /// <summary>Angles that advance the box at #, in code that the compiler can follow.</summary>
    public static readonly string[] SeenAngles =
    [
        "#.Next", "#.Advance()", "#[1]", "-#", "(# + 1)", "(double)#", "((ITick)#).Tick()", "((Base)#).Virtual()",
        "new Probe(#).Angle", "new Child(#).Angle", "new Sink { Source = # }.Angle", "new Bag { # }.Angle",
        "new Holder(#.Items) { Items = { 1 } }.Items.Count", "#.Later", "#.Soon()", "~#", "#.Classic()", "$\"{#}\".Length",
        "Near.Call(() => #.Advance())", "Near.Call(#.Advance)", "Near.Same(#).Next", "new Handle(#).Target.Next",
        "(# is { Next: > 0.5 } ? 0.3 : 0.9)", "(#?.Next ?? 0)",
    ];

    /// <summary>Angles that advance it where the compiler cannot follow, or that only read it.</summary>
    public static readonly string[] OtherAngles =
    [
        "#.Stored()", "Near.Plus(#)", "Near.Generic(#)", "#.Sum()", "((IReadOnlyList<double>)#)[0]", "Far.Advance(#.Cell)", "#.Cell.Next",
        "Far.Call(#.Advance)", "new Lazy<double>(#.Advance).Value", "(# is (> 0.5, _) ? 0.3 : 0.9)", "string.Concat(#, \"!\").Length",
        "#.Peek", "#.Peek", "#.Peek", "(0.2 * qs.Length)",
    ];

    /// <summary>Statements that use the box, and apply gates to the qubit at @.</summary>
    public static readonly string[] OtherStatements =
    [
        "Far.Turn(#.Cell, @);", "Far.TurnAdjoint(#.Cell, @);", "Far.Sample(#.Advance, @);", "Near.Ticks(#, @);", "Near.Each(#, @);",
        "Near.Look(#, @);", "Near.LookAdjoint(#, @);", "((IStep)#).Step(@);", "using (#) { Rx(#.Peek, @); }",
    ];
}
