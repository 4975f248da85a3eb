namespace Qzy.Cli.Smt;

/// <summary>Reads the commands that introduce a name, from just after the command's own.</summary>
internal sealed class Declarations(Lexer lexer, Symbols symbols, TermReader terms, Scopes scopes)
{
    /// <summary>The strings and Booleans that a model lists.</summary>
    public List<(string Name, Value Value)> Variables { get; } = [];

    public void DeclareConstant() => Declare(symbols.NewName(lexer));

    public void DeclareFunction()
    {
        var name = symbols.NewName(lexer);
        lexer.Expect(Token.Open);
        if (lexer.Next() != Token.Close)
            throw lexer.Error("a declared function with arguments is not supported");
        Declare(name);
    }

    public void DefineConstant() => DefineConstant(new Macro(symbols.NewName(lexer), [], ReadSort(), lexer.Position));

    /// <param name="open">Where the command starts.</param>
    public void DefineFunction(int open)
    {
        var name = symbols.NewName(lexer);
        var parameters = new List<(string, Sort)>();
        lexer.Expect(Token.Open);
        while (lexer.Next() != Token.Close)
        {
            parameters.Add(lexer.Token == Token.Open ? (lexer.NextSymbol().ToString(), ReadSort()) : throw lexer.Unexpected("a parameter"));
            lexer.Expect(Token.Close);
        }

        var macro = new Macro(name, [.. parameters], ReadSort(), lexer.Position);
        if (parameters.Count == 0)
        {
            DefineConstant(macro);
            return;
        }
        lexer.SkipToCloseOf(open);
        symbols.Declare(macro);
    }

    /// <summary>Its value is worked out once, unless it has to wait for a RegLan constant.</summary>
    private void DefineConstant(Macro macro)
    {
        var value = terms.Read(asserted: false);
        lexer.Expect(Token.Close);
        if (symbols.IsDeclared(macro.Name))
            throw value.Error($"{Lexer.Cite(macro.Name)} is already declared");

        if (value.Payload is MissingDefinition)
            symbols.Declare(macro);
        else
            symbols.Declare(macro.Name, value.As(macro.Result));
    }

    private void Declare(string name)
    {
        var sort = ReadSort();
        var value = new Value(sort, sort switch
        {
            Sort.Bool => new BooleanVariable(name),
            Sort.String => Problem.NewString(name),
            Sort.RegLan => new RegexConstant(name),
            _ => throw lexer.Error("an Int variable is not supported: a length can only be compared with a number"),
        });
        lexer.Expect(Token.Close);
        symbols.Declare(name, value);
        if (sort != Sort.RegLan)
            scopes.Add(Variables, (name, value));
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
}
