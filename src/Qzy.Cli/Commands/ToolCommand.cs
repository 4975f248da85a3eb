using System.CommandLine;
using System.CommandLine.Parsing;

namespace Qzy.Cli.Commands;

/// <summary>A command of the tool, and the kinds of option that all of them use.</summary>
internal abstract class ToolCommand(string name, string description, Terminal terminal) : Command(name, description)
{
    protected Terminal Terminal => terminal;

    /// <summary>An option with no value. By default it would swallow a pattern that reads "true" or "false".</summary>
    public static Option<bool> Flag(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>Parses an option's value, and says what was expected where that gives null.</summary>
    public static Func<ArgumentResult, T> Parser<T>(Func<string, T?> parse, string expected)
        where T : struct => result =>
        {
            var value = parse(result.Tokens[0].Value);
            if (value is null)
                result.AddError($"{((OptionResult)result.Parent!).Option.Name} must be {expected}, not '{result.Tokens[0].Value}'.");
            return value ?? default;
        };

    /// <summary>An option whose value is the name of a member of the enum. By default it is the first.</summary>
    protected static Option<T> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var names = Array.ConvertAll(Enum.GetNames<T>(), one => one.ToLowerInvariant());
        return new Option<T>(name)
        {
            Description = description,
            HelpName = string.Join('|', names),
            CustomParser = Parser<T>(
                text => names.Contains(text.ToLowerInvariant()) ? Enum.Parse<T>(text, ignoreCase: true) : null,
                $"{string.Join(", ", names[..^1])} or {names[^1]}"),
        };
    }
}
