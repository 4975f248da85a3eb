using System.CommandLine;
using System.Text.RegularExpressions;
using static Qzy.Cli.Commands.ToolCommand;

namespace Qzy.Cli.Commands;

/// <summary>The options of the command line that stand for <see cref="RegexOptions"/>.</summary>
internal sealed class RegexFlags
{
    private readonly (Option<bool> Option, RegexOptions Meaning)[] flags =
    [
        (Flag("--ignore-case", "RegexOptions.IgnoreCase.", "-i"), RegexOptions.IgnoreCase),
        (Flag("--multiline", "RegexOptions.Multiline: ^ and $ match at each line.", "-m"), RegexOptions.Multiline),
        (Flag("--singleline", @"RegexOptions.Singleline: a dot matches \n too.", "-s"), RegexOptions.Singleline),
        (Flag("--ignore-pattern-whitespace", "RegexOptions.IgnorePatternWhitespace.", "-x"), RegexOptions.IgnorePatternWhitespace),
    ];

    private readonly Option<RegexOptions> named = new("--options")
    {
        Description = "Any RegexOptions, as names (ECMAScript,IgnoreCase) or as a number.",
        HelpName = "names",
        CustomParser = Parser(ParseOptions, $"a number, or some of {string.Join(", ", Enum.GetNames<RegexOptions>())}"),
    };

    public Option[] Options => [.. flags.Select(flag => flag.Option), named];

    public RegexOptions Read(ParseResult parsed) =>
        flags.Where(flag => parsed.GetValue(flag.Option)).Aggregate(parsed.GetValue(named), (all, flag) => all | flag.Meaning);

    /// <remarks>It also takes what is pasted from C#: <c>RegexOptions.IgnoreCase | RegexOptions.Multiline</c>.</remarks>
    private static RegexOptions? ParseOptions(string text) =>
        Enum.TryParse<RegexOptions>(text.Replace("RegexOptions.", "").Replace('|', ','), ignoreCase: true, out var all) ? all : null;
}
