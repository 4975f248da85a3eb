using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Patterns;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Rules;

/// <summary>Runs the rules about the inside of a pattern wherever one is given, and reports each fault once, where it is written.</summary>
internal sealed class PatternRules
{
    /// <summary>Longer patterns are generated, and the rules' work on alternatives grows with the square of their number.</summary>
    private const int MaxLength = 20_000;

    /// <summary>For a fault in a text that several sites may share, the site that reports it.</summary>
    private readonly ConcurrentDictionary<(Location Place, string Rule), SyntaxNode> reporters = new();

    /// <summary>The patterns in which no rule found a fault, or even a reason to ask how they are used.</summary>
    private readonly ConcurrentDictionary<Pattern, bool> faultless = new();

    public static OperationKind[] Kinds =>
    [
        OperationKind.Invocation, OperationKind.ObjectCreation, OperationKind.FieldInitializer, OperationKind.PropertyInitializer,
        OperationKind.SimpleAssignment,
    ];

    public void Analyze(RuleContext context, IOperation operation)
    {
        if (PatternSite.Of(operation, context) is { } site && ConstantBeside(site) is null)
            Check(context, site, context.Owner);
        if (operation is IFieldInitializerOperation { InitializedFields: [var constant] } && LooksLikeAPattern(constant))
            CheckSitesOf(context, constant, operation.SemanticModel!);
    }

    private static bool LooksLikeAPattern(IFieldSymbol field) =>
        field is { IsConst: true, ConstantValue: string text } && text.AsSpan().IndexOfAny("\\[|^$\b".AsSpan()) >= 0;

    /// <summary>Whether the names around an argument suggest a regex. Binding every call that takes a constant costs too much.</summary>
    private static bool LooksLikeARegexArgument(SyntaxNode value) => value.Parent is ArgumentSyntax or AttributeArgumentSyntax
        && value.Parent.Parent?.Parent switch
        {
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax call } =>
                call.Name.Identifier.ValueText == "Matches" || call.Expression.GetLastToken().ValueText == "Regex",
            ObjectCreationExpressionSyntax creation => creation.Type.GetLastToken().ValueText == "Regex",
            var consumer => consumer is ImplicitObjectCreationExpressionSyntax or AttributeSyntax or ConstructorInitializerSyntax,
        };

    /// <summary>The constant in the same file that a call's pattern is, if <see cref="CheckSitesOf"/> will come to this site.</summary>
    private static IFieldSymbol? ConstantBeside(PatternSite site) =>
        site is { Pattern: IFieldReferenceOperation { Field: var constant, Parent: IArgumentOperation } reference }
        && LooksLikeAPattern(constant) && LooksLikeARegexArgument(reference.Syntax)
        && constant.Locations[0].SourceTree == reference.Syntax.SyntaxTree
            ? constant
            : null;

    /// <summary>An IDE shows a finding live, and offers its fix, only if it comes from the member that it stands in.</summary>
    private void CheckSitesOf(RuleContext context, IFieldSymbol constant, SemanticModel model)
    {
        foreach (var mention in RegexUses.Mentions(model.SyntaxTree, constant.Name, context.Facts.Declarations))
        {
            if (LooksLikeARegexArgument(mention)
                && model.GetOperation(mention, context.CancellationToken)?.Parent?.Parent is { } call
                && PatternSite.Of(call, context) is { } site && site.Pattern.Syntax == mention && constant.Is(ConstantBeside(site)))
            {
                var member = mention.FirstAncestorOrSelf<MemberDeclarationSyntax>();
                Check(context, site, (member is null ? null : model.GetDeclaredSymbol(member, context.CancellationToken)) ?? constant);
            }
        }
    }

    private void Check(RuleContext context, PatternSite site, ISymbol owner)
    {
        var use = new Lazy<PatternUse>(
            () => site.Use ?? RegexUses.OfObject(site.Consumer, owner, context.Facts.Declarations), isThreadSafe: false);
        foreach (var written in WrittenPattern.All(site, context))
        {
            var faults = Inspect(context, written, site.Options, use);
            for (var open = site.OpenOptions; open != RegexOptions.None && faults is { Count: > 0 }; open = (open - 1) & site.OpenOptions)
            {
                if (Inspect(context, written, site.Options | open, use) is { } others)
                    faults.RemoveAll(fault => !others.Exists(other => other.Rule == fault.Rule && other.Span == fault.Span));
            }
            foreach (var fault in faults ?? [])
            {
                if (!IsCauseOfConflict(context, site, fault) && written.Place(fault, use.Value, context.Facts.Declarations) is { } finding
                    && IsFirstToSay(finding, site))
                {
                    context.Report(finding);
                }
            }
        }
    }

    /// <returns>Null if the pattern is invalid, which is for other tools to say.</returns>
    private List<PatternFault>? Inspect(RuleContext context, WrittenPattern written, RegexOptions options, Lazy<PatternUse> use)
    {
        if (written.Text.Value.Length > MaxLength
            || !Pattern.TryParse(written.Text.Value, options, out var pattern, out _, context.CancellationToken))
        {
            return null;
        }
        var isWholeValue = written.Site.Use == PatternUse.WholeValue;
        if (pattern.Tree.Root.Depth > Probe.MaxDepth || (!isWholeValue && faultless.ContainsKey(pattern)))
            return [];

        var inspection = new Inspection(pattern, isWholeValue, use, context);
        if (written.IsComplete)
        {
            if (PatternMatchesNothing.Check(inspection))
                return inspection.Faults;
            AlternativeIsDead.Check(inspection);
            AnchorBindsToOneAlternative.Check(inspection);

            // Alternatives that lost their anchors cover each other for that reason alone.
            if (!inspection.Faults.Exists(fault => fault.Kind == FaultKind.UngroupedAlternatives))
                AlternativeIsCovered.Check(inspection);
        }
        ClassIsMisleading.Check(inspection);
        BackspaceStandsForBoundary.Check(inspection);
        HostHasBareDot.Check(inspection);
        if (inspection.Faults.Count == 0 && written.IsComplete && !isWholeValue && !use.IsValueCreated)
            faultless[pattern] = true;
        return inspection.Faults;
    }

    /// <summary>Where an alternative's fault leaves no value for the attributes to accept, QZY0006 has said so.</summary>
    private static bool IsCauseOfConflict(RuleContext context, PatternSite site, PatternFault fault) =>
        (fault.Rule == Descriptors.DeadAlternative || fault.Rule == Descriptors.Redundant)
        && site is { Use: PatternUse.WholeValue, Consumer.Parent: IAttributeOperation attribute }
        && Conflict.Among(DataAnnotations.RulesBeside(attribute, context), context) is { } conflict
        && conflict.Rules.Exists(rule => rule.Pattern is not null);

    private bool IsFirstToSay(Finding finding, PatternSite site) =>
        reporters.GetOrAdd((finding.Location, finding.Rule.Id), site.Pattern.Syntax) == site.Pattern.Syntax;
}
