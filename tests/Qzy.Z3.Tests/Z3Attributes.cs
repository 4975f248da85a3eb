namespace Qzy.Z3.Tests;

/// <summary>
/// A test that needs libz3. It is skipped without one, unless QZY_REQUIRE_Z3 is set: then it runs, and fails. On a processor that Z3's
/// binding is not built for, it is always skipped.
/// </summary>
public sealed class Z3FactAttribute : FactAttribute
{
    public Z3FactAttribute() => Skip = ReasonToSkip();

    internal static string? ReasonToSkip()
    {
        if (!Z3Library.RunsOnThisProcessor)
            return Z3Library.NeedsX64;
        if (Z3Library.IsAvailable || Environment.GetEnvironmentVariable("QZY_REQUIRE_Z3") is { Length: > 0 })
            return null;
        return $"{Z3Library.HowToGet} On Linux, the tests also need that folder on LD_LIBRARY_PATH.";
    }
}

/// <inheritdoc cref="Z3FactAttribute"/>
public sealed class Z3TheoryAttribute : TheoryAttribute
{
    public Z3TheoryAttribute() => Skip = Z3FactAttribute.ReasonToSkip();
}
