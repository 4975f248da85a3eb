using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Analyzers.Code;

/// <summary>An <c>#if</c> with its <c>#elif</c>, <c>#else</c> and <c>#endif</c>.</summary>
internal sealed class DirectiveChain : List<DirectiveTriviaSyntax>
{
    public TextSpan Span => TextSpan.FromBounds(this[0].FullSpan.Start, this[Count - 1].FullSpan.End);
}

/// <summary>The text between two directives of a chain, which this build compiles.</summary>
internal sealed record TakenBranch(TextSpan Span, DirectiveChain Chain);

/// <summary>What the <c>#if</c> directives of one file choose, and what they hide.</summary>
internal sealed class Directives
{
    private readonly List<DisabledText> disabled = [];
    private readonly List<TakenBranch> takenBranches = [];
    private readonly List<DirectiveChain> chains = [];

    public Directives(SyntaxTree file)
    {
        var root = file.GetRoot();
        var open = new Stack<DirectiveChain>();
        foreach (var trivia in root.DescendantTrivia(node => node.ContainsDirectives))
        {
            if (trivia.IsKind(SyntaxKind.DisabledTextTrivia))
                disabled.Add(new DisabledText(trivia));
            else if (trivia.IsDirective && trivia.GetStructure() is DirectiveTriviaSyntax directive && Chooses(directive))
                Add(directive, open);
        }
    }

    public static bool Chooses(DirectiveTriviaSyntax directive) =>
        directive is BranchingDirectiveTriviaSyntax or EndIfDirectiveTriviaSyntax;

    public IEnumerable<DisabledText> DisabledIn(TextSpan span) => disabled.Where(text => span.Contains(text.Span));

    /// <summary>The chains of which some directive stands in the span.</summary>
    public IEnumerable<DirectiveChain> ChainsThrough(TextSpan span) =>
        chains.Where(chain => chain.Exists(directive => span.Contains(directive.Span)));

    /// <summary>The innermost branch that holds the code, which is the first to end. Null if the code is in every build.</summary>
    public TakenBranch? BranchAround(SyntaxNode code) => takenBranches.Find(branch => branch.Span.Contains(code.Span));

    /// <summary>The text of the other branches of its chain, which no build compiles together with it.</summary>
    public IEnumerable<DisabledText> RivalsOf(TakenBranch branch) =>
        DisabledIn(branch.Chain.Span).Where(text => !branch.Span.Contains(text.Span));

    private void Add(DirectiveTriviaSyntax directive, Stack<DirectiveChain> open)
    {
        if (directive is IfDirectiveTriviaSyntax || open.Count == 0)
        {
            open.Push([]);
            chains.Add(open.Peek());
        }

        var chain = directive is EndIfDirectiveTriviaSyntax ? open.Pop() : open.Peek();
        if (chain is [.., BranchingDirectiveTriviaSyntax { BranchTaken: true } taken])
            takenBranches.Add(new TakenBranch(TextSpan.FromBounds(taken.FullSpan.End, directive.FullSpan.Start), chain));
        chain.Add(directive);
    }
}
