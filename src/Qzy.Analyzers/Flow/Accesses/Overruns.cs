using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow.Accesses;

/// <summary>Finds the accesses of a function that its tests are there to make safe, and do not.</summary>
internal sealed class Overruns(FunctionAnalysis function)
{
    /// <summary>An example must get past the earlier accesses of its string. A parser has too many of those to ask about.</summary>
    private const int MaxEarlier = 24;

    private readonly Dictionary<Unknown, List<Access>> earlierByRoot = [];
    private readonly List<Access> found = [];

    private PathSolver Solver => function.Solver;

    public IEnumerable<Overrun> Find()
    {
        if (function.Seen.Tests.Count == 0)
            yield break;

        foreach (var access in Access.AllIn(function.Seen))
        {
            if (ArgumentInputs.Of(access.Text, access.Path, function) is not { MayBeReal: true } inputs)
                continue;
            if (!earlierByRoot.TryGetValue(inputs.Root, out var earlier))
                earlierByRoot[inputs.Root] = earlier = [];
            if (earlier.Count < MaxEarlier && IsWorthAsking(access, earlier) && Check(access, inputs, earlier) is { } overrun)
            {
                found.Add(access);
                yield return overrun;
            }
            earlier.Add(access);
        }
    }

    /// <summary>One better guard would mend this along with an earlier finding, and what has not thrown once will not now.</summary>
    private bool IsWorthAsking(Access access, List<Access> earlier)
    {
        if (access.Path.Depth == 0 || access.Throws == Formula.False || HasUnknownPart(access.Throws))
            return false;
        if (earlier.Exists(other => (found.Contains(other) || other.Throws.IsSameAs(access.Throws)) && IsOnTheWay(other)))
            return false;

        var codebase = function.Resolver.Codebase;
        return !Handlers.Catch(access.Code.Syntax, codebase.Compilation.GetTypeByMetadataName($"System.{access.Exception}"), codebase);

        bool IsOnTheWay(Access other) => other.Path.Beyond(access.Path) == Formula.True;
    }

    private Overrun? Check(Access access, ArgumentInputs inputs, List<Access> earlier)
    {
        var facts = inputs.FactsWith(access.Throws);
        var guards = TestFormula.TestsIn(facts.Skip(1)).FindAll(test => test.Kind == TestKind.Text);
        var idleCounts = IdleCountsBefore(access);
        if (guards.Count + idleCounts.Count == 0 || !Solver.Check(facts).IsPossible)
            return null;
        if (idleCounts is [] && !AskForSomething(guards, facts, inputs))
            return null;
        if (!inputs.AreReal || MayBeCheckedUnseen(access, inputs) || IsMadeByLibrary(inputs.Root))
            return null;

        var getsHere = Formula.All(earlier.Select(other => !(other.Path.Beyond(access.Path) & other.Throws)));
        if (inputs.ExampleWhere(access.Throws & getsHere & AvoidsRefusals(access, inputs.Root)) is not var (input, valuation))
            return null;
        if (access.Text.Value.TextIn(valuation) is not { } text || (access.Part is null && !access.ThrowsOn(text)))
            return null;
        return new Overrun(access, inputs, [.. guards, .. idleCounts], input, text);
    }

    /// <summary>That the string comes to no call like that in <c>if (s.Length &lt; 2) Fail();</c>, which may not return.</summary>
    private Formula AvoidsRefusals(Access access, Unknown root)
    {
        var ways = function.Seen.UnreadCalls
            .Where(call => call.IsSeenToThrow && call.Syntax.Span.End <= access.Code.Syntax.SpanStart)
            .Select(call => call.Path.Beyond(access.Path))
            .Where(way => TestFormula.TestsIn(way).Exists(test => test.Subject?.Value.Roots.Contains(root) == true));
        return !Formula.Any(ways);
    }

    /// <summary>Tests such as <c>parts.Length > 0</c>, which every string passes, and which so ask it nothing.</summary>
    private static List<Test> IdleCountsBefore(Access access)
    {
        if (access.Part is null)
            return [];
        var settled = access.Path.Facts().Select(fact => fact.WithoutNot()).OfType<TestFormula>().Select(result => result.Test);
        return [.. settled.Where(test => test.Meaning.WithoutNot() == Formula.True && test.Operation.Descendants().Any(CountsParts))];

        bool CountsParts(IOperation code) =>
            code is IPropertyReferenceOperation { Property.Name: nameof(Array.Length), Instance: { } array }
            && array.Syntax.IsEquivalentTo(access.Text.Code.Syntax, topLevel: false);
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
        var onlyResults = new Rewriter((part, _) => part is TestFormula { IsResult: false } ? Formula.True : null);
        var demands = onlyResults.Apply([.. facts.Skip(1)]);
        return Solver.Refutes([inputs.Root.IsEqualTo(""), .. demands]) || guards.Exists(IsPatternThatHasMatched);

        bool IsPatternThatHasMatched(Test guard) =>
            guard.Questions is [TextQuestion { LooksAtEachCharacter: true }] && Solver.Refutes([!guard.Matching, .. demands]);
    }

    private bool MayBeCheckedUnseen(Access access, ArgumentInputs inputs)
    {
        var (code, root) = (access.Code.Syntax, inputs.Root);
        if (!inputs.AreOfGroup && new UnreadChecks(function, [root]).HaveLoopAround(code))
            return true;
        return function.Seen.Tests
            .Where(test => test.Syntax.Span.End <= code.SpanStart)
            .Any(test => test.Subject?.Value.Roots.Any(tested => ChecksRoot(test, tested)) == true);

        // An assertion says that such a string never comes, and the text of a group is not tied to the string that it is from.
        bool ChecksRoot(Test test, Unknown tested) => tested == root
            ? DeadCode.IsAsserted(Conditions.WholeOf(test.Syntax))
            : (tested as CapturedText)?.Group.Input?.Roots.Contains(root) == true;
    }

    /// <summary>A <c>Uri</c> or the full name of a file cannot be just any string. What is read or stored can.</summary>
    private bool IsMadeByLibrary(Unknown root)
    {
        if (root is CapturedText || function.Seen.Texts.Find(text => text.Value == root)?.Spelling is not { } first)
            return false;
        var member = function.Resolver.Codebase.Declarations.ModelOf(first).GetSymbolInfo(first).Symbol;
        return member is (IPropertySymbol { IsIndexer: false } or IMethodSymbol { IsGenericMethod: false })
            and { ContainingType: { IsGenericType: false } type }
            && type.IsInFramework()
            && !Words.HasAny(member.Name, "read", "variable");
    }
}
