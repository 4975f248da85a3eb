using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow.Accesses;

/// <summary>A string that passes the tests before an access, and on which that throws.</summary>
/// <param name="Access">The access.</param>
/// <param name="Inputs">The function's strings that come to it.</param>
/// <param name="Guards">The tests of the string on the way.</param>
/// <param name="Input">The example.</param>
/// <param name="Text">What the string of the access then is.</param>
internal sealed record Overrun(Access Access, ArgumentInputs Inputs, List<Test> Guards, string Input, string Text);

/// <summary>Finds the accesses of a function that its tests are there to make safe, and do not.</summary>
internal sealed class Overruns(FunctionAnalysis function)
{
    /// <summary>An example must get past the earlier accesses of its string. A parser has too many of those to ask about.</summary>
    private const int MaxEarlier = 24;

    private readonly Dictionary<Unknown, List<Access>> earlierByRoot = [];

    private PathSolver Solver => function.Solver;

    public IEnumerable<Overrun> Find()
    {
        if (!function.Seen.Tests.Exists(test => test.Kind == TestKind.Text))
            yield break;

        foreach (var access in Access.AllIn(function.Seen))
        {
            if (ArgumentInputs.Of(access.Text, access.Path, function) is not { } inputs)
                continue;
            if (!earlierByRoot.TryGetValue(inputs.Root, out var earlier))
                earlierByRoot[inputs.Root] = earlier = [];
            if (earlier.Count < MaxEarlier && Check(access, inputs, earlier) is { } overrun)
                yield return overrun;
            earlier.Add(access);
        }
    }

    /// <summary>A test for a blank is a habit, and one of the length says nothing of what is in the string.</summary>
    private static bool IsMeantFor(Access access, Test guard)
    {
        if (access.NeedsOnlySomething)
            return true;
        var needsOnlyLength = access.Part is null && !access.Searches.Any();
        if (guard.AsksOnlyLength || guard.AsksOnlyForBlank)
            return needsOnlyLength && (!guard.AsksOnlyForBlank || Words.HasAny(guard.Syntax.ToString(), "length"));
        return true;
    }

    private Overrun? Check(Access access, ArgumentInputs inputs, List<Access> earlier)
    {
        if (access.Throws == Formula.False || HasUnknownPart(access.Throws) || access.Path.Depth == 0)
            return null;
        var facts = inputs.FactsWith(access.Throws);
        var guards = TestFormula.TestsIn(facts.Skip(1)).FindAll(test => test.Kind == TestKind.Text && IsMeantFor(access, test));
        if (guards.Count == 0 || !Solver.Check(facts).IsPossible)
            return null;
        if (!AskForSomething(guards, facts, inputs) || !inputs.AreReal || MayBeCheckedUnseen(access, inputs.Root))
            return null;

        var getsHere = Formula.All(earlier.Select(other => !(other.Path.Beyond(access.Path) & other.Throws)));
        if (inputs.ExampleWhere(access.Throws & getsHere) is not var (input, valuation))
            return null;
        if (access.Text.Value.TextIn(valuation) is not { } text || (access.Part is null && !access.ThrowsOn(text)))
            return null;
        return new Overrun(access, inputs, guards, input, text);
    }

    private static bool HasUnknownPart(Formula formula)
    {
        var isFound = false;
        Formula.Visit([formula], part =>
        {
            isFound |= part is FreeBoolean;
            return part is not LabelledFormula;
        });
        return isFound;
    }

    /// <summary>
    /// Whether the tests demand something of the string. One that only turns some strings away, as a test for a comment does, was never
    /// meant to make an access safe.
    /// </summary>
    private bool AskForSomething(List<Test> guards, List<Formula> facts, ArgumentInputs inputs)
    {
        // That a test has not thrown is no demand either.
        var onlyGuards = new Rewriter((part, _) => part switch
        {
            TestFormula { IsResult: false } => Formula.True,
            TestFormula { Test: { Kind: TestKind.Text } test } when !guards.Contains(test) => new FreeBoolean(),
            _ => null,
        });
        var demands = onlyGuards.Apply([.. facts.Skip(1)]);
        return Solver.Refutes([!inputs.Root.HasMinLength(1), .. demands])
            || guards.Exists(guard => guard.Questions is [TextQuestion { LooksAtEachCharacter: true }] && Solver.Refutes([!guard.Matching, .. demands]));
    }

    /// <summary>An assertion says that the string never comes, and a group's text is not tied to the string that it is from.</summary>
    private bool MayBeCheckedUnseen(Access access, Unknown root) => function.Seen.Tests
        .Where(test => test.Syntax.Span.End <= access.Code.Syntax.SpanStart)
        .Any(test => test.Subject?.Value.Roots.Any(other => other == root
            ? DeadCode.IsAsserted(Conditions.WholeOf(test.Syntax))
            : (other as CapturedText)?.Group.Input?.Roots.Contains(root) == true) == true);
}
