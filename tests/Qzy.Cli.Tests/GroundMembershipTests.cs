using Qzy.Automata;
using Qzy.Cli.Smt;

namespace Qzy.Cli.Tests;

public class GroundMembershipTests
{
    [Fact]
    public void It_agrees_with_the_solver_on_random_terms()
    {
        var random = new Random(1);
        var members = 0;
        for (var round = 0; round < 3000 * Fuzz.Scale; round++)
        {
            var (x, term, text) = (Problem.NewString("x"), RandomTerm(random, 4), random.GetString("ab", random.Next(6)));
            var isMember = Solver.Solve(x.IsIn(term) & x.IsEqualTo(text)).Status == Status.Satisfiable;

            Assert.True(GroundMembership.Holds([.. text], term) == isMember, $"round {round}");
            members += isMember ? 1 : 0;
        }
        Assert.InRange(members, 500 * Fuzz.Scale, 2500 * Fuzz.Scale);
    }

    /// <summary>Around the longest literal that fits, and with more repetitions than it will count.</summary>
    [Theory]
    [InlineData(63, 1)]
    [InlineData(64, 1)]
    [InlineData(3, 6000)]
    public void What_is_too_much_for_it_goes_to_the_solver(int length, int copies)
    {
        var regex = $"""(re.++ (re.comp (re.++ re.all (str.to_re "b") re.all)) ((_ re.^ {copies}) (re.opt (str.to_re "c"))))""";
        var (member, stranger) = (new string('a', length), new string('a', length - 1) + "b");

        Assert.Equal(["sat"], Run.Solve($"""(assert (str.in_re "{member}" {regex}))(check-sat)""").Lines);
        Assert.Equal(["unsat"], Run.Solve($"""(assert (not (str.in_re "{member}" {regex})))(check-sat)""").Lines);
        Assert.Equal(["unsat"], Run.Solve($"""(assert (str.in_re "{stranger}" {regex}))(check-sat)""").Lines);
    }

    private static Term RandomTerm(Random random, int depth) => (depth == 0 ? 0 : random.Next(8)) switch
    {
        0 => random.GetItems([Term.Character('a'), Term.Character('b'), Term.AnyCharacter, Term.Empty], 1)[0],
        1 or 2 => Term.Sequence(RandomTerm(random, depth - 1), RandomTerm(random, depth - 1)),
        3 => Term.Union(RandomTerm(random, depth - 1), RandomTerm(random, depth - 1)),
        4 => Term.Intersection(RandomTerm(random, depth - 1), RandomTerm(random, depth - 1)),
        5 => Term.Complement(RandomTerm(random, depth - 1)),
        _ => Term.Repeat(RandomTerm(random, depth - 1), random.Next(3), random.GetItems([2, 3, Term.Unbounded], 1)[0]),
    };
}
