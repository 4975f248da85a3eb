using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Solving;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>A call of <c>Regex</c> that is given options as a position or a count, or its pattern as the input.</summary>
internal sealed class ArgumentIsMisplaced() : OperationRule(Descriptor)
{
    /// <summary>The rule on options that are joined by <c>&amp;</c> reports this too.</summary>
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY1009",
        "Argument is not what it reads as",
        "Usage",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "This argument of a regex call compiles, but does something other than it seems to.");

    public override OperationKind[] Kinds => [OperationKind.Invocation];

    public override bool MayApplyTo(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod.ContainingType.Name: "Regex" };

    public override IEnumerable<Finding> Check(IOperation subject, RuleContext context)
    {
        if (RegexCall.Of(subject, context.Types) is not { } call)
            return [];

        return call.Invocation.Arguments.Select(argument => OptionsAsNumber(argument, call, context))
            .Append(PatternAsInput(call, context))
            .OfType<Finding>();
    }

    /// <summary>The methods of a <c>Regex</c> object take no options, and a cast makes the compiler choose another overload.</summary>
    private static Finding? OptionsAsNumber(IArgumentOperation argument, RegexCall call, RuleContext context)
    {
        if (argument is not { Parameter.Name: "startat" or "count", Value: IConversionOperation { Operand: var options } })
            return null;
        if (!options.Type.Is(context.Types.RegexOptions))
            return null;

        var known = context.Resolver.Options(options);
        var number = known is { } value ? $" {Wording.Number((int)value)}" : "";
        var meaning = (argument.Parameter.Name, call.Name) switch
        {
            ("count", "Split") => "the most pieces to give",
            ("count", _) => "the most matches to replace",
            _ => "the position to start at",
        };
        var example = context.Resolver.Regex(call) is { } regex && known is { } meant
            ? OptionExample.MatchedOnlyWith(meant, regex.Pattern, context.Solver)
            : null;
        var missed = example is null ? "" : $", so {Wording.Example(example)} does not match";
        var message = $"This sets no option: the number{number} is taken as {meaning}{missed}; give options to the Regex constructor";
        return new Finding(Descriptor, argument.Value.Syntax.GetLocation(), message) { Example = example };
    }

    private static Finding? PatternAsInput(RegexCall call, RuleContext context)
    {
        var taker = call.Instance as IObjectCreationOperation ?? (IOperation)call.Invocation;
        if (taker.CallArguments().Named("pattern") is not { } given || PatternNames.AreIn(given.Syntax.ToString()))
            return null;

        // Code may well search in the text of a pattern, but then with a pattern of its own.
        var givenText = context.Resolver.Text(given);
        if (givenText is { Value: not "" } || Concatenation.PartsOf(given) is not null)
            return null;

        var text = context.Resolver.Text(call.Input)?.Value;
        var meant = text is not null && Pattern.TryParse(text, RegexOptions.None, out var parsed, out _) ? parsed : null;
        if (!(meant is null ? AreNamedTheOtherWayRound(call.Input, given) : IsPlainlyPattern(meant.Tree)))
            return null;

        var testsValue = call.Name is "IsMatch" or "Match" && givenText is null;
        var example = meant is not null && testsValue ? ValueThatIsRefused(meant, context) : null;
        var missed = example is null ? "" : $", and {Wording.Example(example)} does not match";
        var message = $"The input and the pattern are swapped: {Wording.Code(given.Syntax)} is used as the pattern{missed}";
        var (input, pattern) = (call.Input.Syntax, given.Syntax);
        return new Finding(Descriptor, input.GetLocation(), message) { Example = example }
            .With(FindingProperties.Kind, nameof(FaultKind.SwappedArguments))
            .WithEdits(new TextChange(input.Span, pattern.ToString()), new TextChange(pattern.Span, input.ToString()));
    }

    private static bool AreNamedTheOtherWayRound(IOperation input, IOperation pattern) =>
        input.Syntax.ToString() is "pattern" or "regex" && Words.EndsInAny(pattern.Syntax.ToString(), "input", "text", "line", "content");

    /// <summary>Sample text may have a dot or a bracket, but no anchor, and no class that is repeated or all of it.</summary>
    private static bool IsPlainlyPattern(PatternTree tree)
    {
        if (tree.IsTooDeep())
            return false;

        var isAnchored = tree.Root.Items() is [var first, _, ..] && first.IsStartAnchor();
        return isAnchored || IsClass(tree.Root) || tree.Root.Has(part => part is RepeatNode repeat && IsClass(repeat.Body));

        bool IsClass(Node node) => node is ClassNode list
            ? Array.Exists(list.Items, item => item.Kind != ClassItemKind.Character)
            : tree.TextOf(node.Span) is @"\d" or @"\w" or @"\s";
    }

    /// <summary>A value that the pattern accepts, but that finds nothing when it is itself sought in the pattern's text.</summary>
    private static string? ValueThatIsRefused(Pattern meant, RuleContext context)
    {
        var others = PatternShape.AsciiLettersAndDigits - CharSet.Of(meant.Tree.Text);
        var input = new StringVariable("input");
        var hasOther = Constraint.Any(others.Members().Select(other => input.Contains($"{(char)other}")));
        var example = context.Solver.Example(input.IsIn(meant.Search) & hasOther, input);
        var findsNothing = example is not null
            && Pattern.TryParse(example, RegexOptions.IgnoreCase, out var asPattern, out _)
            && asPattern.Search.Contains(meant.Tree.Text) == false;
        return findsNothing ? example : null;
    }
}
