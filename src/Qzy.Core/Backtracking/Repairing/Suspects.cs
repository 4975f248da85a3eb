using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Backtracking.Repairing;

/// <summary>The parts of a pattern that a repair may change: those in the loops at fault that can take a repeated character.</summary>
internal sealed class Suspects
{
    public Suspects(PatternTree tree, Blowup blowup, Budget budget)
    {
        Tree = tree;
        Budget = budget;
        Pumped = CharSet.Of(string.Concat(blowup.Input.Pumps));
        var cause = blowup.Cause;

        // The parts that the message names come first, and the loops around them last.
        var roots = cause.Loops.Count > 0 ? cause.Loops : (IEnumerable<Node>)[tree.Root];
        var inside = roots.SelectMany(root => root.Children);
        var parts = cause.Rivals.Concat(inside).SelectMany(part => part.DescendantsAndSelf())
            .Concat(roots)
            .Concat(roots.SelectMany(root => root.Ancestors().OfType<RepeatNode>()))
            .Distinct()
            .ToList();

        Classes = [.. parts.OfType<CharacterNode>().Where(character => character.Set.Overlaps(Pumped))];
        var holders = new HashSet<Node>();
        foreach (var character in Classes)
            holders.UnionWith([.. character.Ancestors().TakeWhile(outer => !holders.Contains(outer))]);
        Loops = [.. parts.OfType<RepeatNode>().Where(loop => loop.Min < loop.Max && holders.Contains(loop))];
        Alternations = [.. parts.OfType<AlternationNode>().Where(holders.Contains)];
        Separators = [.. parts.OfType<RepeatNode>().Where(loop => loop is { Min: 0, Max: > 0 })];
    }

    public PatternTree Tree { get; }

    /// <summary>Pays for going over pairs of suspects.</summary>
    public Budget Budget { get; }

    /// <summary>The characters of the slow input's repeated parts.</summary>
    public CharSet Pumped { get; }

    public List<CharacterNode> Classes { get; }

    public List<RepeatNode> Loops { get; }

    public List<AlternationNode> Alternations { get; }

    /// <summary>The optional parts, whatever they take.</summary>
    public List<RepeatNode> Separators { get; }

    public string TextOf(PatternSpan span) => Tree.Text.Substring(span.Start, span.Length);
}
