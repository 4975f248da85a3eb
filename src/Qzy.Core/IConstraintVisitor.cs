namespace Qzy;

/// <summary>
/// Has a method for each kind of <see cref="Constraint"/>. A new kind adds its method here, and then nothing compiles until every
/// reader of constraints says what that kind means.
/// </summary>
internal interface IConstraintVisitor<out T>
{
    T VisitTrue();

    T Visit(Constraint.Negation negation);

    T Visit(Constraint.Conjunction both);

    T Visit(Constraint.Membership test);

    T Visit(Constraint.MinimumLength test);

    T Visit(Constraint.Equation equation);

    T Visit(BooleanVariable variable);
}
