using System.Text.Json;

namespace QGen.Cli;

internal static class Json
{
    public static void WriteObject(TextWriter text, Action<Utf8JsonWriter> writeMembers)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        text.WriteLine(Session.Utf8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length));
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<(string Key, double Value)> members)
    {
        json.WriteStartObject(name);
        foreach (var (key, value) in members)
        {
            json.WriteNumber(key, value);
        }

        json.WriteEndObject();
    }
}
