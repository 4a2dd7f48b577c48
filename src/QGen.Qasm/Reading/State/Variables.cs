using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Qasm.Reading;

/// <summary>Numbers the variables of the circuit.</summary>
internal sealed class Variables
{
    private readonly Dictionary<(Site Site, int? Index), Variable> ofCells = [];
    private int count;

    /// <summary>
    /// Gives a cell the variable of its earlier lives, so that an unrolled loop needs no more than one pass.
    /// </summary>
    public Variable Of(Cell cell)
    {
        var (site, type) = (cell.Site, cell.Site.Type);
        if (!ofCells.TryGetValue((site, cell.Index), out var variable))
        {
            var name = cell.Index is { } index ? Invariant($"{site.Name}_{index}") : site.Name;
            var width = type.Width == 0 ? ClassicalType.MachineWidth : type.Width;
            variable = new(Next(site.Place), name, type.CellType, width, type.Kind == TypeKind.Int);
            ofCells[(site, cell.Index)] = variable;
        }

        return variable;
    }

    /// <summary>A new variable that holds any value of an expression.</summary>
    public Variable For(ClassicalExpression term, Place place)
    {
        var bounds = term.Type != ExpressionType.Integer ? default : Bounds.Of(term) ?? throw Wording.TooLong(place);
        return new(Next(place), "temporary", term.Type, bounds.Width, bounds.IsSigned);
    }

    private int Next(Place place) => count < Limits.Width
        ? count++
        : throw place.Error($"The circuit needs more than the limit of {Limits.Width:N0} variables.");
}
