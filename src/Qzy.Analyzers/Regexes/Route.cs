using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>The choices that a match must make to go through one node of a pattern.</summary>
internal sealed class Route
{
    /// <summary>The route that leaves every choice free.</summary>
    public static readonly Route Any = new();

    private readonly Dictionary<Node, Node> children = [];

    public static Route To(Node node)
    {
        var route = new Route();
        for (; node.Parent is { } parent; node = parent)
            route.children[parent] = node;
        return route;
    }

    /// <summary>The child that the route goes on to. Null for a node that it does not pass.</summary>
    public Node? ChildOf(Node node) => children.TryGetValue(node, out var child) ? child : null;
}
