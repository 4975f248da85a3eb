using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Flow;

/// <summary>What a string can be where some code compares it with texts that are written elsewhere, such as the keys of a set.</summary>
internal sealed class ComparedText
{
    private readonly IOperation code;
    private readonly PathCondition path;

    private ComparedText(IOperation code, TestSubject subject, PathCondition path, FunctionAnalysis function)
    {
        this.code = code;
        this.path = path;
        Subject = subject;
        Function = function;
    }

    public TestSubject Subject { get; }

    public FunctionAnalysis Function { get; }

    /// <summary>Whether nothing at all is known of it, so that no text need be tried.</summary>
    public bool MayBeAnything =>
        Value is Unknown text && text.Invariant == Formula.True && Solver.RelevantFacts(path, Value.HasMinLength(1)).Count == 1;

    private Value Value => Subject.Value;

    private PathSolver Solver => Function.Solver;

    /// <summary>Analyzes the function that the code stands in. Null if that cannot be read.</summary>
    /// <param name="input">The string.</param>
    /// <param name="code">The call, indexer or comparison that is given it.</param>
    /// <param name="resolver">The compilation.</param>
    /// <param name="solver">Its budget is spent on the questions.</param>
    /// <param name="token">Cancels the work.</param>
    public static ComparedText? Of(IOperation input, IOperation code, Resolver resolver, BudgetedSolver solver, CancellationToken token)
    {
        var text = input.WithoutConversions();
        if (ConditionalCode.IsIn(text.Root().Syntax) || MemberAround(text, resolver.Codebase, token) is not { } member)
            return null;
        var wanted = new HashSet<IMethodSymbol?>(SymbolEqualityComparer.Default) { Enclosing.NestedFunction(text) };
        if (new FlowAnalyzer(resolver).Analyze(text.Root(), member, wanted, solver, token).FirstOrDefault() is not { } function)
            return null;

        var values = resolver.Text(text) is { } known
            ? [Constant.Of(known.Value)]
            : function.Seen.Texts.Where(seen => seen.Spelling == text.Syntax).Select(seen => seen.Value).Distinct().ToList();
        if (values is not [var value])
            return null;
        value.Spelling = text.Syntax;
        return new ComparedText(code, new TestSubject(value, text.Syntax), PathTo(code.Syntax, function.Seen), function);
    }

    /// <summary>True only with a proof that the search fails on every string that comes here.</summary>
    public bool NeverHas(TextSearch search) => search.IsModelled && Solver.Check(path, Has(search)).IsImpossible;

    /// <summary>The first character of a text that the string is proved never to have.</summary>
    public char? FirstMissingFrom(string text) => text.Distinct().Select(character => (char?)character)
        .FirstOrDefault(character => NeverHas(new TextSearch($"{character}", Anchoring.None, StringComparison.Ordinal)));

    /// <summary>Why such a search fails. Null if the code is never reached, or the string is one of a few that are written out.</summary>
    public Conflict? WhyNot(TextSearch search)
    {
        var test = new Test(code, Has(search), path, needs: []);
        var facts = Solver.RelevantFacts(path, test.Meaning);
        if (!Value.Roots.Any() || !Solver.Check([!test.Meaning, .. facts.Skip(1)]).IsPossible)
            return null;
        return Conflict.Of(new DecidedTest(test, Outcome: false, facts), isLeftOut: _ => false, Solver);
    }

    private static ISymbol? MemberAround(IOperation code, Codebase codebase, CancellationToken token)
    {
        var member = codebase.Declarations.ModelOf(code.Syntax).GetEnclosingSymbol(code.Syntax.SpanStart, token);
        while (member is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction })
            member = member.ContainingSymbol;
        return member;
    }

    /// <summary>What holds where the code runs. If that was not seen, it is only what holds everywhere.</summary>
    private static PathCondition PathTo(SyntaxNode code, Observations seen) =>
        seen.Calls.Find(site => site.Call.Invocation.Syntax == code)?.Path
        ?? seen.Tests.Find(test => test.Operation.Syntax == code)?.Start
        ?? seen.Risks.Find(risk => risk.Operation.Syntax == code)?.Path
        ?? seen.Start;

    private Formula Has(TextSearch search)
    {
        // Every search finds the empty text.
        var sought = new SoughtText(search.Part, search.IgnoresCase, IsOrdinal: search.IsOrdinal || search.Part.Length == 0);
        if (search.Anchoring != Anchoring.Both)
            return sought.IsIn(Value, search.Anchoring);

        // A string that a culture takes for equal to a text may at least start with it.
        return search.IsOrdinal
            ? Value.IsEqualTo(search.Part, search.IgnoresCase)
            : Value.Ask(new CultureSearch(search.Part, Anchoring.Start, search.IgnoresCase).MaybeFound());
    }
}
