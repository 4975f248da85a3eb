using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Cli;

/// <summary>
/// Finds different strings that pass some tests. A query that excludes all earlier strings grows with their number, and soon turns
/// to unreadable characters. So small edits of the strings found so far come first.
/// </summary>
internal sealed class ExampleFinder
{
    private const string Readable = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    /// <summary>Trying an edit reads the whole string, so a long one is edited only this far from its end.</summary>
    private const int MaxEditedPositions = 64;

    private readonly StringVariable text;
    private readonly IReadOnlyList<(Constraint.Membership Test, bool Holds)> tests;
    private readonly Casing casing = Replay.CurrentCasing;
    private readonly HashSet<string> known = [];
    private readonly Queue<IEnumerator<string>> edits = new();

    public ExampleFinder(StringVariable text, IReadOnlyList<(Constraint.Membership Test, bool Holds)> tests)
    {
        (this.text, this.tests) = (text, tests);
        Goal = Constraint.All(tests.Select(one => one.Holds ? one.Test : !one.Test));
    }

    public Constraint Goal { get; }

    public List<string> Found { get; } = [];

    /// <summary>Looks for one more. Even an edit is put to the solver, so that every example is counted and checked alike.</summary>
    public Solution FindNext(Session session)
    {
        var isNew = Found.Count == 0 ? Constraint.True
            : NextEdit(session) is { } edit ? text.IsEqualTo(edit)
            : !text.IsIn(Term.Union([.. Found.Select(Term.Literal)]));
        var solution = session.Solve(Goal & isNew);
        if (solution.Status == Status.Satisfiable)
        {
            Found.Add(solution[text]);
            known.Add(Found[^1]);
            edits.Enqueue(EditsOf(Found[^1]).GetEnumerator());
        }
        return solution;
    }

    /// <summary>One character replaced, or doubled.</summary>
    private static IEnumerable<string> EditsOf(string example)
    {
        var positions = Enumerable.Range(0, example.Length).TakeLast(MaxEditedPositions).Reverse().ToList();
        return Readable.SelectMany(_ => positions, (letter, at) => $"{example[..at]}{letter}{example[(at + 1)..]}")
            .Concat(positions.Select(at => example.Insert(at, $"{example[at]}")));
    }

    private string? NextEdit(Session session)
    {
        while (!session.IsTimedOut && edits.TryPeek(out var candidates))
        {
            if (!candidates.MoveNext())
                edits.Dequeue();
            else if (!known.Contains(candidates.Current) && Passes(candidates.Current))
                return candidates.Current;
        }
        return null;
    }

    private bool Passes(string candidate) => tests.All(one => one.Test.Language.Contains(candidate, casing) == one.Holds);
}
