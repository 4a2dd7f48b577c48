using System.Globalization;

namespace QGen.Algorithms.Tests.Hamiltonians;

/// <summary>The two-qubit Hamiltonians of O'Malley and others, with their exact ground energies.</summary>
internal static class PublishedHydrogen
{
    public const string File = "h2/h2.csv";

    public static List<(double BondLength, Hamiltonian H, double Energy)> Rows()
    {
        string[][] lines = [.. System.IO.File.ReadLines(Repository.SharedData(File)).Select(line => line.Split(','))];
        Assert.Equal(54, lines.Length - 1);
        return [.. lines.Skip(1).Select(cells => (Number(cells[0]), HamiltonianOf(cells), Number(cells[^1])))];

        Hamiltonian HamiltonianOf(string[] cells) => Hamiltonian.Parse(string.Join(" + ", cells[1..^1].Zip(lines[0][1..^1], string.Concat)));
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
    }
}
