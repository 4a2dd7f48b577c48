using System.Globalization;
using System.Numerics;
using QGen.Circuits;

namespace QGen.Lifting;

/// <summary>How a circuit holds the values of a C# type. What is no number is held as a code for the object.</summary>
internal sealed class Sort
{
    private readonly Type declared;
    private readonly TypeCode code;

    private Sort(Type declared)
    {
        (this.declared, code) = (declared, System.Type.GetTypeCode(declared));
        (Type, Width, IsSigned, IsObject) = code switch
        {
            _ when declared == typeof(Result) => (ExpressionType.Boolean, 0, false, false),
            TypeCode.Boolean => (ExpressionType.Boolean, 0, false, false),
            TypeCode.Single or TypeCode.Double => (ExpressionType.Real, 0, false, false),
            TypeCode.Char => (ExpressionType.Integer, 16, false, false),
            >= TypeCode.SByte and <= TypeCode.UInt64 =>
                (ExpressionType.Integer, 8 << ((code - TypeCode.SByte) / 2), (code - TypeCode.SByte) % 2 == 0, false),
            _ => (ExpressionType.Integer, 32, true, true),
        };
    }

    public static Sort Boolean => Of<bool>();

    public ExpressionType Type { get; }

    public int Width { get; }

    public bool IsSigned { get; }

    public bool IsObject { get; }

    public bool IsSingle => code == TypeCode.Single;

    public bool IsResult => declared == typeof(Result);

    public BigInteger Min => IsSigned ? -(BigInteger.One << (Width - 1)) : 0;

    public BigInteger Max => (BigInteger.One << (IsSigned ? Width - 1 : Width)) - 1;

    public static Sort Of<T>() => Cache<T>.Sort;

    public ClassicalValue Encode(object value) => value switch
    {
        bool truth => new(truth),
        Result result => new(result.Read()),
        _ when Type == ExpressionType.Real => new(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
        _ when IsSigned => new(new BigInteger(Convert.ToInt64(value, CultureInfo.InvariantCulture))),
        _ => new(new BigInteger(Convert.ToUInt64(value, CultureInfo.InvariantCulture))),
    };

    public object Decode(ClassicalValue value)
    {
        object widest = Type switch
        {
            ExpressionType.Boolean => value.IsTrue,
            ExpressionType.Real => value.AsReal,
            _ when IsSigned => (long)value.AsInteger,
            _ => (ulong)value.AsInteger,
        };
        return IsResult ? new Result(value.IsTrue)
            : declared.IsEnum ? Enum.ToObject(declared, widest)
            : Convert.ChangeType(widest, code, CultureInfo.InvariantCulture);
    }

    private static class Cache<T>
    {
        public static readonly Sort Sort = new(typeof(T));
    }
}
