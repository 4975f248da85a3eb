using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>A group in <c>Groups[...]</c> or in a replacement that none of the patterns behind the match has.</summary>
internal sealed class GroupDoesNotExist() : OperationRule(Descriptor)
{
    /// <summary>More names than this make the message hard to read.</summary>
    private const int MaxListed = 6;

    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY0008",
        "Pattern has no such group",
        "Reliability",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "The pattern has no group of this name or number.");

    public override OperationKind[] Kinds => [OperationKind.PropertyReference, OperationKind.Invocation];

    public override bool MayApplyTo(IOperation operation) =>
        operation is IPropertyReferenceOperation { Property: { IsIndexer: true, ContainingType.Name: "GroupCollection" } }
            or IInvocationOperation { TargetMethod: { Name: "Replace" or "Result", ContainingType.Name: "Regex" or "Match" } };

    public override IEnumerable<Finding> Check(IOperation subject, RuleContext context) => subject switch
    {
        IPropertyReferenceOperation { Instance: { } groups, Arguments: [var key] }
            when groups.Type.Is(context.Types.GroupCollection) =>
            CheckIndexer(groups, key.Value, context.Resolver),
        IInvocationOperation call when call.Arguments.Named("replacement") is { } replacement =>
            CheckReplacement(call, replacement, context.Resolver),
        _ => [],
    };

    private static IEnumerable<Finding> CheckIndexer(IOperation groups, IOperation key, Resolver resolver)
    {
        var text = key.Type.IsString() ? resolver.Text(key) : null;
        if ((text?.Value ?? WrittenNumber(key, resolver.Codebase)) is not { } name)
            yield break;
        var regexes = MatchSources.Of(groups, resolver);
        if (regexes.Count == 0 || regexes.Exists(regex => resolver.GroupNumber(key, regex.Tree) is not null))
            yield break;
        if (Branches.ConditionsFor(groups.Syntax).Any(AsksWhichGroupsExist) && MatchSources.ComeFromCallers(groups, resolver))
            yield break;

        var nameInSource = text is { Pieces: [var piece], Value.Length: > 0 } && piece.Syntax == key.Syntax
            ? text.SourceOf(piece, piece.Span)
            : null;
        yield return FindingFor(name, key.Syntax.GetLocation(), nameInSource, "so this is always empty", regexes);
    }

    private static bool AsksWhichGroupsExist(SyntaxNode condition) => condition.DescendantTokens().Any(name => name.ValueText switch
    {
        "Count" or "ContainsKey" => name.GetPreviousToken().GetPreviousToken().ValueText is "Groups" or "groups",
        var other => other is "GetGroupNames" or "GetGroupNumbers" or "GroupNumberFromName",
    });

    /// <summary>
    /// A number in a variable is left alone: the code may hold it against <c>Groups.Count</c>, or mean "none" by it.
    /// And every pattern has a group 0.
    /// </summary>
    private static string? WrittenNumber(IOperation key, Codebase codebase) =>
        codebase.ConstantOf(key).Value is int number and not 0 ? Wording.Number(number) : null;

    private static IEnumerable<Finding> CheckReplacement(
        IInvocationOperation call, IOperation replacement, Resolver resolver)
    {
        if (resolver.Text(replacement) is not { } text || text.Value.IndexOf('$') < 0)
            yield break;
        if (RegexesBehind(call, resolver).ToList() is not [_, ..] regexes)
            yield break;

        var trees = regexes.ConvertAll(regex => regex.Tree);
        foreach (var reference in GroupReference.AllIn(text.Value))
        {
            if (trees.Exists(reference.IsFilledBy) || IsPrice(reference, text.Value, trees))
                continue;
            var nameInSource = text.PiecesOf(reference.NameSpan) is [var piece] && replacement.Syntax.Contains(piece.Syntax)
                ? text.SourceOf(piece, reference.NameSpan)
                : null;
            var location = nameInSource is { } span
                ? Location.Create(call.Syntax.SyntaxTree, span)
                : replacement.Syntax.GetLocation();
            var written = Wording.Code(text.Value.Substring(reference.Span.Start, reference.Span.Length));
            yield return FindingFor(
                reference.Name, location, nameInSource, $"so {written} is copied as it stands", regexes);
        }
    }

    /// <summary>The regexes of a <c>Regex.Replace</c> or a <c>Match.Result</c>. Empty unless all are known.</summary>
    private static IEnumerable<KnownRegex> RegexesBehind(IInvocationOperation call, Resolver resolver)
    {
        var types = resolver.Codebase.Types;
        if (RegexCall.Of(call, types) is { } replace)
            return resolver.PossibleRegexes(replace);
        return call.TargetMethod.ContainingType.Is(types.Match) ? MatchSources.Of(call.Instance!, resolver) : [];
    }

    /// <summary>Beside a pattern with no groups at all, "$20" and "$4.99" are money.</summary>
    private static bool IsPrice(GroupReference reference, string replacement, List<PatternTree> trees)
    {
        if (reference.IsBraced || trees.Exists(tree => tree.GroupNumbers.Length > 1))
            return false;
        return reference.Name.Length > 1 || replacement.Substring(reference.Span.End) is ['.', >= '0' and <= '9', ..];
    }

    private static Finding FindingFor(
        string name, Location location, TextSpan? nameInSource, string effect, List<KnownRegex> regexes)
    {
        var headline = $"The pattern has no group {Wording.Group(name)}, {effect}";
        if (regexes.Find(regex => regex.Text.Value.Contains($"(<{name}>")) is { } mistyped)
            return LackingQuestionMark(new Finding(Descriptor, location, headline), $"(<{name}>", mistyped);

        var groups = regexes.SelectMany(regex => regex.Tree.GroupNames.Skip(1)).Distinct().ToList();
        var nearest = Wording.IsGroupNumber(name) ? null : Spelling.NearMiss(name, groups.FindAll(group => !Wording.IsGroupNumber(group)));
        var finding = new Finding(Descriptor, location, $"{headline}; {WhatItHas(groups, nearest)}");
        if (nearest is null)
            return finding;
        finding = finding.With(FindingProperties.Kind, nameof(FaultKind.GroupName))
            .With(FindingProperties.Intended, nearest);
        return nameInSource is { } span ? finding.WithEdits(new TextChange(span, nearest)) : finding;
    }

    private static Finding LackingQuestionMark(Finding finding, string opening, KnownRegex regex)
    {
        var edit = PatternEdit.Insert(regex.Text.Value.IndexOf(opening, StringComparison.Ordinal) + 1, "?");
        finding = finding with { Message = $"{finding.Message}; {Wording.Code(opening)} lacks its '?'", Cause = regex.Text.Value };
        return finding.With(FindingProperties.Kind, nameof(FaultKind.GroupWithoutQuestionMark))
            .WithFlag(FindingProperties.Doubtful, isSet: true)
            .WithRepair(regex, PatternUse.Extract, [edit]);
    }

    private static string WhatItHas(List<string> groups, string? nearest) => groups.Count switch
    {
        0 => "it has no groups",
        1 => $"it has only {Wording.Group(groups[0])}",
        <= MaxListed => $"it has {Wording.List(groups.ConvertAll(Wording.Group))}",
        _ => nearest is null ? $"it has {Wording.Number(groups.Count)} groups" : $"the nearest is {Wording.Group(nearest)}",
    };
}
