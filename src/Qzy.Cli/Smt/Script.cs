namespace Qzy.Cli.Smt;

/// <summary>The commands that call for output.</summary>
internal enum Request
{
    CheckSat,
    GetModel,
}

/// <summary>Runs an SMT-LIB script's commands, and stops at each one that calls for output.</summary>
internal sealed class Script
{
    private readonly Lexer lexer;
    private readonly Symbols symbols = new();
    private readonly TermReader terms;
    private readonly List<object> variables = [];

    /// <summary>The assertions that wait for a RegLan constant's definition.</summary>
    private readonly List<(int Start, MissingDefinition Missing)> postponed = [];

    private readonly Problem problem;
    private bool wasChecked;

    public Script(string text)
    {
        lexer = new Lexer(text);
        problem = new Problem(text.Length);
        terms = new TermReader(lexer, symbols, problem);
    }

    /// <summary>Whether a name or an assertion has been added since the last <c>check-sat</c>, whose model is then out of date.</summary>
    public bool HasChangedSinceCheck { get; private set; }

    /// <summary>The next request, or null at the end of the script.</summary>
    /// <exception cref="SmtException">A command before it is not valid or not supported.</exception>
    public Request? Next()
    {
        while (lexer.Next() != Token.End)
        {
            var open = lexer.Token == Token.Open ? lexer.Start : throw lexer.Unexpected("'(' to start a command");
            var command = lexer.NextSymbol();
            HasChangedSinceCheck |= command is not ("set-logic" or "set-info" or "set-option" or "get-model");
            switch (command)
            {
                case "set-logic" or "set-info" or "set-option":
                    lexer.SkipToCloseOf(open);
                    break;
                case "declare-const":
                    Declare(NewName());
                    break;
                case "declare-fun":
                    DeclareFunction();
                    break;
                case "define-fun":
                    Define(open);
                    break;
                case "assert":
                    Assert(lexer.Position);
                    break;
                case "check-sat":
                    lexer.Expect(Token.Close);
                    AssertPostponed();
                    (wasChecked, HasChangedSinceCheck) = (true, false);
                    return Request.CheckSat;
                case "get-model":
                    lexer.Expect(Token.Close);
                    return wasChecked ? Request.GetModel : throw new SmtException(open, "(get-model) must come after a (check-sat)");
                case "exit":
                    lexer.Expect(Token.Close);
                    return End();
                default:
                    throw lexer.Error($"{Lexer.Cite(lexer.Text)} is not a supported command");
            }
        }
        return End();
    }

    /// <summary>Decides what is asserted so far: each equality of regular expressions first, and then the whole.</summary>
    /// <param name="solve">Answers each query.</param>
    /// <param name="export">Is shown the whole before it is solved.</param>
    public Solution Check(Func<Constraint, Solution> solve, Action<Constraint>? export = null)
    {
        Solution? undecided = null;
        foreach (var equality in problem.Equalities.ToArray())
        {
            var difference = solve(equality.Difference);
            if (difference.Status == Status.Unknown)
            {
                undecided = difference;
                continue;
            }
            problem.Assert(difference.Status == Status.Unsatisfiable ? equality.Holds : !equality.Holds);
            problem.Equalities.Remove(equality);
        }

        export?.Invoke(problem.Assertions);

        // An undecided equality is free, so a proof stands, but an example may have guessed it wrong.
        var solution = solve(problem.Assertions);
        return solution.Status == Status.Satisfiable ? undecided ?? solution : solution;
    }

    /// <summary>The lines of the answer to <c>get-model</c>.</summary>
    public IEnumerable<string> Model(Solution example) =>
    [
        "(",
        .. variables.Select(variable => $"  (define-fun {Literals.WriteSymbol(variable.ToString()!)} () " + (variable is StringVariable text
            ? $"String {Literals.Write(example.Characters(text))})"
            : $"Bool {(example[(BooleanVariable)variable] ? "true" : "false")})")),
        ")",
    ];

    private Request? End() => wasChecked ? null : throw lexer.Error("the script ends with no (check-sat)");

    private string NewName()
    {
        var name = lexer.NextSymbol().ToString();
        return symbols.IsDeclared(name) || Operators.Find(name) is not null || Operators.Constant(name) is not null
            ? throw lexer.Error($"{Lexer.Cite(name)} is already declared")
            : name;
    }

    private Sort ReadSort()
    {
        lexer.Next();
        return (lexer.IsSymbol ? lexer.Text : default) switch
        {
            "Bool" => Sort.Bool,
            "Int" => Sort.Int,
            "String" => Sort.String,
            "RegLan" => Sort.RegLan,
            _ => throw lexer.Unexpected("the sort String, RegLan, Bool or Int"),
        };
    }

    private void DeclareFunction()
    {
        var name = NewName();
        lexer.Expect(Token.Open);
        if (lexer.Next() != Token.Close)
            throw lexer.Error("a declared function with arguments is not supported");
        Declare(name);
    }

    private void Declare(string name)
    {
        var sort = ReadSort();
        object variable = sort switch
        {
            Sort.Bool => new BooleanVariable(name),
            Sort.String => Problem.NewString(name),
            Sort.RegLan => new RegexConstant(name),
            _ => throw lexer.Error("an Int variable is not supported: a length can only be compared with a number"),
        };
        lexer.Expect(Token.Close);
        symbols.Declare(name, new Value(sort, variable));
        if (sort != Sort.RegLan)
            variables.Add(variable);
    }

    private void Define(int open)
    {
        var name = NewName();
        var parameters = new List<(string, Sort)>();
        lexer.Expect(Token.Open);
        while (lexer.Next() != Token.Close)
        {
            parameters.Add(lexer.Token == Token.Open ? (lexer.NextSymbol().ToString(), ReadSort()) : throw lexer.Unexpected("a parameter"));
            lexer.Expect(Token.Close);
        }

        var macro = new Macro(name, [.. parameters], ReadSort(), lexer.Position);
        if (parameters.Count > 0)
        {
            lexer.SkipToCloseOf(open);
        }
        else if (ReadLastTerm(asserted: false) is { Payload: not MissingDefinition } value)
        {
            symbols.Declare(name, value.As(macro.Result));
            return;
        }
        symbols.Declare(macro);
    }

    private void Assert(int start)
    {
        lexer.Position = start;
        var value = ReadLastTerm(asserted: true).As(Sort.Bool);
        if (value.Missing is { } missing)
            postponed.Add((start, missing));
        else
            problem.Assert(value.Formula);
    }

    private void AssertPostponed()
    {
        var resume = lexer.Position;
        while (postponed.Count > 0)
        {
            var (round, definitions) = (postponed.ToArray(), terms.Definitions);
            postponed.Clear();
            foreach (var (start, _) in round)
            {
                Assert(start);
                problem.Spend(lexer.Position - start, start);
            }
            if (terms.Definitions == definitions && postponed is [var (_, (name, offset)), ..])
                throw new SmtException(
                    offset, $"the RegLan constant {Lexer.Cite(name)} is not defined: assert that it equals a regular expression");
        }
        lexer.Position = resume;
    }

    /// <summary>Reads the term that ends a command.</summary>
    private Value ReadLastTerm(bool asserted)
    {
        var value = terms.Read(asserted);
        lexer.Expect(Token.Close);
        return value;
    }
}
