using Qzy.Analyzers.Code;
using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Bounds the time of an exponential match. The call then throws on a slow input, so it is for one place.</summary>
internal sealed class SetTimeout() : Fix(MatchingIsSlow.Exponential)
{
    private const string OneSecond = "Set a time-out of one second";

    public override bool IsFallback => true;

    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        if (SlowPattern.Of(context)?.Site.Consumer is not { } call || call.Syntax.SyntaxTree != context.Model.SyntaxTree)
            return [];
        var types = context.Codebase.Types;
        var (owner, arguments) = (call.CalledMethod()?.ContainingType, new RegexArguments(call, types, context.Model));
        if (owner.Is(types.GeneratedRegexAttribute))
            return [new Proposal(OneSecond, [arguments.WithTimeout("matchTimeoutMilliseconds", "1000")])];
        if (owner.Is(types.Regex) && context.Model.Compilation.LibraryType("System.TimeSpan") is { } time)
            return [new Proposal(OneSecond, [arguments.WithTimeout("matchTimeout", $"{arguments.NameOf(time)}.FromSeconds(1)")])];

        // The attribute has two seconds already, and a field of a form is short.
        return call.Parent is IAttributeOperation && owner.IsOrDerivesFrom(types.RegularExpressionAttribute)
            ? [new Proposal("Set a time-out of 250 ms", [arguments.WithProperty(MatchTimeouts.AttributeProperty, "250")])]
            : [];
    }
}
