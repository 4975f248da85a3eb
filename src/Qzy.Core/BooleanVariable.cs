namespace Qzy;

/// <summary>A free Boolean, whose value the solver chooses. Each instance is a variable of its own, whatever its name.</summary>
public sealed class BooleanVariable : Constraint
{
    /// <summary>Creates a variable.</summary>
    /// <param name="name">What to call it in output.</param>
    public BooleanVariable(string name) => Name = Require.NotNull(name);

    /// <summary>What to call it in output.</summary>
    public string Name { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal override T Accept<T>(IConstraintVisitor<T> visitor) => visitor.Visit(this);
}
