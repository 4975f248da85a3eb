using System.Runtime.InteropServices;

namespace Qzy.Cli.Smt;

/// <summary>
/// Reads a term and works out its value in one pass. There is no syntax tree and no recursion: each open parenthesis is a frame
/// on one stack, and the values of its arguments wait on another.
/// </summary>
internal sealed class TermReader(Lexer lexer, Symbols symbols, Problem problem)
{
    private readonly List<Frame> frames = [];
    private readonly List<Value> values = [];

    /// <summary>The names of the <c>let</c> bindings being read. They take effect together, after the last.</summary>
    private readonly List<string> names = [];

    private bool isAssertion;

    private enum Stage
    {
        /// <summary>Takes terms up to a closing parenthesis. The other stages take one term.</summary>
        Arguments,
        LetBinding,
        LetBody,
        MacroBody,
        Annotated,
    }

    /// <summary>How many RegLan constants have been defined.</summary>
    public int Definitions { get; private set; }

    /// <summary>While this is set, each term is read as its value in the model.</summary>
    public Model? Model { get; set; }

    private ref Frame Top => ref CollectionsMarshal.AsSpan(frames)[^1];

    /// <summary>Whether the term that is read next must hold, so that an equality there can be a definition.</summary>
    private bool IsAsserted => frames.Count == 0
        ? isAssertion
        : Top.IsAsserted && (Top.Stage is not (Stage.Arguments or Stage.LetBinding) || ReferenceEquals(Top.Function, Operators.And));

    public Value Read(bool asserted)
    {
        isAssertion = asserted;
        values.Clear();
        do
        {
            if (Step())
                FinishBodies();
        }
        while (frames.Count > 0);
        return values[0];
    }

    /// <returns>Whether a term was completed.</returns>
    private bool Step()
    {
        var token = lexer.Next();
        var offset = lexer.Start;
        if (symbols.MacroDepth > 0)
            problem.Spend(lexer.Position - offset, frames[0].Offset);

        return token switch
        {
            Token.Open => Open(offset),
            Token.Close when frames.Count > 0 && Top.Stage == Stage.Arguments => Close(),
            Token.End when frames.Count > 0 => throw Lexer.NeverClosed(Top.Offset),
            Token.Close or Token.End => throw lexer.Unexpected("a term"),
            Token.String => Push(Literals.ReadString(lexer), offset),
            _ => lexer.IsSymbol ? Symbol(offset) : Push(Value.Integer(Literals.ReadNumeral(lexer)), offset),
        };
    }

    private bool Push(Value value, int offset)
    {
        values.Add(value with { Offset = offset });
        return true;
    }

    private void Begin(Stage stage, object? function, int offset) =>
        frames.Add(new Frame(stage, function, offset, values.Count, IsAsserted));

    private bool Symbol(int offset)
    {
        var (value, macro) = symbols.Find(lexer.Text);
        if (value is { } known)
            return Push(Model?.Substitute(known with { Offset = offset }) ?? known, offset);
        if (macro is null)
            return Push(Operators.Constant(lexer.Text) ?? throw UnknownName(), offset);

        Begin(Stage.Arguments, macro, offset);
        return Close();
    }

    private SmtException UnknownName() => lexer.Error(
        Operators.Find(lexer.Text) is not null ? $"{Lexer.Cite(lexer.Text)} needs arguments"
        : lexer.Text is ['-', >= '0' and <= '9', ..] ? $"{Lexer.Cite(lexer.Text)} is not a number in SMT-LIB: write a negative one as (- 1)"
        : $"{Lexer.Cite(lexer.Text)} is not declared");

    private bool Open(int offset)
    {
        if (lexer.Next() == Token.Open)
        {
            OpenIndexed(offset);
        }
        else if (!lexer.IsSymbol)
        {
            throw lexer.Unexpected("the name of a function");
        }
        else if (Operators.Find(lexer.Text) is { } function)
        {
            Begin(Stage.Arguments, function.Indices == 0 ? function : throw WrongIndices(function), offset);
        }
        else if (lexer.IsReservedWord("_"))
        {
            return Push(ReadCharacter(), offset);
        }
        else if (lexer.IsReservedWord("!"))
        {
            Begin(Stage.Annotated, null, offset);
        }
        else if (lexer.IsReservedWord("let"))
        {
            Begin(Stage.LetBinding, null, offset);
            lexer.Expect(Token.Open);
            lexer.Expect(Token.Open);
            names.Add(lexer.NextSymbol().ToString());
        }
        else
        {
            Begin(Stage.Arguments, symbols.Find(lexer.Text).Macro ?? throw NoFunction(), offset);
        }
        return false;
    }

    private SmtException NoFunction() => lexer.Error((symbols.Find(lexer.Text).Value ?? Operators.Constant(lexer.Text)) is not null
        ? $"{Lexer.Cite(lexer.Text)} is a constant, and takes no arguments"
        : $"{Lexer.Cite(lexer.Text)} is not a supported or defined function");

    private SmtException WrongIndices(Operator function) => lexer.Error($"'{function.Name}' is written " + function.Indices switch
    {
        0 => "without '_'",
        1 => $"(_ {function.Name} n)",
        _ => $"(_ {function.Name} min max)",
    });

    private Value ReadCharacter()
    {
        if (lexer.NextSymbol() is not "char")
            throw lexer.Unexpected("'char'");
        lexer.Next();
        var character = Literals.ReadCodePoint(lexer);
        lexer.Expect(Token.Close);
        return Value.Character(character);
    }

    private void OpenIndexed(int offset)
    {
        if (lexer.NextSymbol() is not "_")
            throw lexer.Unexpected("'_'");
        var function = Operators.Find(lexer.NextSymbol()) ?? throw NoFunction();
        Begin(Stage.Arguments, function.Indices > 0 ? function : throw WrongIndices(function), offset);
        while (lexer.Next() != Token.Close)
            values.Add(Value.Integer(Literals.ReadNumeral(lexer)));
        if (values.Count - Top.FirstValue != function.Indices)
            throw WrongIndices(function);
    }

    private bool Close()
    {
        var frame = Top;
        var arguments = CollectionsMarshal.AsSpan(values)[frame.FirstValue..];
        if (frame.Function is not Operator function)
            return BeginMacro((Macro)frame.Function!, arguments);

        CheckCount(function.Name, arguments.Length - function.Indices, function.MinArguments, function.MaxArguments);
        frames.RemoveAt(frames.Count - 1);
        if (function.IsAssociative && frames.Count > 0 && ReferenceEquals(Top.Function, function))
            return false;

        var isDefinition = frame.IsAsserted && ReferenceEquals(function, Operators.Equal) && TryDefine(arguments);
        var result = isDefinition ? Value.Of(Constraint.True) : Apply(function, arguments);
        CollectionsMarshal.SetCount(values, frame.FirstValue);
        return Push(Model?.Settle(result with { Offset = frame.Offset }) ?? result, frame.Offset);
    }

    private Value Apply(Operator function, ReadOnlySpan<Value> arguments)
    {
        foreach (var argument in arguments)
        {
            if (argument.Missing is { } missing)
                return argument with { Payload = missing };
        }
        return function.Apply(problem, arguments);
    }

    private void CheckCount(string name, int count, int min, int max)
    {
        if (count < min || count > max)
        {
            var wanted = $"{(max == min ? "" : "at least ")}{min} argument{(min == 1 ? "" : "s")}";
            throw new SmtException(Top.Offset, $"{Lexer.Cite(name)} takes {wanted}, not {count}");
        }
    }

    private bool TryDefine(ReadOnlySpan<Value> sides) =>
        sides is [var left, var right] && (TryDefine(left, right) || TryDefine(right, left));

    private bool TryDefine(Value name, Value definition)
    {
        if (name.Payload is not RegexConstant { Definition: null } constant || definition.Missing is not null)
            return false;
        problem.Define(constant, definition.Regex);
        Definitions++;
        return true;
    }

    private bool BeginMacro(Macro macro, ReadOnlySpan<Value> arguments)
    {
        CheckCount(macro.Name, arguments.Length, macro.Parameters.Length, macro.Parameters.Length);
        if (macro.IsBeingRead)
            throw new SmtException(Top.Offset, $"{Lexer.Cite(macro.Name)} is defined in terms of itself");

        Top = Top with { Stage = Stage.MacroBody, OuterBindings = symbols.BindingCount, ReturnOffset = lexer.Position };
        macro.IsBeingRead = true;
        symbols.MacroDepth++;
        symbols.FunctionDepth += arguments.IsEmpty ? 0 : 1;
        for (var i = 0; i < arguments.Length; i++)
            symbols.Bind(macro.Parameters[i].Name, arguments[i].As(macro.Parameters[i].Sort));
        CollectionsMarshal.SetCount(values, Top.FirstValue);
        lexer.Position = macro.BodyOffset;
        return false;
    }

    /// <summary>A term has just been completed. Ends each frame that was waiting for that one term.</summary>
    private void FinishBodies()
    {
        while (frames.Count > 0 && Top is { Stage: not Stage.Arguments } frame)
        {
            if (frame.Stage == Stage.Annotated)
            {
                Attributes.Read(lexer, symbols, values[^1]);
                frames.RemoveAt(frames.Count - 1);
                continue;
            }

            lexer.Expect(Token.Close);
            if (frame.Stage == Stage.LetBinding)
            {
                NextBinding();
                return;
            }
            if (frame.Function is Macro macro)
            {
                values[^1].As(macro.Result);
                macro.IsBeingRead = false;
                symbols.MacroDepth--;
                symbols.FunctionDepth -= macro.Parameters.Length == 0 ? 0 : 1;
                lexer.Position = frame.ReturnOffset;
            }
            symbols.UnbindTo(frame.OuterBindings);
            values[^1] = values[^1] with { Offset = frame.Offset };
            frames.RemoveAt(frames.Count - 1);
        }
    }

    private void NextBinding()
    {
        if (lexer.Next() == Token.Open)
        {
            names.Add(lexer.NextSymbol().ToString());
            return;
        }
        if (lexer.Token != Token.Close)
            throw lexer.Unexpected("another binding or ')'");

        Top = Top with { Stage = Stage.LetBody, OuterBindings = symbols.BindingCount };
        var count = values.Count - Top.FirstValue;
        for (var i = count; i > 0; i--)
            symbols.Bind(names[^i], values[^i]);
        CollectionsMarshal.SetCount(names, names.Count - count);
        CollectionsMarshal.SetCount(values, Top.FirstValue);
    }

    /// <param name="Stage">What is being read.</param>
    /// <param name="Function">An <see cref="Operator"/> or a <see cref="Macro"/>; null for a <c>let</c> or an annotation.</param>
    /// <param name="Offset">Where the term starts.</param>
    /// <param name="FirstValue">Where its arguments start on the stack of values.</param>
    /// <param name="IsAsserted">Whether the term must hold.</param>
    /// <param name="OuterBindings">How many local bindings outlast its body.</param>
    /// <param name="ReturnOffset">Where reading goes on after a macro's body.</param>
    private readonly record struct Frame(
        Stage Stage, object? Function, int Offset, int FirstValue, bool IsAsserted, int OuterBindings = 0, int ReturnOffset = 0);
}
