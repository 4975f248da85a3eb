using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// Tells whether code that is not understood looks at some strings, so that an example may be one that it refuses.
/// This partly goes by names, so it must only ever keep a rule quiet.
/// </summary>
internal sealed class UnreadChecks
{
    private readonly FunctionAnalysis function;
    private readonly HashSet<Unknown> strings;

    /// <summary>The expressions that give one of the strings, or one that is made from it.</summary>
    private readonly List<SyntaxNode> mentions;

    public UnreadChecks(FunctionAnalysis function, IEnumerable<Unknown> strings)
    {
        this.function = function;
        this.strings = [.. strings];
        mentions = [.. Seen.Texts.Where(text => IsOneOfThem(text.Value)).Select(text => text.Spelling).Where(IsRead)];
    }

    private Observations Seen => function.Seen;

    private List<Binding> AllBindings => field ??= Bindings.AllIn(function.Syntax);

    /// <summary>Whether there is one on the way to the code, which the path leads to.</summary>
    public bool StandBefore(SyntaxNode code, PathCondition path) =>
        Seen.Elements.Exists(IsOneOfThem)
        || HasTest(before: code.SpanStart)
        || HasCall(call => call.Syntax.Span.End <= code.SpanStart, path, Formula.True)
        || mentions.Exists(new OuterCode(function).MayHaveChecked)
        || HasConditionalCheck();

    /// <summary>
    /// The same, or after it for a string that meets the goal. Most later calls only use the string, so those count
    /// that are seen to throw.
    /// </summary>
    public bool StandAround(SyntaxNode code, PathCondition path, Formula goal) =>
        StandBefore(code, path) || HasTest(before: int.MaxValue) || HasCall(call => call.IsSeenToThrow, path, goal);

    /// <summary>Whether the code is in a loop over something that is made from them, which may have no rounds for an example.</summary>
    public bool HaveLoopAround(SyntaxNode code) => code.Ancestors()
        .OfType<CommonForEachStatementSyntax>()
        .Any(loop => loop.Statement.Contains(code) && Reads(loop.Expression, VariablesMadeFromThem(AllBindings)));

    /// <summary>Whether a group has taken part, or a loop goes on, is not known either, but it refuses no value.</summary>
    private static bool MayRefuse(Test test) => test.Operation
        is not (IPropertyReferenceOperation { Property.Name: "Success" } or IInvocationOperation { TargetMethod.Name: "MoveNext" });

    private static bool HasUnreadPart(Test test) => test.UnknownParts.Exists(part => part is not FreeBoolean { IsMoot: true });

    /// <summary>A case looks at what its switch is given.</summary>
    private static SyntaxNode CodeOf(Test test) =>
        test.Syntax.Ancestors().FirstOrDefault(outer => outer is not PatternSyntax) switch
        {
            SwitchLabelSyntax { Parent.Parent: SwitchStatementSyntax choice } => choice.Expression,
            SwitchExpressionArmSyntax { Parent: SwitchExpressionSyntax choice } when test.Syntax is PatternSyntax =>
                choice.GoverningExpression,
            _ => test.Syntax,
        };

    /// <summary>Whether the test is about something else, of which it is not known how it follows from any string.</summary>
    private bool IsAboutUnrelatedValue(Test test)
    {
        if (test.Subject?.Value.Roots.ToList() is not { } roots)
            return test.Kind == TestKind.Other && test.Meaning.WithoutNot() != Formula.True;
        return roots.Count == 0 || roots.Exists(root => root.Provenance == Provenance.Edited && !strings.Contains(root));
    }

    /// <summary>A declaration or an assignment has the value too.</summary>
    private static bool IsRead(SyntaxNode code) => code is ExpressionSyntax and not AssignmentExpressionSyntax;

    /// <summary>After <c>var line = lines[i]</c>, a test of <c>i</c> or <c>lines.Length</c> is none of the line.</summary>
    private static bool IsStoredElement(SyntaxNode mention) => mention is ElementAccessExpressionSyntax { Parent: EqualsValueClauseSyntax };

    private static bool IsSearch(SyntaxNode code) => code.DescendantNodesAndSelf()
        .Any(part => part is InvocationExpressionSyntax call && call.Expression.GetLastToken().ValueText is "Match" or "Matches");

    private bool IsOneOfThem(Value value) => value.Roots.Any(strings.Contains);

    /// <summary>What <c>#if</c> chooses or hides is no part of the path after it, so an example may not get past it.</summary>
    private bool HasConditionalCheck()
    {
        var member = Enclosing.Member(function.Syntax);
        if (!ConditionalCode.IsIn(member))
            return false;
        HashSet<string> names = [.. VariablesMadeFromThem(AllBindings), .. mentions.SelectMany(Bindings.NamesIn)];
        return Detours.In(member, function.Resolver.Codebase)?.MayCheck(names) != false;
    }

    private bool HasTest(int before)
    {
        var tests = Seen.Tests.FindAll(test => test.Syntax.Span.End <= before && MayRefuse(test));
        var derived = VariablesMadeFromThem(AllBindings);
        if (tests.Exists(test => IsAboutUnrelatedValue(test) && Reads(CodeOf(test), derived)))
            return true;

        var loopsOverText = Seen.Calls
            .Where(site => site.Call.Method.Name == WellKnownMemberNames.GetEnumeratorMethodName)
            .Select(site => site.Call.Operands[0].Code.Syntax);
        List<SyntaxNode> unread =
            [.. tests.Where(HasUnreadPart).Select(CodeOf), .. loopsOverText, .. Seen.UnreadBooleans];
        HashSet<string> names = [.. derived, .. mentions.Where(mention => !IsStoredElement(mention)).SelectMany(Bindings.NamesIn)];
        return unread.Exists(check => check.Span.End <= before && Reads(check, names));
    }

    private bool HasCall(Func<UnreadCall, bool> counts, PathCondition path, Formula goal)
    {
        // A call that is given one group of a match cannot look at another.
        var derived = VariablesMadeFromThem(AllBindings.Where(binding => !IsSearch(binding.Source)));
        return Seen.UnreadCalls.Exists(call => counts(call) && CanSeeThem(call, derived) && MayBeOnTheWay(call));

        bool MayBeOnTheWay(UnreadCall call) => !function.Solver.Check(path, goal & call.Path.Beyond(path)).IsImpossible;
    }

    private bool CanSeeThem(UnreadCall call, HashSet<string> derived)
    {
        // The call that gives a string is no check of it.
        if (mentions.Exists(mention => mention.Contains(call.Syntax)))
            return false;
        if (call.Callee is IMethodSymbol { MethodKind: MethodKind.LocalFunction })
            return true;
        return Array.Exists(call.Given, HasOneOfThem) || Reads(call.Syntax, derived);
    }

    private bool HasOneOfThem(Value given)
    {
        foreach (var text in strings)
        {
            for (Value? whole = text; whole is not null; whole = whole.Owner)
            {
                if (whole == given)
                    return true;
            }
        }
        return IsOneOfThem(given);
    }

    private bool Reads(SyntaxNode code, HashSet<string> variables) =>
        mentions.Exists(code.Contains) || Bindings.NamesIn(code).Any(variables.Contains);

    private HashSet<string> VariablesMadeFromThem(IEnumerable<Binding> bindings)
    {
        var variables = new HashSet<string>();
        foreach (var binding in bindings.Where(binding => Reads(binding.Source, variables)))
            variables.UnionWith(binding.Names);
        return variables;
    }
}
