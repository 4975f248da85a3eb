namespace SignUp;

internal static partial class Pricing
{
    /// <summary>In percent. Students get one, and those at the state's university a larger one.</summary>
    public static int Discount(string email)
    {
        var isStudent = Address().IsMatch(email) && email.EndsWith(".edu", StringComparison.Ordinal);
        if (!isStudent)
            return 0;
        if (email.EndsWith(".state.edu", StringComparison.Ordinal))
            return 20;
        return 10;
    }

    [GeneratedRegex(@"\A[a-z0-9.]+@[a-z]+\.[a-z]+\z")]
    private static partial Regex Address();
}
