namespace Qzy.Cli.Smt;

/// <summary>The commands that call for output.</summary>
internal enum Request
{
    CheckSat,
    GetModel,
    GetValue,
    Echo,
}

/// <summary>Runs an SMT-LIB script's commands, and stops at each one that calls for output.</summary>
internal sealed class Script
{
    private readonly Lexer lexer;
    private readonly Scopes scopes = new();
    private readonly TermReader terms;
    private readonly Declarations declarations;
    private readonly Problem problem;

    /// <summary>The assertions that wait for a RegLan constant's definition.</summary>
    private readonly List<(int Start, MissingDefinition Missing)> postponed = [];

    /// <summary>The terms of the last <c>get-value</c>: where each starts, and how it is written.</summary>
    private readonly List<(int Start, string Spelling)> asked = [];

    private bool wasChecked;

    public Script(string text)
    {
        var symbols = new Symbols(scopes);
        lexer = new Lexer(text);
        problem = new Problem(text.Length, scopes);
        terms = new TermReader(lexer, symbols, problem);
        declarations = new Declarations(lexer, symbols, terms, scopes);
    }

    /// <summary>Whether names, assertions or levels have changed since the last <c>check-sat</c>, which outdates its model.</summary>
    public bool HasChangedSinceCheck { get; private set; }

    /// <summary>The string of the last <c>echo</c>, as it is written, quotes and all.</summary>
    public string Echo { get; private set; } = "";

    /// <inheritdoc cref="Declarations.Variables"/>
    public List<(string Name, Value Value)> Variables => declarations.Variables;

    /// <summary>The next request, or null at the end of the script.</summary>
    /// <exception cref="SmtException">A command before it is not valid or not supported.</exception>
    public Request? Next()
    {
        while (lexer.Next() != Token.End)
        {
            var open = lexer.Token == Token.Open ? lexer.Start : throw lexer.Unexpected("'(' to start a command");
            switch (lexer.NextSymbol())
            {
                case "set-logic" or "set-info" or "set-option":
                    lexer.SkipToCloseOf(open);
                    break;
                case "check-sat":
                    lexer.Expect(Token.Close);
                    AssertPostponed();
                    (wasChecked, HasChangedSinceCheck) = (true, false);
                    return Request.CheckSat;
                case "get-model":
                    lexer.Expect(Token.Close);
                    return wasChecked ? Request.GetModel : throw new SmtException(open, "(get-model) must come after a (check-sat)");
                case "get-value":
                    ReadAskedTerms();
                    return wasChecked ? Request.GetValue : throw new SmtException(open, "(get-value) must come after a (check-sat)");
                case "echo":
                    Echo = lexer.Next() == Token.String ? lexer.SkipTerm() : throw lexer.Unexpected("a string");
                    lexer.Expect(Token.Close);
                    return Request.Echo;
                case "exit":
                    lexer.Expect(Token.Close);
                    return End();
                default:
                    Change(open);
                    break;
            }
        }
        return End();
    }

    /// <inheritdoc cref="Problem.Check"/>
    public Solution Check(Func<Constraint, Solution> solve, Action<Constraint>? export = null) => problem.Check(solve, export);

    /// <summary>The lines of the answer to the last <c>get-value</c>.</summary>
    /// <param name="example">What the last <c>check-sat</c> found.</param>
    /// <param name="solve">Answers what is not settled by reading, such as an equality of regular expressions.</param>
    public List<string> Values(Solution example, Func<Constraint, Solution> solve)
    {
        var resume = lexer.Position;
        terms.Model = new Model(example, formula => CheckAlso(formula, solve));

        // A level of its own takes what reading the terms leaves behind.
        scopes.Push(1);
        problem.SetAssertionsAside();
        var pairs = asked.ConvertAll(term => $"({term.Spelling} {ValueAt(term.Start)})");
        scopes.Pop(1);
        (terms.Model, lexer.Position) = (null, resume);
        return [.. pairs.Select((pair, i) => (i == 0 ? "(" : " ") + pair + (i == pairs.Count - 1 ? ")" : ""))];
    }

    private Request? End() => wasChecked ? null : throw lexer.Error("the script ends with no (check-sat)");

    private void Change(int open)
    {
        HasChangedSinceCheck = true;
        switch (lexer.Text)
        {
            case "declare-const":
                declarations.DeclareConstant();
                break;
            case "declare-fun":
                declarations.DeclareFunction();
                break;
            case "define-const":
                declarations.DefineConstant();
                break;
            case "define-fun":
                declarations.DefineFunction(open);
                break;
            case "assert":
                Assert(lexer.Position);
                break;
            case "push":
                scopes.Push(ReadLevels());
                break;
            case "pop":
                var levels = ReadLevels();
                scopes.Pop(levels <= scopes.Depth ? levels : throw new SmtException(open, $"cannot pop {levels} of {scopes.Depth} levels"));
                break;
            default:
                throw lexer.Error($"{Lexer.Cite(lexer.Text)} is not a supported command");
        }
    }

    private int ReadLevels()
    {
        if (lexer.Next() == Token.Close)
            return 1;
        var levels = Literals.ReadNumeral(lexer);
        lexer.Expect(Token.Close);
        return levels;
    }

    private void ReadAskedTerms()
    {
        asked.Clear();
        lexer.Expect(Token.Open);
        while (lexer.Next() != Token.Close || asked.Count == 0)
            asked.Add((lexer.Start, lexer.SkipTerm()));
        lexer.Expect(Token.Close);
    }

    private string ValueAt(int start)
    {
        lexer.Position = start;
        var value = terms.Read(asserted: false);
        return value.Missing is { } missing ? throw missing.Error() : Model.Write(value);
    }

    private Solution CheckAlso(Constraint formula, Func<Constraint, Solution> solve)
    {
        scopes.Push(1);
        problem.Assert(formula);
        var solution = problem.Check(solve);
        scopes.Pop(1);
        return solution;
    }

    private void Assert(int start)
    {
        lexer.Position = start;
        var value = terms.Read(asserted: true);
        lexer.Expect(Token.Close);
        if (value.As(Sort.Bool).Missing is { } missing)
            scopes.Add(postponed, (start, missing));
        else
            problem.Assert(value.Formula);
    }

    private void AssertPostponed()
    {
        var resume = lexer.Position;
        while (postponed.Count > 0)
        {
            var (round, definitions) = (scopes.TakeAll(postponed), terms.Definitions);
            foreach (var (start, _) in round)
            {
                Assert(start);
                problem.Spend(lexer.Position - start, start);
            }
            if (terms.Definitions == definitions && postponed is [var (_, missing), ..])
                throw missing.Error();
        }
        lexer.Position = resume;
    }
}
