using Qzy.Automata;
using Qzy.Backtracking.Reducing.Starts;
using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>Makes the tree that a runtime's matcher runs. Each family of reductions has a class of its own.</summary>
/// <remarks>
/// The runtime reduces a node once, at the moment when it joins a parent, and does not go on until nothing changes. So
/// <c>(?:a+|)</c> stays a loop in a loop, while <c>(?:a+)?</c> becomes <c>a*</c>. Whether a pattern is slow can hang on such a
/// thing, which is why <see cref="Add"/> and <see cref="Replace"/> are called just where the runtime reduces, and its faults are kept.
/// </remarks>
internal sealed class Reducer(RegexRuntime runtime, Budget budget)
{
    private const int StepsPerVisit = 4;

    /// <summary>So many characters of a text, or items of a list, are copied in one step.</summary>
    private const int ItemsPerStep = 8;

    public RegexRuntime Runtime => runtime;

    public bool IsFramework => runtime == RegexRuntime.Framework;

    /// <exception cref="LimitException">The pattern is too deep, or the budget is used up.</exception>
    /// <exception cref="InsufficientExecutionStackException">The thread's stack is too small for the pattern.</exception>
    public static ReducedPattern Reduce(PatternTree tree, RegexRuntime runtime, Budget budget)
    {
        if (tree.Root.Depth > Limits.Depth)
            throw Limits.TooDeep();

        var reducer = new Reducer(runtime, budget);
        var whole = new TreeBuilder(tree, reducer).BuildWhole();
        if (!reducer.IsFramework && !whole.IsBackward)
        {
            AutomaticAtomicity.Apply(whole, reducer);
            EndingBacktracking.Remove(whole, reducer);
            LeadingLoop.Mark(whole, reducer);
        }

        var root = whole.Body;
        reducer.Relink(root, parent: null);
        var starts = reducer.IsFramework
            ? FrameworkStarts.Plan(root, whole.IsBackward, reducer)
            : StartPlanner.Plan(root, whole.IsBackward, reducer);
        return new ReducedPattern(root, starts.MinLength, starts);
    }

    /// <summary>Call for each node that a recursion or a loop looks at.</summary>
    public void Visit()
    {
        Limits.CheckDepth(0);
        budget.Spend(StepsPerVisit);
    }

    /// <summary>Pays for going over the items of a list or a text.</summary>
    public void Scan(int items) => budget.Spend(1 + (items / ItemsPerStep));

    /// <summary><see cref="RuntimeClass.With"/>, paid for. A class such as <c>\w</c> has a thousand edges.</summary>
    public RuntimeClass Merge(RuntimeClass one, RuntimeClass other)
    {
        budget.Spend(((one.Set.Edges.Length + other.Set.Edges.Length) / 2) + one.Categories.Length);
        return one.With(other);
    }

    /// <summary>Reduces the child, and adds what that gives.</summary>
    public void Add(ReducedNode parent, ReducedNode child) => parent.Children.Add(Simplify(child, parent));

    /// <summary>Reduces the child, and puts what that gives at the index.</summary>
    public void Replace(ReducedNode parent, int index, ReducedNode child) => parent.Children[index] = Simplify(child, parent);

    /// <summary>Reduces one node, whose children are reduced already. It may change the node, or give another.</summary>
    public ReducedNode Simplify(ReducedNode node, ReducedNode? parent = null)
    {
        Visit();
        node.Parent = parent;
        var simpler = node.Kind switch
        {
            ReducedKind.Character or ReducedKind.CharacterLoop => SimplifyClass(node),
            ReducedKind.Alternation => Alternations.Simplify(node, this),
            ReducedKind.Sequence => Sequences.Simplify(node, this),
            ReducedKind.Loop => Loops.Simplify(node, this),
            _ when IsFramework => node,
            ReducedKind.Atomic => AtomicGroups.Simplify(node, this),
            ReducedKind.Lookaround => Lookarounds.Simplify(node, this),
            ReducedKind.ExpressionConditional => Lookarounds.SimplifyConditional(node, this),
            _ => node,
        };
        simpler.Parent = parent;
        return simpler;
    }

    /// <summary><see cref="ReducedNode.Has"/>, charged to the budget.</summary>
    public bool Holds(ReducedNode node, Predicate<ReducedNode> test) => node.Has(inner =>
    {
        Visit();
        return test(inner);
    });

    /// <summary>The runtime goes on to reduce nodes that it has just replaced, which can take the parent from one that stays.</summary>
    private void Relink(ReducedNode node, ReducedNode? parent)
    {
        node.Parent = parent;
        if (node.Children.Count > 0)
            Visit();
        foreach (var child in node.Children)
            Relink(child, node);
    }

    private ReducedNode SimplifyClass(ReducedNode node)
    {
        // .NET Framework overlooks lazy loops here.
        if (node.Class.Form == ClassForm.Set && !(IsFramework && node.Greed == Greed.Lazy))
            node.Class = IsFramework ? node.Class.Narrowed() : node.Class.Narrowed().WithPlainShorthands();
        return node;
    }
}
