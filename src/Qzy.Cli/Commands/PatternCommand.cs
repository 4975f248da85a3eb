using System.CommandLine;
using System.Text.Json;

namespace Qzy.Cli.Commands;

/// <summary>A command about .NET patterns. They all test one string, and share the regex options.</summary>
internal abstract class PatternCommand(string name, string description, Terminal terminal) : QueryCommand(name, description, terminal)
{
    private readonly RegexFlags regexFlags = new();
    private readonly Option<bool> json = Flag("--json", "Print the answer as one JSON object.");

    protected StringVariable Text { get; } = new("text");

    protected Option[] PatternOptions => [.. regexFlags.Options, json];

    protected sealed override ExitCode Run(ParseResult parsed, Settings settings)
    {
        using var session = new Session(settings, Terminal, "qzy");
        var result = Terminal.WithProgress(() => session.Progress, () => Answer(parsed, session));
        if (parsed.GetValue(json))
        {
            Terminal.Print(ToJson(result, session.IsVerified));
        }
        else
        {
            foreach (var line in result.Lines)
                Terminal.Print(line);
            if ((result.Reason is { } reason ? $"not decided: {reason}" : result.Remark) is { } note)
                session.Note(note);
        }
        session.Report();
        return result.ExitCode;
    }

    protected abstract Result Answer(ParseResult parsed, Session session);

    /// <param name="parsed">The command line, for the regex options.</param>
    /// <param name="pattern">The pattern.</param>
    /// <param name="role">What to call it in an error.</param>
    protected Constraint.Membership Matches(ParseResult parsed, string pattern, string role)
    {
        try
        {
            return (Constraint.Membership)Text.Matches(pattern, regexFlags.Read(parsed));
        }
        catch (ArgumentException refusal)
        {
            throw new InputException($"{role}: {refusal.Message}");
        }
    }

    private static string ToJson(Result result, bool? isVerified) => JsonText.Object(writer =>
    {
        result.WriteFields(writer);
        writer.WriteText("reason", result.Reason);
        if (isVerified is { } verified)
            writer.WriteBoolean("verified", verified);
    });

    /// <param name="ExitCode">The exit code.</param>
    /// <param name="Lines">The answer for people.</param>
    /// <param name="WriteFields">The answer for scripts.</param>
    /// <param name="Reason">Why it is unknown, if it is.</param>
    /// <param name="Remark">What people should also know, on standard error.</param>
    protected sealed record Result(
        ExitCode ExitCode, IEnumerable<string> Lines, Action<Utf8JsonWriter> WriteFields, string? Reason, string? Remark = null);
}
