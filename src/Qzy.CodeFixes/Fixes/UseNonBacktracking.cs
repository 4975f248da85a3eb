using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;
using Qzy.CodeFixes.Editing;
using Qzy.Syntax;

namespace Qzy.CodeFixes.Fixes;

/// <summary>
/// Hands a slow pattern to the engine that takes linear time. That engine sometimes finds another match, so it is for one place.
/// </summary>
internal sealed class UseNonBacktracking() : Fix(MatchingIsSlow.Exponential, MatchingIsSlow.Steep, MatchingIsSlow.Quadratic)
{
    /// <summary>The engine throws for more states than this. It counts five for each character of a pattern that has an anchor.</summary>
    private const int MaxStates = 10_000, MaxStatesOnNet7 = 1_000, StatesPerCharacter = 5;

    public override bool IsFallback => true;

    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        var target = context.Codebase.Target;
        if (target.MayBeOlderThan(Runtime.Net7) || SlowPattern.Of(context) is not { } slow || !HasOptionsOfItsOwn(slow, context))
            return [];
        if (!EngineTakes(slow.Pattern.Tree, target) || MayReadEarlierCaptures(slow, context))
            return [];

        var arguments = new RegexArguments(slow.Site.Consumer, context.Codebase.Types, context.Model);
        return [new Proposal("Use RegexOptions.NonBacktracking (matches may differ)", [arguments.WithOption("NonBacktracking")])];
    }

    /// <summary>Any other pattern that comes to the same call might be one that the engine refuses.</summary>
    private static bool HasOptionsOfItsOwn(ParsedPattern slow, FixContext context)
    {
        var (site, types) = (slow.Site, context.Codebase.Types);
        var owner = site.Consumer.CalledMethod()?.ContainingType;
        if (!owner.Is(types.Regex) && !owner.Is(types.GeneratedRegexAttribute) && !owner.Is(types.FluentValidators))
            return false;
        return site.Consumer.Syntax.SyntaxTree == context.Model.SyntaxTree
            && site.OpenOptions == RegexOptions.None
            && context.Resolver.Text(site.Pattern) is not null;
    }

    private static bool EngineTakes(PatternTree tree, TargetRuntime target)
    {
        if (!Pattern.TryParse(tree.Text, tree.Options | OptionLimits.NonBacktracking, out _, out _))
            return false;
        var states = StatesPerCharacter * (1 + CharactersOnceUnrolled(tree.Root));
        return states <= (target.MayBeOlderThan(Runtime.Net8) ? MaxStatesOnNet7 : MaxStates);
    }

    private static double CharactersOnceUnrolled(Node node) => node switch
    {
        CharacterNode => 1,
        RepeatNode { Max: RepeatNode.Unbounded } loop => (loop.Min + 1.0) * CharactersOnceUnrolled(loop.Body),
        RepeatNode loop => loop.Max * CharactersOnceUnrolled(loop.Body),
        _ => node.Children.Sum(CharactersOnceUnrolled),
    };

    /// <summary>The engine keeps only the last capture of a group.</summary>
    private static bool MayReadEarlierCaptures(ParsedPattern slow, FixContext context)
    {
        if (!slow.Pattern.Tree.Root.HasCapture() || !context.Resolver.MatchUses.Of(slow).ReadsCaptures)
            return false;

        // Where a use is out of sight, the project's other code tells whether it has that habit.
        return NameSearch.Names(nameof(Group.Captures), context.Model.Compilation.SyntaxTrees.Select(file => file.GetRoot())).Any();
    }
}
