using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace QGen.Cli;

/// <summary>Options whose errors say what they accept.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<long?> Number(string name, string helpName, string description, long least, long most = int.MaxValue) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result =>
            long.TryParse(result.Tokens[0].Value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
                ? value
                : Reject<long>(result, name, $"a whole number from {least} to {most}"),
    };

    public static Option<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices.Select(choice => choice.Word)),
            CustomParser = result =>
                Array.FindIndex(choices, choice => choice.Word.Equals(result.Tokens[0].Value, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
                    ? choices[index].Value
                    : Reject<T>(result, name, string.Join(" or ", choices.Select(choice => choice.Word))),
        };

    private static T? Reject<T>(ArgumentResult result, string name, string accepted)
        where T : struct
    {
        result.AddError($"{name} takes {accepted}, not '{result.Tokens[0].Value}'.");
        return null;
    }
}
