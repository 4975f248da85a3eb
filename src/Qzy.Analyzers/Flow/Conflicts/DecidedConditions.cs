using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>
/// Groups decided tests into the conditions that a reader sees. If <c>a || b</c> is false because both operands are,
/// that is one condition. If only <c>a</c> is decided, it stands alone.
/// </summary>
internal sealed class DecidedConditions
{
    private readonly DecidedTests decided;
    private readonly PathSolver solver;
    private readonly List<WrittenTest> written = [];
    private readonly List<DecidedCondition> conditions = [];

    private DecidedConditions(DecidedTests decided, PathSolver solver)
    {
        this.decided = decided;
        this.solver = solver;
    }

    /// <summary>
    /// In the order of the source. Tests that are decided on purpose, or only by other decided tests, are left out.
    /// </summary>
    /// <param name="decided">The decided tests of a function.</param>
    /// <param name="solver">Finds their conflicts.</param>
    /// <param name="isExplainedElsewhere">Whether a test is to be left out too.</param>
    public static List<DecidedCondition> Of(
        DecidedTests decided, PathSolver solver, Func<DecidedTest, bool> isExplainedElsewhere)
    {
        var builder = new DecidedConditions(decided, solver);
        foreach (var test in decided.All.Where(test => !builder.IsMinorPartOfPattern(test)))
        {
            if (Conditions.AsWritten(test.Test.Syntax, test.Outcome) is var (code, outcome) && !isExplainedElsewhere(test))
                builder.written.Add(new WrittenTest(test, code, outcome));
        }
        foreach (var operands in builder.written.GroupBy(test => Conditions.WholeOf(test.Code)))
            builder.AddCondition(whole: operands.Key, [.. operands]);
        return builder.conditions;
    }

    /// <summary>
    /// A case that takes all that is left makes only the <c>default</c> dead, which is there on purpose.
    /// </summary>
    private static bool IsLastChoice(DecidedCondition condition)
    {
        if (!condition.Outcome)
            return false;
        var whole = Conditions.WholeOf(condition.Code);
        if (whole is SwitchLabelSyntax or PatternSyntax)
            return true;
        if (whole.Parent is not WhenClauseSyntax { Parent: { } ownCase })
            return false;

        var choice = ownCase.Ancestors().First(node => node is SwitchStatementSyntax or SwitchExpressionSyntax);
        return condition.Conflicts.SelectMany(conflict => conflict.Guards)
            .Any(guard => choice.Contains(guard.Syntax) && !ownCase.Contains(guard.Syntax));
    }

    /// <summary>In <c>TryGet(s, out var id) &amp;&amp; id != null</c>, the compiler cannot tell that the test is not needed.</summary>
    private static bool ChecksOutputForNull(Conflict conflict) =>
        conflict.Test.Kind == TestKind.Null
        && conflict.Guards.Exists(guard => guard.Operation.CallArguments().Any(one => one.Parameter?.RefKind == RefKind.Out));

    private static bool NamesDeclaration(IOperation part) => part switch
    {
        IInvocationOperation call => !call.TargetMethod.ContainingType.IsInFramework(),
        IMemberReferenceOperation read => read.Member.IsStatic || read.Type.IsBoolean(),
        _ => part is ILocalReferenceOperation { Local.IsConst: true },
    };

    /// <summary>
    /// An operand of <c>or</c> counts only if it never matches, and the pattern around it is not decided itself.
    /// </summary>
    private bool IsMinorPartOfPattern(DecidedTest part) =>
        part.Test.Operation is IPatternOperation
        && (part.Outcome || decided.All.Exists(other => other != part && other.Test.Syntax.Contains(part.Test.Syntax)));

    private void AddCondition(SyntaxNode whole, List<WrittenTest> operands)
    {
        if (Conditions.Evaluate(whole, code => operands.Find(one => one.Code == code)?.Outcome) is not { } forced)
        {
            foreach (var operand in operands)
                Add([operand], new CodeOutcome(operand.Code, operand.Outcome), dead: [], isNeverEntered: !operand.Outcome);
            return;
        }

        var deciding = operands.FindAll(operand => forced.Operands.Contains(operand.Code));
        var shown = deciding is [var only]
            ? new CodeOutcome(only.Code, only.Outcome)
            : new CodeOutcome(Conditions.WithoutParentheses(whole), forced.Outcome);
        Add(deciding, shown, DeadCode.Of(whole, forced.Outcome, NeverMatches), isNeverEntered: !forced.Outcome);
    }

    private bool NeverMatches(SwitchLabelSyntax label)
    {
        var pattern = (label as CasePatternSwitchLabelSyntax)?.Pattern;
        return written.Exists(test => !test.Outcome && (test.Code == label || test.Code == pattern));
    }

    private void Add(List<WrittenTest> tests, CodeOutcome shown, List<SyntaxNode> dead, bool isNeverEntered)
    {
        var conflicts = new List<Conflict>();
        var setters = new List<DecidedCondition>();
        foreach (var test in tests.Select(one => one.Decided))
        {
            var conflict = Conflict.Of(test, isLeftOut: decided.Contains, solver);
            if (conflict is not null && (IsDueToDeclarations(conflict) || ChecksOutputForNull(conflict)))
                return;
            if (conflict is null && dead.Count > 0)
                conflict = ConflictThroughFlag(test, setters);
            if (conflict is null)
                return;
            conflicts.Add(conflict);
        }

        var condition = new DecidedCondition(shown.Code, shown.Outcome, conflicts, dead, isNeverEntered);
        if (IsLastChoice(condition))
            return;
        condition = condition with { Kind = new Belief(condition, solver).Rank() };
        conditions.Add(condition);
        setters.ForEach(setter => setter.TestOfFlag = condition);
    }

    /// <summary>
    /// In <c>var isDir = s.EndsWith('/'); if (isDir) ...</c>, the flag is decided only because its setter is. The dead
    /// code is at the flag, so the flag takes over the setter's conflict.
    /// </summary>
    /// <param name="flag">The test of the flag.</param>
    /// <param name="takenOver">Gets the conditions that set it.</param>
    private Conflict? ConflictThroughFlag(DecidedTest flag, List<DecidedCondition> takenOver)
    {
        if (flag.Test.Kind != TestKind.Flag)
            return null;
        var setterTests = TestFormula.TestsIn(flag.Test.Meaning);
        var setters = conditions.FindAll(earlier => earlier is { Dead: [], TestOfFlag: null }
            && earlier.Conflicts.Exists(conflict => setterTests.Contains(conflict.Test)));
        if (setters.SelectMany(setter => setter.Conflicts).ToList() is not [.., var last] ofSetters)
            return null;

        bool IsLeftOut(Test test) => decided.Contains(test) && !ofSetters.Exists(conflict => conflict.Test == test);
        if (Conflict.Of(flag, IsLeftOut, solver) is not { } ofFlag)
            return null;
        takenOver.AddRange(setters);
        return ofFlag with { OfSetter = last };
    }

    /// <summary>
    /// Whether a test is decided all by itself because of something that is declared elsewhere: a constant that someone
    /// may change, as in <c>s.Length >= MinLength</c> where that is 0, or a helper, which is analyzed in its own right.
    /// </summary>
    private bool IsDueToDeclarations(Conflict conflict)
    {
        if (conflict.Guards.Count > 0)
            return false;
        var isDueToSubject = conflict.Test.Subject is { Value: var subject }
            && !solver.Refutes(ValueFormula.Replacing(subject, Unknown.AnyString()).Apply(conflict.Goal));
        return !isDueToSubject && conflict.Test.Operation.DescendantsAndSelf().Any(NamesDeclaration);
    }

    /// <summary>A decided test, the code that its author sees it as, and the value of that code.</summary>
    private sealed record WrittenTest(DecidedTest Decided, SyntaxNode Code, bool Outcome);
}
