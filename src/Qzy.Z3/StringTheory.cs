using Microsoft.Z3;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Z3;

/// <summary>A constraint in Z3's theory of strings. It starts from our terms, and uses none of our automata or engines.</summary>
internal sealed class StringTheory : IConstraintVisitor<BoolExpr>
{
    /// <summary>Z3 hardly counts the derivatives of a regex as resources, so without a clock a check can run for minutes.</summary>
    private const uint TimeLimitMilliseconds = 5_000;

    private readonly Z3Session session;
    private readonly RegexBuilder regexes;
    private readonly Dictionary<Language, Bounds> languages;
    private readonly Dictionary<StringVariable, SeqExpr> strings = [];
    private readonly Dictionary<Constraint, BoolExpr> formulas = [];
    private readonly List<BoolExpr> assertions = [];

    /// <summary>The languages that each string must be in, whatever else holds.</summary>
    private readonly Dictionary<StringVariable, List<ReExpr>> required = [];

    /// <summary>What some language is only bounded for. Z3 is then free between the bounds, so only its proofs count.</summary>
    private readonly string? inexact;

    /// <exception cref="NotSupportedException">SMT-LIB cannot say it. The message names what is in the way.</exception>
    private StringTheory(Z3Session session, Constraint constraint, Casing casing)
    {
        this.session = session;
        var nodes = Subterms.BottomUp([constraint], OperandsOf);
        languages = nodes.OfType<Constraint.Membership>().Select(atom => atom.Language).Distinct()
            .ToDictionary(language => language, language => WithoutLookarounds(language.Under(casing)));
        var domains = nodes.SelectMany(VariablesOf).Distinct()
            .ToDictionary(variable => variable, variable => Term.Star(Term.Character(variable.Characters)));
        inexact = languages.Values.FirstOrDefault(bounds => !bounds.IsExact)?.Cause;

        // Z3 has more letters than there are classes, so even a variable over all characters needs its domain.
        var letters = Term.Repeat(new CharacterTerm(CharSet.CodePoints), 0, Term.Unbounded);
        var literals = nodes.OfType<Constraint.Equation>().SelectMany(equation => equation.Parts, (_, part) => part.Literal ?? []);
        var tested = languages.Values.SelectMany(bounds => new[] { bounds.Lower, bounds.Upper });
        regexes = new RegexBuilder(Z3, [letters, .. domains.Values, .. tested, .. literals.Select(Term.Literal)]);
        foreach (var (variable, domain) in domains)
        {
            strings[variable] = (SeqExpr)Z3.MkFreshConst("s", Z3.StringSort);
            required[variable] = [regexes[domain == Term.Anything ? letters : domain]];
        }
        foreach (var node in nodes)
            formulas[node] = node.Accept(this);
        Require(constraint);
    }

    private Context Z3 => session.Context;

    /// <summary>Z3's own answer, and the reason if that is Unknown.</summary>
    /// <param name="session">Where to ask.</param>
    /// <param name="constraint">The question.</param>
    /// <param name="casing">How IgnoreCase pairs the letter I.</param>
    /// <param name="example">If given, the variables must have the values that they have in it.</param>
    public static (Status Status, string? Reason) Decide(Z3Session session, Constraint constraint, Casing casing, Solution? example = null)
    {
        try
        {
            return new StringTheory(session, constraint, casing).Decide(example);
        }
        catch (NotSupportedException obstacle)
        {
            return (Status.Unknown, $"its string theory cannot express {obstacle.Message}");
        }
    }

    public BoolExpr VisitTrue() => Z3.MkTrue();

    public BoolExpr Visit(Constraint.Negation negation) => !formulas[negation.Operand];

    public BoolExpr Visit(Constraint.Conjunction both) => formulas[both.Left] & formulas[both.Right];

    public BoolExpr Visit(Constraint.Membership test) => IsIn(test.Variable, languages[test.Language]);

    public BoolExpr Visit(Constraint.MinimumLength test) => Z3.MkLength(strings[test.Variable]) >= test.Length;

    /// <remarks>
    /// One letter for each class keeps equal strings equal. It may make others equal, but no answer of ours needs them apart.
    /// </remarks>
    public BoolExpr Visit(Constraint.Equation equation)
    {
        var parts = Array.ConvertAll(equation.Parts, part => part.Literal is { } text ? regexes.Literal(text) : strings[part.Variable!]);
        return Z3.MkEq(strings[equation.Whole], parts is [var only] ? only : Z3.MkConcat(parts));
    }

    public BoolExpr Visit(BooleanVariable variable) => NewBoolean();

    private static Bounds WithoutLookarounds(Bounds bounds) => bounds.Select(LookaroundRemoval.From);

    private static Constraint[] OperandsOf(Constraint node) => node switch
    {
        Constraint.Negation negation => [negation.Operand],
        Constraint.Conjunction conjunction => [conjunction.Left, conjunction.Right],
        _ => [],
    };

    private static IEnumerable<StringVariable> VariablesOf(Constraint node) => node switch
    {
        Constraint.Membership test => [test.Variable],
        Constraint.MinimumLength test => [test.Variable],
        Constraint.Equation equation => [equation.Whole, .. equation.Parts.Select(part => part.Variable).OfType<StringVariable>()],
        _ => [],
    };

    /// <summary>Asserts the constraint, with the languages that it requires of each string as one intersection.</summary>
    /// <remarks>
    /// Z3 4.15 and 4.16 see at once that an intersection is empty. Given the same languages one by one, such as <c>\w+-\w+</c>
    /// and "no dash", they try ever longer strings until their time is up.
    /// </remarks>
    private void Require(Constraint constraint)
    {
        var parts = Subterms.BottomUp([constraint], node => node is Constraint.Conjunction ? OperandsOf(node) : []);
        foreach (var part in parts.Where(part => part is not Constraint.Conjunction))
        {
            if (part is Constraint.Membership test)
                required[test.Variable].Add(regexes[languages[test.Language].Upper]);
            else if (part is Constraint.Negation { Operand: Constraint.Membership refused })
                required[refused.Variable].Add(Z3.MkComplement(regexes[languages[refused.Language].Lower]));
            else
                assertions.Add(formulas[part]);
        }
        foreach (var (variable, all) in required)
            assertions.Add(Z3.MkInRe(strings[variable], all is [var only] ? only : Z3.MkIntersect([.. all])));
    }

    private (Status, string?) Decide(Solution? example)
    {
        if (example is not null)
        {
            assertions.AddRange(strings.Select(pair => Z3.MkEq(pair.Value, regexes.Literal(example.Characters(pair.Key)))));
            assertions.AddRange(formulas.Keys.OfType<BooleanVariable>().Select(flag => example[flag] ? formulas[flag] : !formulas[flag]));
        }
        return session.Check([.. assertions], TimeLimitMilliseconds) switch
        {
            Status.Unknown => (Status.Unknown, "its string theory found no answer within its limits"),
            Status.Satisfiable when inexact is not null => (Status.Unknown, $"its string theory cannot express {inexact}"),
            var status => (status, null),
        };
    }

    private BoolExpr IsIn(StringVariable variable, Bounds bounds) =>
        bounds.IsExact ? IsIn(variable, bounds.Upper) : IsIn(variable, bounds.Lower) | (IsIn(variable, bounds.Upper) & NewBoolean());

    private BoolExpr IsIn(StringVariable variable, Term term) => Z3.MkInRe(strings[variable], regexes[term]);

    private BoolExpr NewBoolean() => (BoolExpr)Z3.MkFreshConst("b", Z3.BoolSort);
}
