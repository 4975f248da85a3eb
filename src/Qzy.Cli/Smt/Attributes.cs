namespace Qzy.Cli.Smt;

/// <summary>What follows the term in <c>(! term :named n)</c>. Any other attribute is a hint, and is passed over.</summary>
internal static class Attributes
{
    /// <summary>Reads up to the closing parenthesis.</summary>
    public static void Read(Lexer lexer, Symbols symbols, Value term)
    {
        lexer.Next();
        do
        {
            if (!lexer.IsKeyword)
                throw lexer.Unexpected("an attribute, such as :named");

            if (lexer.Text is ":named")
            {
                if (symbols.FunctionDepth > 0)
                    throw lexer.Error("a term cannot be named inside a function with parameters");
                symbols.Declare(symbols.NewName(lexer), term, namedAt: lexer.Start);
                lexer.Next();
            }
            else if (lexer.Next() != Token.Close && !lexer.IsKeyword)
            {
                lexer.SkipTerm();
                lexer.Next();
            }
        }
        while (lexer.Token != Token.Close);
    }
}
