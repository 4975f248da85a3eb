using Microsoft.CodeAnalysis.CSharp.Syntax;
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
    /// <summary>Whether it may matter how many rows come before the one that matches, so that none can be moved or taken out.</summary>
    public bool CountsRows { get; private init; }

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
        foreach (var mention in table.Mentions)
        {
            if (TableUses.SizeOf(mention) is not null || LooksUpRowFound(mention, table, index))
                continue;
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

    /// <summary>Whether this is <c>table[x]</c>, where <c>x</c> is the position or key that a walk of the table has come to.</summary>
    private static bool LooksUpRowFound(IOperation mention, Table table, TableIndex index)
    {
        if (Walk.PositionIn(mention) is not ILocalReferenceOperation { Local: var found })
            return false;
        var declarations = index.Declarations;
        var walked = declarations.SyntaxOf(found) is ForEachStatementSyntax loop
            ? OwnerOfKeys(declarations.OperationOf(loop.Expression))
            : declarations.InitializerOf(found) switch
            {
                IInvocationOperation { TargetMethod.Name: "FindIndex" or "FindLastIndex" } call => index.Collections.SourceOf(call),
                IInvocationOperation { TargetMethod.Name: "First" or "FirstOrDefault" } call when KnownCollections.OthersOf(call) is [_] =>
                    OwnerOfKeys(index.Collections.SourceOf(call)),
                _ => null,
            };
        return walked is not null && ReferenceEquals(index.Named(walked.WithoutConversions()), table)
            && declarations.AssignmentsTo(found) is [];

        static IOperation? OwnerOfKeys(IOperation? keys) =>
            keys?.WithoutConversions() is IPropertyReferenceOperation { Property.Name: "Keys" } view ? view.Instance : null;
    }

    private static Table? CopyMadeFrom(IOperation mention, TableIndex index)
    {
        var declaration = mention.Parent;
        while (declaration is not (null or ISymbolInitializerOperation or IAssignmentOperation))
            declaration = declaration.Parent;
        var copy = declaration is not null && TableIndex.Given(declaration).Holder is { } holder ? index.HeldBy(holder) : null;
        return copy?.Source == mention.Syntax ? copy : null;
    }

    private static Search? Of(Walk walk, CompilationFacts facts)
    {
        var first = Play(matches: false, new());
        if (first is not { Test: { } test, MayLeave: false, DependsOnRow: false } || Declarations.HasConditionalCode(walk.Scope))
            return null;

        // A later round sees what earlier ones have changed.
        var changes = first.Changes;
        if (Play(matches: true, new()) is { MayGoOn: true } earlier)
            changes.Add(earlier.Changes);
        var (hit, miss) = (Play(matches: true, changes), Play(matches: false, changes));
        var isAnyOf = IsAnyMatchAsGood(hit, miss);
        if (!miss.HasFixedInput || !(isAnyOf || (walk.Table.IsOrdered && (!hit.MayGoOn || hit.AsksForGroups))))
            return null;

        var hasStart = ((IInvocationOperation)test.Operation).Arguments.Named("startat") is not null;
        var regexes = walk.Table.Rows
            .Select(row => facts.Resolver.Regex(walk.In(test, row)) is { } regex && IsComparable(regex, hasStart) ? regex : null)
            .ToArray();
        var settles = Array.ConvertAll(regexes, regex =>
            regex is not null && (isAnyOf || !hit.MayGoOn || !Play(matches: true, changes, regex.Pattern).MayGoOn));
        return new(walk, regexes, settles, isAnyOf) { CountsRows = walk.UsesPosition || miss.Counts };

        Round Play(bool matches, Changes changed, Pattern? pattern = null) => new Round(facts, walk, matches, pattern, changed).Play();
    }

    /// <summary>
    /// A match must leave the walk, and overwrite all that the misses before it have set. A flag that any match raises is as good,
    /// if nothing else is done.
    /// </summary>
    private static bool IsAnyMatchAsGood(Round hit, Round miss) => !hit.DependsOnRow && !hit.Branches && (hit.MayGoOn
        ? hit.Effects == Effects.Repeatable && miss.Effects == Effects.None
        : miss.Effects <= Effects.Repeatable && miss.Changes.Variables.IsSubsetOf(hit.Changes.Variables));

    /// <summary>
    /// The solver reads all patterns under one culture, and from the start of the text. A search from a later position is one in the
    /// rest of the text, if the pattern never looks at what comes before.
    /// </summary>
    private static bool IsComparable(KnownRegex regex, bool hasStart) =>
        regex is { HasOwnCasing: false, Pattern.Tree: { Root.Depth: <= Probe.MaxDepth } tree }
        && !(hasStart && (tree.IsRightToLeft() || tree.Root.Has(MayLookBeforeStart)));

    private static bool MayLookBeforeStart(Node node) =>
        node is LookaroundNode { IsBehind: true }
        || (node is AnchorNode { Kind: not Anchor.SearchStart } && !node.IsEndAnchor() && !FollowsCharacter(node));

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
