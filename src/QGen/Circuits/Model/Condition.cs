using System.Numerics;

namespace QGen.Circuits;

/// <summary>How a <see cref="BitComparison"/> compares.</summary>
internal enum Relation
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>A test of classical bits. A bit that no measurement has written is 0.</summary>
internal abstract record Condition
{
    /// <summary>The bits that it reads, perhaps with repeats.</summary>
    public abstract IEnumerable<int> ReadBits { get; }

    public static BitComparison Bit(int bit, bool value = true) => new([bit], Relation.Equal, value ? 1 : 0);

    public abstract bool Holds(Func<int, bool> valueOf);

    /// <summary>The same test of other bits.</summary>
    public abstract Condition Renumber(Func<int, int> map);
}

/// <summary>Compares bits, as an unsigned integer whose lowest bit is the first, with any integer.</summary>
internal sealed record BitComparison(ValueList<int> Bits, Relation Relation, BigInteger Value) : Condition
{
    public override IEnumerable<int> ReadBits => Bits;

    public override bool Holds(Func<int, bool> valueOf)
    {
        var bytes = new byte[(Bits.Count / 8) + 1];
        for (var i = 0; i < Bits.Count; i++)
        {
            bytes[i / 8] |= (byte)(valueOf(Bits[i]) ? 1 << (i % 8) : 0);
        }

        var order = new BigInteger(bytes, isUnsigned: true).CompareTo(Value);
        return Relation switch
        {
            Relation.Equal => order == 0,
            Relation.NotEqual => order != 0,
            Relation.Less => order < 0,
            Relation.LessOrEqual => order <= 0,
            Relation.Greater => order > 0,
            _ => order >= 0,
        };
    }

    public override Condition Renumber(Func<int, int> map) => this with { Bits = [.. Bits.Select(map)] };
}

internal sealed record Negation(Condition Operand) : Condition
{
    public override IEnumerable<int> ReadBits => Operand.ReadBits;

    public override bool Holds(Func<int, bool> valueOf) => !Operand.Holds(valueOf);

    public override Condition Renumber(Func<int, int> map) => new Negation(Operand.Renumber(map));
}

internal sealed record Conjunction(Condition Left, Condition Right) : Condition
{
    public override IEnumerable<int> ReadBits => Left.ReadBits.Concat(Right.ReadBits);

    public override bool Holds(Func<int, bool> valueOf) => Left.Holds(valueOf) && Right.Holds(valueOf);

    public override Condition Renumber(Func<int, int> map) => new Conjunction(Left.Renumber(map), Right.Renumber(map));
}

internal sealed record Disjunction(Condition Left, Condition Right) : Condition
{
    public override IEnumerable<int> ReadBits => Left.ReadBits.Concat(Right.ReadBits);

    public override bool Holds(Func<int, bool> valueOf) => Left.Holds(valueOf) || Right.Holds(valueOf);

    public override Condition Renumber(Func<int, int> map) => new Disjunction(Left.Renumber(map), Right.Renumber(map));
}
