using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>A call that turns a string into an integer.</summary>
internal sealed record ParseSite(IInvocationOperation Call, Value Text, SyntaxNode Spelling, PathCondition Path);

/// <summary>What a walk has found in one function, in the order of its blocks. The rules start from here.</summary>
internal sealed class Reading
{
    private Reading(Function function) => Function = function;

    public Function Function { get; }
    public PathCondition Start { get; } = new();
    public List<Test> Tests { get; } = [];
    public List<ParseSite> Parses { get; } = [];

    /// <summary>Comparisons that are not branched on and not understood, and strings that are looped over.</summary>
    public List<SyntaxNode> Unread { get; } = [];

    public List<Exit> Exits { get; private set; } = [];

    /// <summary>Whether a test that is not understood, or a loop over its characters, looks at a variable in these expressions.</summary>
    /// <remarks>It goes by names, and only ever keeps a suggestion quiet.</remarks>
    public bool ChecksUnseen(IEnumerable<SyntaxNode?> expressions, int before)
    {
        var names = new HashSet<string>(expressions.SelectMany(VariablesIn));
        return Tests.Where(test => test.HasUnknownPart && test.Operation is not IPropertyReferenceOperation { Property.Name: "Success" })
            .Select(test => test.Syntax)
            .Concat(Unread)
            .Any(code => code.Span.End <= before && VariablesIn(code).Any(names.Contains));

        static IEnumerable<string> VariablesIn(SyntaxNode? code) => (code?.DescendantNodesAndSelf() ?? []).OfType<IdentifierNameSyntax>()
            .Where(name => name.Parent is not MemberAccessExpressionSyntax access || access.Expression == name)
            .Select(name => name.Identifier.ValueText)
            .Where(name => name != "Regex");
    }

    /// <summary>Reads each function of a member that has string tests enough for a finding. Without one, no graph is built.</summary>
    public static IEnumerable<Reading> AllOf(IOperation root, RuleContext context)
    {
        var wanted = QuickLook.FunctionsWorthReading(root, context.Facts);
        if (wanted.Count == 0 || Function.Of(root, context.CancellationToken) is not { } member)
            yield break;

        var pending = new Queue<Function>([member]);
        while (wanted.Count > 0 && pending.Count > 0)
        {
            var function = pending.Dequeue();
            if (wanted.RemoveAll(one => SymbolEqualityComparer.Default.Equals(one, function.Nested)) > 0)
            {
                var reading = new Reading(function);
                reading.Exits = Evaluator.Read(reading, context);
                yield return reading;
            }
            foreach (var inner in wanted.Count > 0 ? function.Inner(context.CancellationToken) : [])
                pending.Enqueue(inner);
        }
    }
}
