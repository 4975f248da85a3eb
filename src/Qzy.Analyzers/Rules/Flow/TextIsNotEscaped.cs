using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>Text from outside that goes into a pattern or a replacement as it is, and so may be read as syntax.</summary>
internal sealed class TextIsNotEscaped() : FlowRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY1007",
        "Text is not escaped",
        "Usage",
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "This text goes into a pattern or a replacement unescaped, so some values change its meaning.");

    /// <summary>The worst first. Each has a readable form, and then any other that the guards let through.</summary>
    private static readonly Hazard[] InPattern =
    [
        new([@"\Aa\(b\z", @"\A[^()\\\[]*\([^()\\\[]*\z"], "makes Regex throw ArgumentException"),
        new([@"\Aa\+b\z", @"\A[\w .-]*\w[+*?][\w .-]*\z"], "is not found as it is written"),
        new([@"\Aa\.b\z", @"\A[\w -]*\.[\w .-]*\z"], "also matches with any other character for its dot"),
    ];

    private static readonly Hazard[] InReplacement =
    [
        new([@"\Aa\$\$b\z", @"\A[^$]*\$\$[^$]*\z"], "loses a dollar sign"),
        new([@"\A[^$]*\$0[^$]*\z"], "gets the matched text in the place of its \"$0\""),
    ];

    public override IEnumerable<Finding> Check(FunctionAnalysis subject, RuleContext context)
    {
        if (subject.Seen.RegexArguments.Count == 0 || subject.Seen.Tests.Exists(AsksWhetherItIsPattern))
            yield break;

        // One text is one mistake, however many patterns it goes into.
        var reported = new HashSet<(Value Text, bool IsInPattern)>();
        foreach (var argument in subject.Seen.RegexArguments)
        {
            var parts = new JoinedText(subject).PartsOf(argument.Operand) ?? [];
            var syntax = SyntaxOptionsOf(argument, subject);
            foreach (var hole in parts.Where(part => IsMeantAsText(part, parts, argument, syntax)).Select(part => part.Hole!.Value))
            {
                if (reported.Contains((hole.Value, argument.IsPattern)) || FindingFor(hole, argument, subject) is not { } finding)
                    continue;

                reported.Add((hole.Value, argument.IsPattern));
                yield return finding;
            }
        }
    }

    /// <summary>As <c>useRegex</c> does.</summary>
    private static bool AsksWhetherItIsPattern(Test test) =>
        test is { Kind: TestKind.Other, Operation: IParameterReferenceOperation or IMemberReferenceOperation }
        && Words.EndsInAny(test.Syntax.ToString(), "regex", "regexp", "pattern", "expression", "expressions");

    /// <summary>The one option that can put the text in a comment. Options that are not known may have it.</summary>
    private static RegexOptions SyntaxOptionsOf(RegexArgument argument, FunctionAnalysis function)
    {
        const RegexOptions AllowsComments = RegexOptions.IgnorePatternWhitespace;
        return function.Resolver.Options(argument.Options) is { } known ? known & AllowsComments : AllowsComments;
    }

    /// <summary>It is a template if its name says so, or if whoever gives it also gives all of the pattern.</summary>
    private static bool MayBeTemplate(IOperation replacement)
    {
        var call = replacement.Parent?.Parent as IInvocationOperation;
        var pattern = call?.Arguments.Named("pattern");
        var isOfRow = (pattern ?? call?.Instance) is IPropertyReferenceOperation { Instance: { } row } && row.Variable() is not null;
        return pattern is IParameterReferenceOperation
            || isOfRow
            || Words.HasAny(replacement.Syntax.ToString(), "replacement", "replace", "substitution", "substitute", "template", "format");
    }

    private static bool IsMeantAsText(JoinedPart hole, List<JoinedPart> parts, RegexArgument argument, RegexOptions syntax)
    {
        if (hole.Hole?.Code.WithoutConversions() is not { } code || !code.Type.IsString())
            return false;
        if (!argument.IsPattern)
            return !MayBeTemplate(code);

        // With nothing around it but brackets and other holes, it is the pattern or a piece of it.
        var before = string.Concat(parts.TakeWhile(part => !ReferenceEquals(part, hole)).Select(part => part.Text ?? "a"));
        var after = string.Concat(parts.SkipWhile(part => !ReferenceEquals(part, hole)).Skip(1).Select(part => part.Text ?? "a"));
        var isHighlighted = (before, after) is ("(", ")");
        return isHighlighted || (parts.Exists(part => part.Text?.Trim('(', ')') is [_, ..]) && StandsForLiteral(before, after, syntax));
    }

    /// <summary>Not in a class, a comment, a group's name or a count, before a quantifier, or in a group that only gets anchors.</summary>
    private static bool StandsForLiteral(string before, string after, RegexOptions syntax)
    {
        if (!Pattern.TryParse($"{before}a{after}", syntax, out var pattern, out _) || pattern.Tree.IsTooDeep())
            return false;

        var span = new PatternSpan(before.Length, before.Length + 1);
        if (pattern.Tree.Root.DescendantsAndSelf().FirstOrDefault(node => node is CharacterNode && node.Span == span) is not { } letter)
            return false;

        if (letter.Parent is RepeatNode || before.TrimEnd([.. "0123456789,"]) is [.., not '\\', '{'])
            return false;

        var hasOtherText = pattern.Tree.Root.Has(node => node != letter && node is CharacterNode or AnchorNode { IsWordBoundary: true });
        return hasOtherText || letter.Parent is not GroupNode;
    }

    /// <summary>What a call gives may be one of a few known words, unless it reads input. A lambda gets the elements of a list.</summary>
    private static bool IsFromOutside(ArgumentInputs inputs, FunctionAnalysis function) =>
        inputs.Root.Provenance == Provenance.Outside
        || inputs.AreOfGroup
        || function.Method?.MethodKind == MethodKind.AnonymousFunction
        || function.Syntax.DescendantTokens().Any(name => name.Text is "ReadLine" or "ReadLines" or "ReadAllLines" or "ReadAllText");

    private static Finding? FindingFor(Operand hole, RegexArgument argument, FunctionAnalysis function)
    {
        if (ArgumentInputs.Of(hole, argument.Path, function) is not { AreKnown: true } inputs || !IsFromOutside(inputs, function))
            return null;

        var code = hole.Code.WithoutConversions().Syntax;
        if (function.Resolver.Codebase.Declarations.OperationOf(code) is not { } read || new PatternPieces(function.Resolver).MayBeIn(read))
            return null;

        foreach (var hazard in argument.IsPattern ? InPattern : InReplacement)
        {
            if (hazard.Values.Select(inputs.ValueThatMatches).FirstOrDefault(value => value is not null) is not { } example)
                continue;

            var (place, remedy) = argument.IsPattern ? ("pattern", "use Regex.Escape") : ("replacement", "double its dollar signs");
            var message = $"{Wording.Code(code)} goes into the {place} unescaped, "
                + $"so the value {Wording.Example(example)} {hazard.Effect}; {remedy}";
            return new Finding(Descriptor, code.GetLocation(), message) { Example = example }
                .With(FindingProperties.Kind, argument.IsPattern ? nameof(FaultKind.TextInPattern) : nameof(FaultKind.TextInReplacement));
        }

        return null;
    }

    /// <param name="Values">Patterns for the values that do harm.</param>
    /// <param name="Effect">The harm.</param>
    private sealed record Hazard(string[] Values, string Effect);
}
