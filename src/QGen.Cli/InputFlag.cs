using System.CommandLine;
using System.CommandLine.Parsing;

namespace QGen.Cli;

/// <summary>The option that gives values to the inputs of an OpenQASM program.</summary>
internal static class InputFlag
{
    public static Option<Dictionary<string, string>?> Create() => new("--input")
    {
        Description = "Give an OpenQASM input its value, as in theta=0.5. May repeat.",
        HelpName = "NAME=VALUE",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = Parse,
    };

    private static Dictionary<string, string> Parse(ArgumentResult result)
    {
        Dictionary<string, string> values = [];
        foreach (var token in result.Tokens)
        {
            if (token.Value.Split('=', 2, StringSplitOptions.TrimEntries) is not [[_, ..] name, var value])
            {
                result.AddError($"--input takes NAME=VALUE, not '{token.Value}'.");
            }
            else if (!values.TryAdd(name, value))
            {
                result.AddError($"--input gives '{name}' twice.");
            }
        }

        return values;
    }
}
