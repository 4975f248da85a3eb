using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>A way by which another build gets around some code, to an operation that this build has too.</summary>
/// <param name="Around">The code. The way leaves before its first operation, and may assign whatever the code does.</param>
/// <param name="To">The way arrives at the first operation in this text.</param>
/// <param name="Function">The lambda or local function that it is in. Null in the member itself.</param>
internal sealed record Detour(List<StatementSyntax> Around, TextSpan To, SyntaxNode? Function)
{
    /// <summary>Whether the code starts with no operation, such as a <c>break</c>. The way then leaves at the function's start.</summary>
    public bool LeavesAtStart => Around.Find(Detours.DoesSomething) is { } first && !Detours.StartsWithOperation(first);
}

/// <summary>
/// Plans, by syntax, where the walk of a member must allow for <c>#if</c>. A flow graph has no place for an empty region, nor an edge
/// for a jump that only another build has. So the walk skips to the next statement that starts with an operation.
/// </summary>
/// <remarks>
/// In <c>if (a) { R } F();</c> the region R is the last in its block. The detour then goes around the whole <c>if</c>, to <c>F()</c>.
/// In <c>if (a) { R return; } F();</c> there is none, and <c>F()</c> still knows that <c>a</c> is false.
/// </remarks>
internal sealed class Detours
{
    private readonly List<ConditionalRegion> regions;

    private Detours(List<ConditionalRegion> regions) => this.regions = regions;

    public List<Detour> All { get; } = [];

    /// <summary>The functions that another build may leave in a way that this one does not show. Null is the member itself.</summary>
    public HashSet<SyntaxNode?> WithUnseenExit { get; } = [];

    /// <summary>Whether what holds in every build of a member can be told from this one.</summary>
    public static bool CanBePlanned(IOperation root, Codebase codebase) =>
        !ConditionalCode.IsIn(root.Syntax)
        || In(root.Syntax, codebase)?.regions.TrueForAll(region => region.KeepsMeaningOfNames(root.SemanticModel!, codebase)) == true;

    /// <summary>Null if some directive cannot be allowed for.</summary>
    public static Detours? In(SyntaxNode code, Codebase codebase)
    {
        if (ConditionalRegion.AllIn(code, codebase.ConditionalCode) is not { } regions)
            return null;
        var hasGoto = regions.SelectMany(region => region.Hidden).Any(text => text.Has(SyntaxKind.GotoKeyword))
            || (regions.Count > 0 && code.DescendantNodes().Any(node => node is GotoStatementSyntax));
        var detours = new Detours(regions);
        return !hasGoto && regions.TrueForAll(detours.Plan) ? detours : null;
    }

    /// <summary>False for what leaves no trace in a flow graph, and goes on to the next statement.</summary>
    public static bool DoesSomething(StatementSyntax statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return statement switch
        {
            EmptyStatementSyntax or LocalFunctionStatementSyntax => false,
            LocalDeclarationStatementSyntax local => !local.IsConst && local.Declaration.Variables.Any(one => one.Initializer is not null),
            BlockSyntax block => block.Statements.Any(DoesSomething),
            _ => true,
        };
    }

    /// <summary>Whether every way into a statement that does something passes the first of its operations.</summary>
    public static bool StartsWithOperation(StatementSyntax statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return statement switch
        {
            BlockSyntax block => block.Statements.FirstOrDefault(DoesSomething) is { } first && StartsWithOperation(first),
            TryStatementSyntax or CheckedStatementSyntax or UnsafeStatementSyntax =>
                StartsWithOperation(statement.ChildNodes().OfType<BlockSyntax>().First()),
            DoStatementSyntax loop => !DoesSomething(loop.Statement) || StartsWithOperation(loop.Statement),
            ForStatementSyntax loop => loop.Condition is not null || (DoesSomething(loop.Statement) && StartsWithOperation(loop.Statement)),
            _ => statement is not (BreakStatementSyntax or ContinueStatementSyntax or LabeledStatementSyntax) && !OnlyLeaves(statement),
        };
    }

    /// <summary>Whether some code that a detour goes around, or that is hidden, may refuse a value that has one of these names.</summary>
    public bool MayCheck(HashSet<string> names)
    {
        var conditional = regions.SelectMany(region => region.Active.Concat(region.Hidden.SelectMany(text => text.Statements)));
        return All.Exists(detour => detour.LeavesAtStart) || All.SelectMany(detour => detour.Around).Concat(conditional)
            .SelectMany(statement => statement.DescendantNodes(node => !IsLogging(node)).OfType<IdentifierNameSyntax>())
            .Any(name => names.Contains(name.Identifier.ValueText));
    }

    private static bool IsLogging(SyntaxNode code) =>
        code is ExpressionStatementSyntax { Expression: InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax callee } }
        && (callee.Name.Identifier.ValueText is "WriteLine" || Words.HasAny(callee.ToString(), "log", "logger"));

    private static bool OnlyLeaves(StatementSyntax statement) =>
        statement is ReturnStatementSyntax { Expression: null } or ThrowStatementSyntax { Expression: null }
            or YieldStatementSyntax { Expression: null };

    private static bool IsUsingDeclaration(StatementSyntax statement) =>
        statement is LocalDeclarationStatementSyntax local && local.UsingKeyword.IsKind(SyntaxKind.UsingKeyword);

    private static bool IsFunction(SyntaxNode code) => code is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax;

    /// <summary>Follows the region outwards, for as long as some way out of it has not come to an operation.</summary>
    private bool Plan(ConditionalRegion region)
    {
        var function = region.Block.Ancestors().FirstOrDefault(IsFunction);
        var disposes = region.Hidden.SelectMany(text => text.Statements).Any(IsUsingDeclaration);
        var jumps = HasHidden(SyntaxKind.BreakKeyword) || HasHidden(SyntaxKind.ContinueKeyword);
        var ways = new Ways { FallsThrough = true, Jumps = jumps || disposes };
        if (HasHidden(SyntaxKind.ReturnKeyword) || HasHidden(SyntaxKind.YieldKeyword))
            WithUnseenExit.Add(function);
        if (!GoOnAfter([.. region.Active], region.Span.End, region.Block, ways, function))
            return false;

        // What a hidden `using` has made is disposed of at the end of the block.
        ways.FallsThrough |= disposes;
        foreach (var outer in region.Block.AncestorsAndSelf().TakeWhile(node => node != function).OfType<StatementSyntax>())
        {
            var isLoop = outer is WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax or CommonForEachStatementSyntax;
            if (isLoop && (ways.FallsThrough || ways.Jumps) && !GoRound(outer, function))
                return false;
            ways.FallsThrough |= ways.Jumps && (isLoop || outer is SwitchStatementSyntax);
            ways.Jumps &= !isLoop;
            var block = ways.FallsThrough ? ConditionalRegion.BlockOf(outer) : null;
            if (block is not null && !GoOnAfter([outer], outer.Span.End, block, ways, function))
                return false;
        }
        if (ways.FallsThrough)
            WithUnseenExit.Add(function);
        return true;

        bool HasHidden(SyntaxKind keyword) => region.Hidden.Exists(text => text.Has(keyword));
    }

    private bool GoOnAfter(List<StatementSyntax> around, int end, SyntaxNode block, Ways ways, SyntaxNode? function)
    {
        if (ConditionalRegion.StatementsOf(block).FirstOrDefault(one => one.SpanStart >= end && DoesSomething(one)) is not { } next)
            return true;

        ways.FallsThrough = false;
        if (StartsWithOperation(next))
            All.Add(new Detour(around, TextSpan.FromBounds(next.SpanStart, block.Span.End), function));
        else if (next is BreakStatementSyntax or ContinueStatementSyntax)
            ways.Jumps = true;
        else if (OnlyLeaves(next))
            WithUnseenExit.Add(function);
        else
            return false;
        return true;
    }

    /// <summary>Another build may start the next round from the region, even if this one never does.</summary>
    private bool GoRound(StatementSyntax loop, SyntaxNode? function)
    {
        var body = loop.ChildNodes().OfType<StatementSyntax>().Single();
        IEnumerable<ExpressionSyntax?> steps = loop switch
        {
            WhileStatementSyntax whileLoop => [whileLoop.Condition],
            DoStatementSyntax doLoop => [doLoop.Condition],
            ForStatementSyntax forLoop => [forLoop.Condition, forLoop.Incrementors.FirstOrDefault()],
            _ => [],
        };
        All.AddRange(steps.OfType<ExpressionSyntax>().Select(step => new Detour([loop], step.Span, function)));
        if (loop is WhileStatementSyntax or ForStatementSyntax { Condition: not null } || !DoesSomething(body))
            return true;

        // The variable of a foreach is given anew in each round, so what is known of it stays.
        All.Add(new Detour([loop is CommonForEachStatementSyntax ? body : loop], body.Span, function));
        return StartsWithOperation(body);
    }

    /// <summary>How another build may come out of the code that has been passed so far.</summary>
    private sealed class Ways
    {
        public bool FallsThrough { get; set; }

        /// <summary>By <c>break</c> or <c>continue</c>.</summary>
        public bool Jumps { get; set; }
    }
}
