using System.Text.RegularExpressions;
using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tables;

/// <summary>A walk that tries each row's regex on one and the same input, and has no use for a row that does not match.</summary>
/// <param name="Walk">The walk.</param>
/// <param name="Regexes">What each row is tried with. Null where that is not known.</param>
/// <param name="Settles">For each row, whether a match of it is sure to settle the outcome.</param>
/// <param name="IsAnyOf">Whether the outcome is the same whichever row matches. If not, the first match wins.</param>
internal sealed record Search(Walk Walk, KnownRegex?[] Regexes, bool[] Settles, bool IsAnyOf)
{
    /// <summary>The searches that are all that a table is used for. Null if it has any other use.</summary>
    public static List<Search>? AllOf(Table table, CompilationFacts facts)
    {
        var walks = new List<Walk>();
        if (!AddWalks(table, walks, facts.Declarations.Tables))
            return null;
        var searches = walks.Select(walk => Of(walk, facts)).TakeWhile(search => search is not null).OfType<Search>().ToList();
        return searches.Count == walks.Count ? searches : null;
    }

    private static bool AddWalks(Table table, List<Walk> walks, TableIndex index)
    {
        foreach (var mention in table.Mentions.Where(mention => !TableUses.IsSize(mention.Parent) && !LooksUpRowFound(mention, table, index)))
        {
            if (Walk.At(mention, table, index) is { } walk)
            {
                if (!walks.Exists(other => other.Cursor == walk.Cursor))
                    walks.Add(walk);
            }
            else if (CopyMadeFrom(mention, index) is not { } copy || !AddWalks(copy, walks, index))
            {
                return false;
            }
        }
        return true;
    }

    /// <summary>Whether this is <c>table[i]</c>, where <c>i</c> is what <c>FindIndex</c> found in the same table.</summary>
    private static bool LooksUpRowFound(IOperation mention, Table table, TableIndex index) =>
        Walk.PositionIn(mention) is ILocalReferenceOperation { Local: var position }
        && index.Declarations.InitializerOf(position) is IInvocationOperation { TargetMethod.Name: "FindIndex" or "FindLastIndex" } call
        && index.Collections.SourceOf(call) is { } source && ReferenceEquals(index.Named(source.WithoutConversions()), table)
        && index.Declarations.AssignmentsTo(position) is [];

    private static Table? CopyMadeFrom(IOperation mention, TableIndex index)
    {
        var declaration = mention.Parent;
        while (declaration is not (null or ISymbolInitializerOperation or IAssignmentOperation))
            declaration = declaration.Parent;
        return declaration is not null && TableIndex.Given(declaration) is ({ } holder, _) && index.HeldBy(holder) is { } copy && copy.Source == mention.Syntax
            ? copy
            : null;
    }

    private static Search? Of(Walk walk, CompilationFacts facts)
    {
        var miss = new Round(facts, walk, matches: false, null, new()).Play();
        if (miss is not { Test: { } test, MayLeave: false, DependsOnRow: false } || Declarations.HasConditionalCode(walk.Scope))
            return null;

        // A flag that any match raises is as good as a return, if nothing else is done.
        var hit = new Round(facts, walk, matches: true, null, new()).Play();
        var isAnyOf = !hit.DependsOnRow && !hit.Branches && (!hit.MayGoOn
            ? miss.Effects <= Effects.Repeatable
            : hit.Effects == Effects.Repeatable && miss.Effects == Effects.None);
        if (hit.MayGoOn && !hit.AsksForGroups && !isAnyOf)
            return null;

        var changes = miss.Changes;
        if (hit.MayGoOn)
            changes.Add(hit.Changes);
        if (!new Round(facts, walk, matches: false, null, changes).Play().HasFixedInput || !(isAnyOf || walk.Table.IsOrdered))
            return null;

        var hasStart = ((IInvocationOperation)test.Operation).Arguments.Named("startat") is not null;
        var regexes = walk.Table.Rows.Select(row => facts.Resolver.Regex(walk.In(test, row)) is { } regex && IsComparable(regex, hasStart) ? regex : null).ToArray();
        var settles = Array.ConvertAll(regexes, regex =>
            regex is not null && (isAnyOf || !hit.MayGoOn || !new Round(facts, walk, matches: true, regex.Pattern, new()).Play().MayGoOn));
        return new(walk, regexes, settles, isAnyOf);
    }

    /// <summary>
    /// The solver reads all patterns under one culture, and from the start of the text. A search from a later position is one in the
    /// rest of the text, if the pattern never looks at what comes before.
    /// </summary>
    private static bool IsComparable(KnownRegex regex, bool hasStart) =>
        !(regex.NamesCulture && regex.Pattern.Tree.DependsOnCulture)
        && !(hasStart && (regex.Pattern.Tree.Options.HasFlag(RegexOptions.RightToLeft) || regex.Pattern.Tree.Root.DescendantsAndSelf().Any(MayLookBeforeStart)));

    private static bool MayLookBeforeStart(Node node) =>
        node is LookaroundNode { IsBehind: true } || (node is AnchorNode { Kind: not Anchor.SearchStart } && !node.IsEndAnchor() && !FollowsCharacter(node));

    private static bool FollowsCharacter(Node node) =>
        node.Parent is { } parent
        && ((parent is SequenceNode && parent.Children.TakeWhile(other => other != node).Any(TakesCharacter)) || FollowsCharacter(parent));

    private static bool TakesCharacter(Node node) => node switch
    {
        CharacterNode => true,
        SequenceNode or GroupNode or AtomicNode or RepeatNode { Min: > 0 } => node.Children.Any(TakesCharacter),
        AlternationNode => node.Children.All(TakesCharacter),
        _ => false,
    };
}
