using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy;

/// <summary>The paper's SMT-to-BFA: rewrites a constraint into one Boolean automaton, under one casing.</summary>
/// <param name="casing">Null for the current culture's. Loading a culture takes milliseconds, so that waits until a test needs it.</param>
/// <param name="budget">Pays for the work.</param>
internal sealed class ConstraintCompiler(Casing? casing, Budget budget) : IConstraintVisitor<BooleanAutomaton>
{
    private readonly AtomTable atoms = new(budget);
    private readonly Dictionary<Constraint, int> compiled = [];
    private readonly Dictionary<StringVariable, Subject> subjects = [];
    private readonly Dictionary<Atom, BooleanVariable> booleans = [];

    /// <summary>The tests that are known only between two bounds.</summary>
    public readonly List<Constraint.Membership> BoundedTests = [];

    public bool DependsOnCulture { get; private set; }

    public BooleanAutomaton Compile(Constraint root)
    {
        var pending = new Stack<Constraint>();
        for (pending.Push(root); pending.Count > 0;)
        {
            budget.Spend(5);
            var constraint = pending.Peek();
            if (constraint.FirstOperandNotIn(compiled) is { } operand)
                pending.Push(operand);
            else
                compiled[pending.Pop()] = constraint.Accept(this).Initial.Code;
        }
        return Compiled(root);
    }

    public Assignment Decode(Witness witness)
    {
        var strings = new Dictionary<StringVariable, int[]>();
        foreach (var subject in subjects.Values)
        {
            if (witness.Strings.TryGetValue(subject.Track, out var text))
                strings[subject.Variable] = text;
        }

        var trueBooleans = new HashSet<BooleanVariable>();
        foreach (var atom in witness.TrueAtoms)
        {
            if (booleans.TryGetValue(atom, out var variable))
                trueBooleans.Add(variable);
        }
        return new Assignment(strings, trueBooleans);
    }

    public BooleanAutomaton VisitTrue() => atoms.Everything;

    public BooleanAutomaton Visit(Constraint.Negation negation) => !Compiled(negation.Operand);

    public BooleanAutomaton Visit(Constraint.Conjunction both) => Compiled(both.Left) & Compiled(both.Right);

    public BooleanAutomaton Visit(Constraint.Membership test)
    {
        var subject = SubjectOf(test.Variable);
        if (subject.Memberships.TryGetValue(test.Language, out var first))
            return Compiled(first);
        subject.Memberships[test.Language] = test;

        DependsOnCulture |= test.Language.DependsOnCulture;
        var bounds = test.Language.Under(DependsOnCulture ? casing ?? Replay.CurrentCasing : default, budget.Cancellation);
        var upper = atoms.Matching(subject.Track, bounds.Upper);
        if (bounds.IsExact)
            return upper;

        // Asserted, this comes to the upper bound, and negated to the lower one. Both uses of one test still agree.
        BoundedTests.Add(test);
        return atoms.Matching(subject.Track, bounds.Lower) | (upper & atoms.Of(new FreeAtom()));
    }

    public BooleanAutomaton Visit(Constraint.MinimumLength test)
    {
        var subject = SubjectOf(test.Variable);
        if (subject.Lengths.TryGetValue(test.Length, out var first))
            return Compiled(first);
        subject.Lengths[test.Length] = test;
        return atoms.Of(new LengthAtom(subject.Track, test.Length));
    }

    public BooleanAutomaton Visit(Constraint.Equation equation)
    {
        budget.Spend(equation.Parts.Length);
        var parts = Array.ConvertAll(
            equation.Parts, part => new EquationPart(part.Variable is null ? null : SubjectOf(part.Variable).Track, part.Literal));
        return atoms.Of(new EquationAtom(SubjectOf(equation.Whole).Track, parts));
    }

    public BooleanAutomaton Visit(BooleanVariable variable)
    {
        var atom = new FreeAtom();
        booleans[atom] = variable;
        return atoms.Of(atom);
    }

    private BooleanAutomaton Compiled(Constraint constraint) => new(atoms, new Signal(compiled[constraint]));

    private Subject SubjectOf(StringVariable variable) =>
        subjects.TryGetValue(variable, out var subject)
            ? subject
            : subjects[variable] = new Subject(variable, atoms.NewTrack(variable.Characters));

    /// <summary>A string variable, and the first of each test of it, which later equal ones share.</summary>
    private sealed class Subject(StringVariable variable, Track track)
    {
        public readonly StringVariable Variable = variable;
        public readonly Track Track = track;
        public readonly Dictionary<Language, Constraint> Memberships = [];
        public Dictionary<int, Constraint> Lengths => field ??= [];
    }
}
