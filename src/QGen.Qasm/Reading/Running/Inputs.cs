namespace QGen.Qasm.Reading;

/// <summary>Gives each <c>input</c> of a program its value, which comes as the text of a constant.</summary>
internal sealed class Inputs(IReadOnlyDictionary<string, string> given, Assignments assignments)
{
    private readonly List<string> declared = [];

    public void Bind(Symbol input, Cells cells)
    {
        var (name, place) = (input.Name, input.Place);
        var type = cells.Shape is [] ? $"{cells.Type}" : $"{Wording.Shape(cells.Shape)} {cells.Type}";
        declared.Add(name);
        if (!given.TryGetValue(name, out var text))
        {
            var others = given.Count == 0 ? "" : $" There are values for {Quoted(given.Keys)}.";
            throw place.Error($"The input '{name}', of type {type}, has no value.{others}");
        }

        try
        {
            var (shape, items) = assignments.ItemsOf(Parse(text.Trim(), cells));
            assignments.StoreArray(
                cells, shape, Array.ConvertAll(items, item => Checked(item, cells.Type, place)), place);
        }
        catch (QasmException fault)
        {
            throw place.Error($"The input '{name}', of type {type}, cannot be '{text}'. {fault.Cause}");
        }
    }

    /// <summary>Fails if a value was given for a name that is no input.</summary>
    public void RequireAllUsed(Place start)
    {
        if (given.Keys.Except(declared).Order(StringComparer.Ordinal).FirstOrDefault() is { } unknown)
        {
            var known = declared is [] ? "It has none." : $"Its inputs are {Quoted(declared)}.";
            throw start.Error($"The program has no input '{unknown}'. {known}");
        }
    }

    private static string Quoted(IEnumerable<string> names) =>
        string.Join(", ", names.Order(StringComparer.Ordinal).Select(name => $"'{name}'"));

    private static Expression Parse(string text, Cells input)
    {
        // A shell takes the quotes off a bit string.
        var isBitString = input is { Shape: [], Type.Kind: TypeKind.Bits } && text.All(char.IsAsciiDigit);
        var lexer = new Lexer(new("input", isBitString ? $"\"{text}\"" : text, folder: null));
        var value = new ExpressionParser(lexer, new(QasmVersion.V3), Notation.TypedReal).ParseItems();
        return lexer.Current.Kind == TokenKind.End ? value : throw lexer.Unexpected("the end of the value");
    }

    // Unlike an assignment, an input loses nothing on the way into its type.
    private static Value Checked(Value value, ClassicalType type, Place place)
    {
        if (!value.IsKnown)
        {
            throw Wording.NotFinite(place);
        }

        var isOfKind = type.Kind switch
        {
            TypeKind.Bool => value.IsWhole,
            TypeKind.Int or TypeKind.UInt => value.Kind is TypeKind.Int or TypeKind.UInt,
            TypeKind.Bits =>
                value.Kind is TypeKind.Bits or TypeKind.Int || value.Kind == TypeKind.Bool && type.Width == 1,
            _ => value.Kind is not (TypeKind.Bool or TypeKind.Bits),
        };
        var converted = isOfKind
            ? Casts.Strict(value, type, place)
            : throw place.Error($"That is of type {value.Type}.");
        var isKept = converted.IsKnown && (!converted.IsWhole || converted.Integer == value.Integer);
        return isKept ? converted : throw place.Error("That is out of its range.");
    }
}
