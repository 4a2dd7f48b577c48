namespace QGen.Qasm.Reading;

/// <summary>Parses classical types.</summary>
internal sealed class TypeParser(Lexer lexer, Func<Expression> parseExpression)
{
    private const int MostDimensions = 7;

    public TypeSyntax Parse() => lexer.At("array") ? ParseArray(allowsRank: false).Type : ParseScalar();

    public TypeSyntax ParseScalar()
    {
        var kind = Keywords.TypeNamed(lexer.Current.Text) ?? throw lexer.Unexpected("a type");
        lexer.Next();
        if (kind == TypeKind.Complex && lexer.Accept("["))
        {
            lexer.Expect("float");
            return new(kind, lexer.Close(ParseDesignator(), "]"));
        }

        var width = kind is TypeKind.Bool or TypeKind.Duration ? null : ParseDesignator();
        return new(kind == TypeKind.Bits && width is null ? TypeKind.Bool : kind, width);
    }

    /// <summary>Parses the type of an array. A parameter may give only its number of dimensions, the rank.</summary>
    public (TypeSyntax Type, Expression? Rank) ParseArray(bool allowsRank)
    {
        var place = lexer.Current.Place;
        lexer.Expect("array");
        lexer.Expect("[");
        var item = lexer.Close(ParseScalar(), ",");
        if (allowsRank && lexer.Accept("#dim"))
        {
            lexer.Expect("=");
            return (item with { Shape = [] }, lexer.Close(parseExpression(), "]"));
        }

        var shape = lexer.Close(lexer.ListUpTo("]", parseExpression), "]");
        return shape.Length is >= 1 and <= MostDimensions
            ? (item with { Shape = shape }, null)
            : throw place.Error($"An array has from 1 to {MostDimensions} dimensions.");
    }

    /// <summary>Parses a size, a width or a duration in brackets, if there is one.</summary>
    public Expression? ParseDesignator() => lexer.Accept("[") ? lexer.Close(parseExpression(), "]") : null;
}
